//! A throwaway crate, and the ways of building it.

use std::env::{self, consts::EXE_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::{Duration, Instant};

use crate::Result;

pub struct Scratch {
    name: String,
    folder: PathBuf,
    target: PathBuf,
}

impl Scratch {
    /// Crates of one `group` share a target folder, and so their compiled dependencies.
    pub fn new(group: &str, name: &str, dependencies: &str) -> Result<Self> {
        let program = env::current_exe()?;
        let target = program.ancestors().nth(2).ok_or("found no target folder")?;
        let group = target.join("build-cost").join(group);
        let scratch = Self { name: name.into(), folder: group.join(name), target: group.join("target") };
        fs::create_dir_all(scratch.folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n\
             [[bin]]\nname = \"{name}\"\npath = \"src/main.rs\"\n\n\
             [profile.release]\nstrip = true\n\n{dependencies}"
        );
        scratch.write("Cargo.toml", &manifest)?;
        // The same versions as in the other benchmarks, and no download inside a timed build.
        let lock = Path::new(env!("CARGO_MANIFEST_DIR")).join("../Cargo.lock");
        fs::copy(lock, scratch.folder.join("Cargo.lock"))?;
        succeed(&mut scratch.cargo(&["fetch"]))?;
        Ok(scratch)
    }

    /// Leaves a file with the same text untouched, so that cargo sees only real edits.
    pub fn write(&self, file: &str, text: &str) -> Result<()> {
        let path = self.folder.join(file);
        if !fs::read_to_string(&path).is_ok_and(|old| old == text) {
            fs::write(path, text)?;
        }
        Ok(())
    }

    /// The project's own workspace, built into this crate's target folder.
    pub fn in_checkout(&self) -> Result<Self> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let checkout = Self { name: self.name.clone(), folder, target: self.target.clone() };
        succeed(&mut checkout.cargo(&["fetch"]))?;
        Ok(checkout)
    }

    pub fn time_build(&self) -> Result<Duration> {
        self.time(&["build", "--offline"])
    }

    pub fn time_clean_build(&self) -> Result<Duration> {
        self.time_clean(&["build", "--offline"])
    }

    pub fn time_clean(&self, arguments: &[&str]) -> Result<Duration> {
        if self.target.exists() {
            fs::remove_dir_all(&self.target)?;
        }
        self.time(arguments)
    }

    fn time(&self, arguments: &[&str]) -> Result<Duration> {
        let start = Instant::now();
        succeed(&mut self.cargo(arguments))?;
        Ok(start.elapsed())
    }

    /// rustc's own figure for expanding all of the crate's macros.
    pub fn time_expansion(&self) -> Result<Duration> {
        self.time_passes(&self.name, &[])
    }

    /// The same for an example of the checkout.
    pub fn time_expansion_of(&self, example: &str) -> Result<Duration> {
        // Cargo would otherwise repeat what it printed last time.
        succeed(&mut self.cargo(&["clean", "-p", "pratt-examples"]))?;
        self.time_passes(example, &["-p", "pratt-examples", "--example", example])
    }

    fn time_passes(&self, crate_name: &str, target: &[&str]) -> Result<Duration> {
        let mut check = self.cargo(&[&["rustc", "--profile=check"], target, &["--", "-Ztime-passes"]].concat());
        let output = succeed(check.env("RUSTC_BOOTSTRAP", crate_name))?;
        let report = String::from_utf8_lossy(&output.stderr);
        let seconds = report
            .lines()
            .find(|line| line.ends_with("macro_expand_crate"))
            .and_then(|line| line.strip_prefix("time:")?.split(';').next())
            .ok_or("rustc reported no time for `macro_expand_crate`")?;
        Ok(Duration::try_from_secs_f64(seconds.trim().parse()?)?)
    }

    /// Builds the stripped release program, and gives its size in bytes.
    pub fn release_size(&self) -> Result<u64> {
        succeed(&mut self.cargo(&["build", "--release"]))?;
        Ok(fs::metadata(self.release_program())?.len())
    }

    pub fn run_release(&self, arguments: &[String]) -> Result<String> {
        let output = succeed(Command::new(self.release_program()).args(arguments))?;
        Ok(String::from_utf8(output.stdout)?)
    }

    fn release_program(&self) -> PathBuf {
        self.target.join(format!("release/{}{EXE_SUFFIX}", self.name))
    }

    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).current_dir(&self.folder);
        // An empty wrapper turns off any compiler cache.
        cargo.env("CARGO_TARGET_DIR", &self.target).env("RUSTC_WRAPPER", "");
        cargo
    }
}

fn succeed(command: &mut Command) -> Result<Output> {
    let output = command.output()?;
    if output.status.success() {
        return Ok(output);
    }
    let report = String::from_utf8_lossy(&output.stderr);
    Err(format!("{command:?} failed:\n{report}").into())
}
