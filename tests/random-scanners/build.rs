//! Writes each scanner as a `pratt!` invocation, for the library to include.

#[allow(dead_code, reason = "the test uses the rest")]
#[path = "src/model/mod.rs"]
mod model;

use std::path::PathBuf;
use std::{env, fs, io};

use model::oracle::class_name;
use model::scanner::{Role, Scanner};

const QUICK_SHARE: u64 = 60;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=RANDOM_SCANNERS");
    let count = env::var("RANDOM_SCANNERS").map_or(QUICK_SHARE, |count| count.parse().expect("a number of scanners"));
    let cases: String = (0..count).map(case).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("cases.rs"), format!("&[{cases}]"))
}

fn case(seed: u64) -> String {
    let scanner = Scanner::new(seed);
    let (mut options, mut classes) = (String::new(), vec!["Ident".to_string(), "Number".to_string()]);
    options.extend((!scanner.has_built_ins).then_some(r#"class Ident = "%"; class Number = "&"; "#));
    for (index, (role, pattern)) in scanner.patterns.iter().enumerate() {
        let (name, pattern) = (class_name(index), pattern.to_string());
        options += &match role {
            Role::Class => format!("class {name} = {pattern:?}; "),
            Role::Skip => format!("skip {pattern:?}; "),
            Role::Refuse => format!("refuse {pattern:?} => \"refused\"; "),
        };
        classes.extend((*role == Role::Class).then_some(name));
    }
    if let Some(function) = scanner.function {
        options += &format!("class Function = {function}; ");
        classes.push("Function".into());
    }
    options.extend(scanner.any_case.then_some("keywords any_case; "));
    options.extend(scanner.has_comments.then_some("line_comment \"#\"; "));
    let spellings = scanner.spellings.iter().map(|text| format!("{text:?} => {text:?}"));
    let tokens: Vec<String> = spellings.chain(classes.iter().map(|name| format!("{name}(_) => {name:?}"))).collect();
    format!("case!({seed}, {{ {options} }}, ({})),\n", tokens.join(", "))
}
