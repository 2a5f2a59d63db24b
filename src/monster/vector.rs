//! Points and directions in space.

/// A point or a direction in space.
pub type Vector = [f64; 3];

/// `first + factor × second`.
#[inline]
pub fn add_scaled(first: Vector, second: Vector, factor: f64) -> Vector {
    std::array::from_fn(|axis| first[axis] + second[axis] * factor)
}

/// The distance between two points.
#[inline]
pub fn distance(first: Vector, second: Vector) -> f64 {
    let [x, y, z] = add_scaled(first, second, -1.0);
    (x * x + y * y + z * z).sqrt()
}

/// The cross product.
pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// `factor × vector`.
#[inline]
pub fn scaled(vector: Vector, factor: f64) -> Vector {
    vector.map(|coordinate| coordinate * factor)
}

/// The distance from the origin.
pub fn norm(vector: Vector) -> f64 {
    distance(vector, [0.0; 3])
}

/// The same direction, with a length of 1.
pub fn unit(vector: Vector) -> Vector {
    scaled(vector, norm(vector).recip())
}
