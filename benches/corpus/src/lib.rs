//! Real programs, from the packages that are installed.

use std::path::Path;
use std::process::Command;

use serde_json::Value;
use walkdir::{DirEntry, WalkDir};

pub struct Program {
    pub name: String,
    pub text: String,
}

/// What Debian's `lua-penlight` and `luarocks` install, or what is in the folder `LUA_PROGRAMS`.
pub fn lua() -> Result<Vec<Program>, String> {
    let folder = std::env::var_os("LUA_PROGRAMS").unwrap_or("/usr/share/lua".into());
    files(Path::new(&folder), "lua", &[])
        .map_err(|error| format!("{error}; install lua-penlight and luarocks, or set LUA_PROGRAMS to a folder"))
}

/// The standard library of `python3`, without its tests, some of which are wrong on purpose.
pub fn python() -> Result<Vec<Program>, String> {
    let ask = Command::new("python3").args(["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]).output();
    let answer = ask.map_err(|error| format!("cannot run python3: {error}"))?.stdout;
    let left_out = ["test", "tests", "idle_test", "site-packages", "dist-packages"];
    files(Path::new(String::from_utf8_lossy(&answer).trim()), "py", &left_out)
}

/// What `cargo metadata` says about each package that the tests use, indented.
pub fn json() -> Result<Vec<Program>, String> {
    let metadata = cargo_metadata()?;
    let record = |package: &Value| Program { name: package["id"].to_string(), text: format!("{package:#}") };
    Ok(metadata["packages"].as_array().ok_or("`cargo metadata` lists no packages")?.iter().map(record).collect())
}

/// What `cargo metadata` says about this repository.
pub fn cargo_metadata() -> Result<Value, String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")).args(["metadata", "--format-version=1"]);
    let output = cargo.output().map_err(|error| format!("cannot run cargo: {error}"))?;
    serde_json::from_slice(&output.stdout)
        .map_err(|_| format!("`cargo metadata` failed: {}", String::from_utf8_lossy(&output.stderr)))
}

/// In order of their names, and leaving out links, which lead to the same files again.
fn files(folder: &Path, extension: &str, left_out: &[&str]) -> Result<Vec<Program>, String> {
    let is_wanted = |entry: &DirEntry| !left_out.iter().any(|name| entry.file_name() == *name);
    let mut programs = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        let entry = entry.map_err(|error| error.to_string())?;
        if entry.file_type().is_file() && entry.path().extension().is_some_and(|found| found == extension) {
            let name = entry.path().display().to_string();
            let text = std::fs::read_to_string(entry.path()).map_err(|error| format!("cannot read {name}: {error}"))?;
            programs.push(Program { name, text });
        }
    }
    if programs.is_empty() { Err(format!("{} has no .{extension} files", folder.display())) } else { Ok(programs) }
}
