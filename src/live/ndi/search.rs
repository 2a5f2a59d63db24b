//! Finding the user's NDI runtime.

use std::env;
use std::path::{Path, PathBuf};

use super::runtime::Runtime;
use crate::fault::{Fault, Result};

/// NDI's installers name its folder in these.
const FOLDER_VARIABLES: [&str; 2] = ["NDI_RUNTIME_DIR_V6", "NDI_RUNTIME_DIR_V5"];

const FILE_NAMES: &[&str] = if cfg!(windows) {
    &["Processing.NDI.Lib.x64.dll"]
} else if cfg!(target_os = "macos") {
    &["libndi.dylib"]
} else {
    &["libndi.so.6", "libndi.so.5", "libndi.so"]
};

/// Where it is put by hand, and where the system may not look. An empty folder leaves it to the
/// system; on Windows that would take a library from the current folder.
const USUAL_FOLDERS: &[&str] = if cfg!(windows) { &[] } else { &["/usr/local/lib", ""] };

const ADVICE: &str = "install it from https://ndi.video/tools (on Linux, the NDI SDK from the same \
                      site), or set NDI_RUNTIME_DIR_V6 to its folder";

/// The first runtime that loads.
pub fn find_runtime() -> Result<Runtime> {
    let named = FOLDER_VARIABLES.into_iter().filter_map(env::var_os).map(PathBuf::from);
    load_first(named.chain(USUAL_FOLDERS.iter().map(PathBuf::from)))
}

fn load_first(folders: impl IntoIterator<Item = PathBuf>) -> Result<Runtime> {
    let mut broken = None;
    for folder in folders {
        for path in FILE_NAMES.iter().map(|name| folder.join(name)) {
            match Runtime::load(&path) {
                Ok(runtime) => return Ok(runtime),
                Err(error) if folder != Path::new("") && path.exists() => {
                    broken.get_or_insert(Fault::io("load the NDI runtime", &path, error));
                }
                Err(_) => {}
            }
        }
    }
    Err(broken.unwrap_or_else(|| Fault::new("--ndi needs the NDI runtime")).fix(ADVICE))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::{Studio, assert_mentions};

    #[test]
    fn a_runtime_that_is_missing_or_damaged_is_reported_with_where_to_get_one() {
        let studio = Studio::new();
        let complaint = || load_first([studio.path("")]).err().unwrap().to_string();
        assert_mentions(&complaint(), &["needs the NDI runtime", "ndi.video", FOLDER_VARIABLES[0]]);
        studio.write(FILE_NAMES[0], "cut short");
        assert_mentions(&complaint(), &["cannot load", FILE_NAMES[0], "ndi.video"]);
    }
}
