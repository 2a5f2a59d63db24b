// Stretches a finished frame over the corners of a projection.

@group(0) @binding(0) var frame: texture_2d<f32>;
@group(0) @binding(1) var smoothly: sampler;
@group(0) @binding(2) var<uniform> to_picture: mat3x3f;

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
    return vec4f(f32(corner % 2u) * 4.0 - 1.0, f32(corner / 2u) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn warp(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let point = vec3f(pixel.xy / vec2f(textureDimensions(frame)), 1.0) * to_picture;
    let at = point.xy / point.z;
    // The edges are smoothed over one pixel.
    let inside = saturate(min(at, 1.0 - at) / fwidth(at) + 0.5);
    let color = textureSampleLevel(frame, smoothly, at, 0.0).rgb * inside.x * inside.y;
    return vec4f(select(vec3f(0.0), color, point.z > 0.0), 1.0);
}
