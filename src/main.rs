//! The `flashpoint` command.

fn main() -> std::process::ExitCode {
    flashpoint::cli::run()
}
