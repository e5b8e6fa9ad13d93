//! The `privcomp` program.

fn main() -> std::process::ExitCode {
    privcomp::command_line()
}
