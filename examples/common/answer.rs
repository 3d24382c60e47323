//! What an example makes of one input.

use std::fmt::Display;
use std::io::{self, Write};

use pratt_runtime::{Error, Recovered};

/// Made by `into()` from a `Result` or a `Recovered` whose value can be displayed.
pub struct Answer {
    output: Option<String>,
    errors: Vec<Error>,
}

impl<T: Display> From<Result<T, Error>> for Answer {
    fn from(result: Result<T, Error>) -> Self {
        match result {
            Ok(value) => Self { output: Some(value.to_string()), errors: Vec::new() },
            Err(error) => Self { output: None, errors: vec![error] },
        }
    }
}

impl<T: Display> From<Recovered<T>> for Answer {
    fn from(recovered: Recovered<T>) -> Self {
        Self::new(recovered.value.map(|value| value.to_string()), recovered.errors)
    }
}

impl Answer {
    pub fn new(output: Option<String>, errors: Vec<Error>) -> Self {
        Self { output, errors }
    }

    /// Draws the errors on stderr and prints the output. Says whether the input passed.
    pub(super) fn show(&self, name: &str, input: &str) -> io::Result<bool> {
        for (position, error) in self.errors.iter().enumerate() {
            let gap = if position == 0 { "" } else { "\n" };
            writeln!(io::stderr(), "{gap}{}", error.render(name, input))?;
        }
        if let Some(output) = &self.output {
            writeln!(io::stdout(), "{output}")?;
        }
        Ok(self.errors.is_empty())
    }

    /// Like `show`, but where there is no output the first error takes its line.
    pub(super) fn show_on_one_line(&self, input: &str) -> io::Result<bool> {
        let (None, Some(error)) = (&self.output, self.errors.first()) else { return self.show("input", input) };
        writeln!(io::stdout(), "error: {} (column {})", error.message(), error.location(input).column)?;
        Ok(false)
    }
}
