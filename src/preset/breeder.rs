//! A herd from a preset. It is here as `breed/` knows nothing of presets.

use super::settings::Settings;
use crate::breed::Breeder;
use crate::fault::Result;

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::breed::judge::BuiltInJudge;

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
