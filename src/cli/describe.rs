//! `describe`: the program, for shells, `man` and editors.

use clap::{Args, Command, ValueEnum};
use clap_complete::Shell;
use clap_mangen::Man;

use super::terminal::print;
use crate::fault::{Fault, Result};
use crate::preset::schema;

#[derive(Clone, Copy, ValueEnum)]
enum Reader {
    Bash,
    Zsh,
    Fish,
    Powershell,
    Man,
    Schema,
}

#[derive(Args)]
pub struct Describe {
    /// A shell's completions, the man page, or the JSON Schema of presets
    form: Reader,
}

impl Describe {
    pub fn run(self, mut program: Command) -> Result<()> {
        let shell = match self.form {
            Reader::Bash => Shell::Bash,
            Reader::Zsh => Shell::Zsh,
            Reader::Fish => Shell::Fish,
            Reader::Powershell => Shell::PowerShell,
            Reader::Man => {
                return print(man_page(program).map_err(|it| Fault::new(it.to_string()))?);
            }
            Reader::Schema => return print(format_args!("{:#}", schema())),
        };
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut program, "monsters", &mut script);
        print(String::from_utf8_lossy(&script))
    }
}

/// One page, with a section for each command.
fn man_page(program: Command) -> std::io::Result<String> {
    let mut program = program.disable_help_subcommand(true);
    let mut page = Vec::new();
    program.build();
    let whole = Man::new(program.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    for command in program.get_subcommands() {
        let part = Man::new(command.clone());
        let mut text = Vec::new();
        part.render_synopsis_section(&mut text)?;
        part.render_description_section(&mut text)?;
        part.render_options_section(&mut text)?;
        page.extend(format!(".SH {}\n", command.get_name().to_uppercase()).bytes());
        for line in String::from_utf8_lossy(&text).lines() {
            page.extend(if line.starts_with(".SH") { ".PP" } else { line }.bytes().chain([b'\n']));
        }
    }
    Ok(String::from_utf8_lossy(&page).into_owned())
}
