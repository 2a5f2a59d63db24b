//! Running the program in a studio.

use std::process::Command;

pub use crate::common::*;

impl Studio {
    /// The program with the words of `line` as arguments, and no display.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_monsters"));
        command.args(line.split_whitespace()).current_dir(self.path(""));
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    /// What a successful run prints.
    pub fn run(&self, line: &str) -> String {
        succeeded(self.command(line).output().unwrap())
    }

    /// What a run that ends with `code` complains of.
    pub fn refused(&self, line: &str, code: i32) -> String {
        let output = self.command(line).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(code), "{line}: {message}");
        message
    }
}
