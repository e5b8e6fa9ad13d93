//! `privcomp completions` and `privcomp man`.

use clap::Command;
use clap_complete::Shell;

use super::output::print;
use crate::engine::error::Result;

pub fn completions(shell: Shell, mut command: Command) -> Result<()> {
    // The generator panics if writing fails, as it does on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "privcomp", &mut script);
    print(|out| out.write_all(&script))
}

/// Prints the manual as one page, with the options of every command in a section of their own.
pub fn man(mut command: Command) -> Result<()> {
    command = command.disable_help_subcommand(true);
    command.build();
    print(|out| {
        clap_mangen::Man::new(command.clone()).render(out)?;
        for subcommand in command.get_subcommands() {
            let page = clap_mangen::Man::new(subcommand.clone());
            let mut sections = Vec::new();
            page.render_description_section(&mut sections)?;
            page.render_options_section(&mut sections)?;
            writeln!(out, ".SH \"PRIVCOMP {}\"", subcommand.get_name().to_uppercase())?;
            out.write_all(String::from_utf8_lossy(&sections).replace(".SH ", ".SS ").as_bytes())?;
        }
        Ok(())
    })
}
