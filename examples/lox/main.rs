//! `lox [--bytecode] FILE` compiles a Lox file in one pass, and runs or lists the code. Try `examples/lox/sample.lox`.

mod chunk;
mod compiler;
#[path = "../common/encoding.rs"]
mod encoding;
mod grammar;
mod machine;
mod token;
mod value;

use std::io;
use std::path::Path;
use std::process::ExitCode;

use pratt_runtime::Error;

/// Exit codes, as in `sysexits.h`.
enum Failure {
    Usage = 64,
    Compile = 65,
    Run = 70,
    InputOutput = 74,
}

fn main() -> ExitCode {
    let (flags, files): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|argument| argument == "--bytecode");
    let outcome = match &files[..] {
        [file] => interpret(Path::new(file), !flags.is_empty()),
        _ => Err((Failure::Usage, "usage: lox [--bytecode] FILE".into())),
    };
    let Err((failure, report)) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{report}");
    ExitCode::from(failure as u8)
}

fn interpret(path: &Path, only_list: bool) -> Result<(), (Failure, String)> {
    let name = path.to_string_lossy();
    let bytes = std::fs::read(path).map_err(|error| (Failure::InputOutput, format!("error: {name}: {error}")))?;
    let text = encoding::decode(&bytes).map_err(|message| (Failure::Compile, format!("error: {name}: {message}")))?;
    // A string that spans lines has the same value whichever system saved the file.
    let source = text.replace("\r\n", "\n").replace('\r', "\n");
    let draw =
        |errors: &[Error]| errors.iter().map(|error| error.render(&name, &source)).collect::<Vec<_>>().join("\n\n");

    let chunk = grammar::compile(&source).map_err(|errors| (Failure::Compile, draw(&errors)))?;
    let mut stdout = io::stdout().lock();
    if only_list {
        chunk::list(&chunk, &source, &mut stdout).map_err(|error| (Failure::InputOutput, format!("error: {error}")))
    } else {
        machine::run(&chunk, stdout).map_err(|error| (Failure::Run, draw(&[error])))
    }
}
