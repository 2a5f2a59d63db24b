//! Finding when a vote closes.

use crate::fault::{Fault, Result};
use crate::piece::Piece;
use crate::sketch::Moment;

/// The seconds after `moment` at which the generation that is taking votes stops taking them, if
/// that is within a quarter of an hour. Only the sketch knows, so it is searched for.
pub fn seconds_until_closed(piece: &Piece, moment: &Moment) -> Result<Option<f64>> {
    let ballot = |ahead: f64| piece.composer().ballot(&moment.earlier(-ahead));
    let open = ballot(0.0).ok_or_else(|| Fault::new("this piece has no herd to breed"))?;
    let is_closed = |ahead: f64| ballot(ahead) != Some(open);
    let Some(mut late) = (-2..=10).map(|power| 2_f64.powi(power)).find(|&it| is_closed(it)) else {
        return Ok(None);
    };
    let mut early = 0.0;
    while late - early > 0.01 {
        let middle = (early + late) / 2.0;
        if is_closed(middle) {
            late = middle;
        } else {
            early = middle;
        }
    }
    Ok(Some(late))
}
