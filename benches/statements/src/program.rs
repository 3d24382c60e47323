//! Random programs with the proportions of hand-written ones: short expressions, and many calls and members.

use fastrand::Rng;

const NAMES: [&str; 10] = ["i", "el", "key", "node", "value", "length", "options", "callback", "prototype", "isArray"];
const OPERATORS: [&str; 12] = ["||", "&&", "&&", "==", "==", "!=", "<", ">", "+", "-", "*", "/"];

pub fn of_length(bytes: usize) -> String {
    let (mut writer, mut text) = (Writer(Rng::with_seed(15)), String::new());
    while text.len() < bytes {
        text += &writer.statement(4);
    }
    text
}

struct Writer(Rng);

impl Writer {
    fn name(&mut self) -> String {
        NAMES[self.0.usize(..NAMES.len())].into()
    }

    fn list(&mut self, most: usize, separator: &str, mut element: impl FnMut(&mut Self) -> String) -> String {
        (0..self.0.usize(..=most)).map(|_| element(self)).collect::<Vec<_>>().join(separator)
    }

    fn block(&mut self, depth: u8) -> String {
        format!("{{\n{}}}\n", self.list(5, "", |writer| writer.statement(depth - 1)))
    }

    fn function(&mut self, name: &str, depth: u8) -> String {
        format!("function {name}({}) {}", self.list(3, ", ", Self::name), self.block(depth))
    }

    fn statement(&mut self, depth: u8) -> String {
        let name = self.name();
        match self.0.u8(..if depth == 0 { 12 } else { 22 }) {
            0..3 => format!("var {name} = {};\n", self.expr(2)),
            3..6 => format!("{} = {};\n", self.path(), self.expr(2)),
            6..9 => format!("{};\n", self.call(2)),
            9..11 => format!("return {};\n", self.expr(2)),
            11 => "break;\n".into(),
            12..15 => format!("if ({}) {}", self.expr(2), self.block(depth)),
            15 => format!("if ({}) {} else {}", self.expr(2), self.block(depth), self.block(depth)),
            16 => format!("for (var {name} = 0; {name} < {}; {name}++) {}", self.path(), self.block(depth)),
            17 => format!("while ({}) {}", self.expr(1), self.block(depth)),
            18 => format!("try {} catch ({name}) {{ throw new {name}(); }}\n", self.block(depth)),
            19 => format!("{}({});\n", self.path(), self.function("", depth)),
            _ => self.function(&name, depth),
        }
    }

    fn path(&mut self) -> String {
        match self.0.u8(..10) {
            0..6 => self.name(),
            6..8 => format!("{}.{}", self.path(), self.name()),
            8 => format!("this.{}", self.name()),
            _ => format!("{}[{}]", self.path(), self.name()),
        }
    }

    fn call(&mut self, depth: u8) -> String {
        format!("{}({})", self.path(), self.list(3, ", ", |writer| writer.expr(depth - 1)))
    }

    fn expr(&mut self, depth: u8) -> String {
        let operator = OPERATORS[self.0.usize(..OPERATORS.len())];
        match self.0.u8(..if depth == 0 { 10 } else { 22 }) {
            0..7 => self.path(),
            7 => self.0.u8(..).to_string(),
            8 => format!("\"{}\"", self.name()),
            9 => "null".into(),
            10..14 => format!("{} {operator} {}", self.expr(depth - 1), self.expr(depth - 1)),
            14..17 => self.call(depth),
            17 => format!("!{}", self.path()),
            18 => format!("({})", self.expr(depth)),
            19 => format!("typeof {} ? {} : {}", self.path(), self.expr(depth - 1), self.expr(depth - 1)),
            20 => format!("[{}]", self.list(3, ", ", |writer| writer.expr(depth - 1))),
            _ => format!("{{{}}}", self.list(3, ", ", |writer| writer.name() + ": " + &writer.expr(depth - 1))),
        }
    }
}
