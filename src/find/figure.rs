//! A picture as the library's users search it.

use std::path::Path;

use super::fit::{self, Fitted, Silhouette};
use super::identify::{self, Identified, USUAL_ROUNDS};
use super::picture::{Ink, decode_ink, read_ink};
use crate::fault::Result;
use crate::render::Picture;
use crate::scene::Size;

/// A figure on a plain ground, of any colours, in which to look for a monster.
///
/// [`identify`](Self::identify) recovers the monster that drew it, if one did.
/// [`fit`](Self::fit) finds a monster with about the silhouette of any figure.
///
/// ```
/// use fractal_monsters::{Figure, Library, Moment, Size};
///
/// let preset = "monster = { angles = [30, -60], depth = 17, fill = 0 }
///               canvas.size = [400, 400]
///               style = { look = 'ink', draw = 'dots', background = 'white' }";
/// let piece = Library::default().parse("secret", preset)?;
/// let picture = piece.scene(&Moment::at(0.0))?.draw(Size::new(400, 400));
///
/// let found = Figure::from_picture(&picture)?.identify().expect("a monster drew it");
/// assert_eq!(found.monster.genome.angles(), [30.0, -60.0]);
/// # Ok::<(), fractal_monsters::Fault>(())
/// ```
pub struct Figure {
    ink: Ink,
}

impl Figure {
    /// Reads a PNG, JPEG, GIF, WebP, TIFF, BMP or SVG. Fails if it is damaged, blank or huge.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self { ink: read_ink(path.as_ref())? })
    }

    /// As [`open`](Self::open), from the bytes of such a file.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        Ok(Self { ink: decode_ink(bytes)? })
    }

    /// The figure in `picture`. Fails if that is blank or huge.
    pub fn from_picture(picture: &Picture) -> Result<Self> {
        Ok(Self { ink: Ink::of_picture(picture)? })
    }

    /// The size of the whole picture, in whose pixels the roots that are found lie.
    pub fn size(&self) -> Size {
        Size::new(self.ink.darkness.width, self.ink.darkness.height)
    }

    /// The monster that drew the figure, if it is one of triangles, with up to 16 genes and an
    /// upright or level root. It searches on all cores, and gives up after some seconds.
    pub fn identify(&self) -> Option<Identified> {
        // Only `advance` can fail.
        self.identify_within(USUAL_ROUNDS, |_| Ok(())).unwrap_or(None)
    }

    /// As [`identify`](Self::identify), giving up after so many `rounds` of about half a second.
    /// `advance` is told how many more rounds have begun, and an error from it ends the search.
    pub fn identify_within(
        &self,
        rounds: usize,
        advance: impl Fn(usize) -> Result<()>,
    ) -> Result<Option<Identified>> {
        identify::identify(&self.ink, rounds, &advance)
    }

    /// The monster most like the figure's silhouette, after so many `evaluations`; 30,000 give a
    /// fair likeness. The same arguments give the same monster. Fails if the figure is only thin
    /// lines or specks.
    ///
    /// ```
    /// use fractal_monsters::{Figure, Picture, Size};
    ///
    /// let mut bar = Picture::new(Size::new(60, 60));
    /// for row in bar.pixels.chunks_mut(60).skip(20).take(20) {
    ///     row[10..50].fill([0, 0, 0, 255]);
    /// }
    /// let fitted = Figure::from_picture(&bar)?.fit(1, 2000)?;
    /// assert!(fitted.overlap > 0.6);
    /// # Ok::<(), fractal_monsters::Fault>(())
    /// ```
    pub fn fit(&self, seed: u64, evaluations: usize) -> Result<Fitted> {
        self.fit_while(seed, evaluations, |_| true)
    }

    /// As [`fit`](Self::fit), but it stops early, with the best so far, once `goes_on` says no.
    /// That is called from many threads, with the number of evaluations made.
    pub fn fit_while(
        &self,
        seed: u64,
        evaluations: usize,
        goes_on: impl Fn(usize) -> bool + Sync,
    ) -> Result<Fitted> {
        let silhouette = Silhouette::new(&self.ink.darkness)?;
        Ok(fit::fit(&silhouette, seed, evaluations, &goes_on))
    }

    /// Its darkness and its colours.
    pub(crate) fn ink(&self) -> &Ink {
        &self.ink
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fault::Fault;

    /// A black disc on white, about the point (50, 30).
    fn disc() -> Figure {
        let mut picture = Picture::new(Size::new(80, 60));
        for (index, pixel) in picture.pixels.iter_mut().enumerate() {
            let radius = ((index % 80) as f64 - 50.0).hypot((index / 80) as f64 - 30.0);
            *pixel = if radius < 20.0 { [0, 0, 0, 255] } else { [255; 4] };
        }
        Figure::from_picture(&picture).unwrap()
    }

    #[test]
    fn a_fit_keeps_to_its_budget_and_follows_its_seed() {
        let [first, again, other] = [1, 1, 2].map(|seed| disc().fit(seed, 777).unwrap());
        assert_eq!(first.evaluations, 777);
        assert_eq!((&first.monster, first.root), (&again.monster, again.root));
        assert_ne!(first.root, other.root);
    }

    #[test]
    fn a_fit_that_is_stopped_keeps_its_best() {
        let stopped = disc().fit_while(1, usize::MAX, |spent| spent < 300).unwrap();
        assert!(stopped.evaluations < 400 && stopped.overlap > 0.3);
    }

    #[test]
    fn an_error_from_the_caller_ends_the_search() {
        let outcome = disc().identify_within(5, |_| Err(Fault::new("enough")));
        assert_eq!(outcome.unwrap_err().message(), "enough");
    }
}
