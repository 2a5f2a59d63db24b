//! What the library offers of breeding and finding.

pub use crate::breed::judge::BuiltInJudge;
pub use crate::breed::{Breeder, Features};
use crate::fault::Result;
pub use crate::find::{Figure, Fitted, Identified};
use crate::preset::Settings;

// Here, as `breed/` knows nothing of presets.
impl Breeder {
    /// A new herd with a preset's seed, its `[evolution]` table, and its monster's shape, mode and
    /// reach. No file that the preset names is read: [`open`](Self::open) goes on with a saved herd,
    /// and a judge that is a script or a picture must be [replaced](Self::set_judge).
    ///
    /// ```
    /// use fractal_monsters::{Breeder, Library, Request};
    ///
    /// let request = Request::new("herd").set("evolution.lengths=[3, 4]");
    /// let mut breeder = Breeder::from_settings(Library::default().open(&request)?.settings())?;
    /// breeder.evolve()?;
    /// assert_eq!((breeder.generation(), breeder.monsters().len()), (1, 40));
    /// # Ok::<(), fractal_monsters::Fault>(())
    /// ```
    pub fn from_settings(settings: &Settings) -> Result<Self> {
        let breeder = Self::start(&settings.rules())?;
        Ok(if settings.picture_file.is_some() { breeder.without_judge() } else { breeder })
    }
}

pub(crate) mod breeding_internals {
    pub use crate::breed::RandomStream as Chance; // ALIAS
    pub use crate::breed::judge::{Judge, Taste, Votes, structure};
    pub use crate::breed::{Action, Herd, HerdFile, Individual, RandomStream, Rules, Vote};
    pub use crate::find::Silhouette as Target; // ALIAS
    pub use crate::find::{Silhouette, decode_ink};
    pub use crate::live::breeding::{BreedCommand, Direction, PageKind, Session};
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_judge_that_is_a_file_is_not_silently_replaced() {
        let mut by_script = Settings::default();
        by_script.evolution.judge = "mine".to_owned();
        let by_picture = Settings { picture_file: Some("moon.png".into()), ..Settings::default() };
        for settings in [by_script, by_picture] {
            let mut breeder = Breeder::from_settings(&settings).unwrap();
            assert!(breeder.evolve().unwrap_err().to_string().contains("set_judge"));
            breeder.set_built_in_judge(BuiltInJudge::Votes);
            assert!(breeder.evolve().is_ok());
        }
    }
}
