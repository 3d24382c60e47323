"""Compares the `python` example with CPython 3.11's own parser.

    cargo build --example python
    python3 tests/reference/python.py target/debug/examples/python

CPython's tree is printed here with every operator application in parentheses, and the example must print the same
text, or refuse what CPython refuses. That text must also parse back to CPython's tree, so the format hides nothing.
The exit code is 1 on any difference.
"""

import argparse
import ast
import io
import random
import subprocess
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

OPERATORS = {
    ast.Or: "or", ast.And: "and", ast.Not: "not ", ast.UAdd: "+", ast.USub: "-", ast.Invert: "~",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not",
    ast.BitOr: "|", ast.BitXor: "^", ast.BitAnd: "&", ast.LShift: "<<", ast.RShift: ">>", ast.Add: "+", ast.Sub: "-",
    ast.Mult: "*", ast.MatMult: "@", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**",
}


def parse(source):
    """CPython's tree, or None if it refuses."""
    try:
        return ast.parse(source, mode="eval").body
    except SyntaxError:
        return None


class Printer:
    """Prints a tree of `source` in the example's format. Literals keep their spelling."""

    def __init__(self, source):
        self.source = source

    def show(self, node):
        show, listed = self.show, self.listed
        match node:
            case ast.Name(name):
                return name
            case ast.Constant(str() | bytes()) | ast.JoinedStr():
                tokens = tokenize.generate_tokens(io.StringIO(f"({self.spelling(node)})").readline)
                return " ".join(token.string for token in tokens if token.type == tokenize.STRING)
            case ast.Constant():
                return self.spelling(node)
            case ast.UnaryOp(op, operand):
                return f"({OPERATORS[type(op)]}{show(operand)})"
            case ast.BinOp(left, op, right):
                return f"({show(left)} {OPERATORS[type(op)]} {show(right)})"
            case ast.BoolOp(op, values):
                return "(" + f" {OPERATORS[type(op)]} ".join(map(show, values)) + ")"
            case ast.Compare(left, ops, rights):
                links = "".join(f" {OPERATORS[type(op)]} {show(right)}" for op, right in zip(ops, rights))
                return f"({show(left)}{links})"
            case ast.IfExp(test, body, orelse):
                return f"({show(body)} if {show(test)} else {show(orelse)})"
            case ast.Lambda(parameters, body):
                return f"({('lambda ' + ', '.join(self.parameters(parameters))).rstrip()}: {show(body)})"
            case ast.NamedExpr(target, value):
                return f"({show(target)} := {show(value)})"
            case ast.Await(value):
                return f"(await {show(value)})"
            case ast.Yield(value):
                return f"(yield{self.optional(' ', value)})"
            case ast.YieldFrom(value):
                return f"(yield from {show(value)})"
            case ast.Starred(value):
                return f"*{show(value)}"
            case ast.Attribute(value, name):
                base = show(value)
                return f"({base}).{name}" if base[0].isdigit() and not base.strip("0123456789_") else f"{base}.{name}"
            case ast.Call(function, positional, keywords):
                in_order = sorted(positional + keywords, key=lambda node: (node.lineno, node.col_offset))
                return f"{show(function)}({listed(in_order)})"
            case ast.keyword(name, value):
                return f"{name}={show(value)}" if name else f"**{show(value)}"
            case ast.Subscript(value, ast.Tuple([_, *_]) as index):
                return f"{show(value)}[{show(index)[1:-1]}]"
            case ast.Subscript(value, index):
                return f"{show(value)}[{show(index)}]"
            case ast.Slice(lower, upper, step):
                return f"{self.optional('', lower)}:{self.optional('', upper)}{self.optional(':', step)}"
            case ast.Tuple(items):
                return f"({listed(items)}{',' if len(items) == 1 else ''})"
            case ast.List(items):
                return f"[{listed(items)}]"
            case ast.Set(items):
                return "{" + listed(items) + "}"
            case ast.Dict(keys, values):
                entries = ((f"{show(key)}: " if key else "**") + show(value) for key, value in zip(keys, values))
                return "{" + ", ".join(entries) + "}"
            case ast.GeneratorExp(head, clauses):
                return f"({listed([head, *clauses], ' ')})"
            case ast.ListComp(head, clauses):
                return f"[{listed([head, *clauses], ' ')}]"
            case ast.SetComp(head, clauses):
                return "{" + listed([head, *clauses], " ") + "}"
            case ast.DictComp(key, value, clauses):
                return "{" + f"{show(key)}: {listed([value, *clauses], ' ')}" + "}"
            case ast.comprehension(target, source, conditions, is_async):
                tail = listed([source, *conditions], " if ")
                return f"{'async ' if is_async else ''}for {show(target)} in {tail}"
        raise TypeError(f"no format for {ast.dump(node)}")

    def spelling(self, node):
        return ast.get_source_segment(self.source, node)

    def listed(self, nodes, separator=", "):
        return separator.join(map(self.show, nodes))

    def optional(self, before, node):
        return before + self.show(node) if node else ""

    def parameters(self, node):
        positional = node.posonlyargs + node.args
        defaults = [None] * (len(positional) - len(node.defaults)) + node.defaults
        for count, (parameter, default) in enumerate(zip(positional, defaults), 1):
            yield parameter.arg + self.optional("=", default)
            if count == len(node.posonlyargs):
                yield "/"
        if node.vararg or node.kwonlyargs:
            yield "*" + (node.vararg.arg if node.vararg else "")
        for parameter, default in zip(node.kwonlyargs, node.kw_defaults):
            yield parameter.arg + self.optional("=", default)
        if node.kwarg:
            yield "**" + node.kwarg.arg


def library_expressions():
    """Each distinct one-line expression of the standard library, outside its tests, that no larger one holds."""
    root = Path(sysconfig.get_path("stdlib"))
    left_out = {"test", "tests", "idle_test", "site-packages", "dist-packages"}
    found = {}
    for path in sorted(root.rglob("*.py")):
        if left_out.isdisjoint(path.relative_to(root).parts):
            with tokenize.open(path) as file:
                source = file.read()
            found.update(dict.fromkeys(one_line_expressions(ast.parse(source), source.encode().split(b"\n"))))
    return list(found)


def one_line_expressions(node, lines):
    if isinstance(node, ast.expr) and node.lineno == node.end_lineno:
        text = lines[node.lineno - 1][node.col_offset : node.end_col_offset].decode()
        # `yield x` and `x := y` stand alone only in parentheses, and `*x` or `x:y` not at all.
        if alone := next(filter(parse, (text, f"({text})")), None):
            yield alone
            return
    if not isinstance(node, ast.JoinedStr):
        for child in ast.iter_child_nodes(node):
            yield from one_line_expressions(child, lines)


class Generator:
    """Random inputs, written with no regard for precedence or for what may stand where."""

    INFIX = "or and == != < <= > >= in is | ^ & << >> + - * @ / // % ** ** and or".split() + ["not in", "is not"]
    PREFIX = "- - + ~ not not await".split() + ["lambda :"]
    ATOMS = "a b c d x y z match _ 1 20 2.5 0x1f 3j 's' b'b' f'{x}' None True False ...".split()
    STRAY = INFIX + PREFIX + "( ) [ ] { } , : := = . if else for async yield from lambda as class ! -> ; a 1".split()

    def __init__(self, seed):
        self.random = random.Random(seed)

    def chance(self, probability):
        return self.random.random() < probability

    def fill(self, forms, depth):
        """One of `forms`, with its capitalised words filled in."""
        parts = {
            "E": self.sequence, "O": self.operand, "ITEMS": self.items, "ARGS": self.arguments,
            "INDICES": self.indices, "PARAMS": self.parameters, "FOR": self.clauses, "TARGETS": self.targets,
        }
        words = self.random.choice(forms).split()
        return " ".join(parts[word](depth - 1) if word in parts else word for word in words)

    def several(self, forms, depth, most=3):
        items = [self.fill(forms, depth) for _ in range(self.random.randint(self.chance(0.9), most))]
        return " , ".join(items) + (" ," if self.chance(0.15) else "")

    def items(self, depth):
        return self.several(["E"] * 5 + ["* E", "x := E"], depth)

    def arguments(self, depth):
        return self.several(["E"] * 4 + ["* E", "** E", "k = E", "k = E", "x := E"], depth)

    def indices(self, depth):
        slices = [":", "E :", ": E", "E : E", ": :", ": : E", "E : E : E"]
        return self.several(["E", "E", "* E", "x := E", *slices], depth)

    def parameters(self, depth):
        return self.several(["p", "p", "q", "r = E", "r = E", "/", "*", "* s", "** t"], depth, most=4)

    def targets(self, depth):
        return self.several(["t"] * 5 + ["* t", "t . u", "t [ E ]", "( TARGETS )", "[ TARGETS ]", "O"], depth, most=2)

    def clauses(self, depth):
        forms = ["for TARGETS in E"] * 3 + ["for TARGETS in E if E", "async for TARGETS in E", "FOR FOR"]
        return self.fill(forms, depth)

    def operand(self, depth):
        if depth <= 0 or self.chance(0.65):
            return self.random.choice(self.ATOMS)
        return self.fill([
            "( E )", "( E )", "( ITEMS )", "[ ITEMS ]",
            "{ ITEMS }", "{ E : E }", "{ E : E , ** E }", "{ ** E , ITEMS }",
            "( ITEMS FOR )", "[ E FOR ]", "{ E FOR }", "{ E : E FOR }", "( yield ITEMS )", "( yield from E )",
            "O . name", "O ( ARGS )", "O ( ARGS )", "O ( ARGS FOR )", "O [ INDICES ]", "O [ INDICES ]",
            "( lambda PARAMS : E )", "lambda PARAMS : O", "O O",
        ], depth)

    def sequence(self, depth):
        words = []
        for position in range(self.random.randint(1, 1 + 2 * max(depth, self.chance(0.3)))):
            if position:
                words.append(self.fill(["if E else"], depth) if self.chance(0.08) else self.random.choice(self.INFIX))
            while self.chance(0.18):
                words.append(self.random.choice(self.PREFIX))
            words.append(self.operand(depth))
        return " ".join(words)

    def operator_sequence(self):
        words = self.fill(["E"] * 6 + ["O", "O", "O", "ITEMS"], self.random.randint(2, 4)).split()
        if self.chance(0.15):
            at = self.random.randint(0, len(words))
            words[at : at + self.chance(0.5)] = [self.random.choice(self.STRAY)] * self.chance(0.7)
        # Without spaces, neighbours run together into other tokens.
        crowding = 0.5 if self.chance(0.15) else 0
        return "".join(word + ("" if self.chance(crowding) else " ") for word in words).strip() or "()"

    def pieces(self, pieces, most):
        return "".join(self.random.choices(pieces, k=self.random.randint(1, most)))

    def literal(self):
        if self.chance(0.5):
            number = self.pieces([*"0001179._", "e", "E-", "j", "0x", "0o", "0B", "f", "_1"], 5)
            return number + self.random.choice(["", "", "", "or x", "if x else y", ".real", "x"])
        strings = []
        for _ in range(self.random.randint(1, 2)):
            prefix = self.random.choice(["", "", "", "", "r", "b", "U", "F", "Rb", "bR", "fr", "ur", "bf"])
            quote = self.random.choice(["'", '"', "'''", '"""'])
            escapes = r"\\ \n \x \x4f \u \u00e9 \U0011 \N".split()
            body = self.pieces([*"aa0 #é'\"\\", "0000", *escapes], 3)
            strings.append(prefix + quote + body + quote)
        return self.random.choice(["", " "]).join(strings)


def compare(name, binary, inputs):
    """Prints the counts and the first disagreements. Returns how many inputs CPython accepts, and how many differ."""
    run = subprocess.run([binary], input="\n".join(inputs), stdout=subprocess.PIPE, encoding="utf-8", check=False)
    outputs = run.stdout.split("\n")[:-1]
    if run.returncode not in (0, 1) or len(outputs) != len(inputs):
        sys.exit(f"{name}: exit code {run.returncode}, and {len(outputs)} lines for {len(inputs)} inputs")
    accepted = differing = 0
    for source, output in zip(inputs, outputs):
        tree = parse(source)
        accepted += tree is not None
        if not agrees(source, tree, output):
            differing += 1
            if differing <= 10:
                expected = Printer(source).show(tree) if tree else "a refusal"
                print(f"input    {source}\nCPython  {expected}\nexample  {output}\n")
    print(f"{name}: CPython accepts {accepted} and refuses {len(inputs) - accepted}; {differing} differ")
    return accepted, differing


def agrees(source, tree, output):
    """Whether `output` is the right answer to `source`, which CPython reads as `tree`."""
    if tree is None:
        return output.startswith("error: ")
    if output != Printer(source).show(tree):
        return False
    return output == source or ((again := parse(output)) is not None and ast.dump(again) == ast.dump(tree))


def check_the_comparison():
    """An example that echoed its input, left out a pair of parentheses or grouped wrongly must not pass."""
    for source, right, *wrong in [
        ("a + b * c", "(a + (b * c))", "(a + b * c)", "((a + b) * c)", "((a + (b * c)))", "error: no"),
        ("-a ** b", "(-(a ** b))", "(-a ** b)", "((-a) ** b)"),
        ("a < b < c", "(a < b < c)", "((a < b) < c)"),
        ("a or b or not c", "(a or b or (not c))", "((a or b) or (not c))", "(a or b or not c)"),
        ("f(a + b, k=-c)[d - 1:]", "f((a + b), k=(-c))[(d - 1):]", "f((a + b), k=-c)[(d - 1):]"),
        ("lambda: a if b else c", "(lambda: (a if b else c))", "((lambda: a) if b else c)"),
        ("a * not b", "error: no", "(a * (not b))"),
    ]:
        for output in right, source, *wrong:
            if agrees(source, parse(source), output) != (output == right):
                sys.exit(f"the comparison misjudges {output} as the answer to {source}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("binary", nargs="?", help="the built example")
    task.add_argument("--corpus", type=Path, metavar="FILE", help="only write the library's expressions, one a line")
    parser.add_argument("--seed", type=int, default=311)
    parser.add_argument("--count", type=int, default=20_000, help="random inputs of each kind")
    arguments = parser.parse_args()
    if sys.version_info[:2] != (3, 11):
        sys.exit(f"the reference is Python 3.11, and this is {sys.version.split()[0]}")
    warnings.simplefilter("ignore")

    library = library_expressions()
    if len(library) < 50_000:
        sys.exit(f"only {len(library)} expressions found: is the standard library's source installed?")
    if arguments.corpus:
        arguments.corpus.write_text("".join(line + "\n" for line in library), encoding="utf-8")
        return
    check_the_comparison()
    _, failed = compare("standard library", arguments.binary, library)

    generator = Generator(arguments.seed)
    for name, generate in ("operator sequences", generator.operator_sequence), ("literals", generator.literal):
        inputs = set()
        while len(inputs) < arguments.count:
            inputs.add(generate())
        accepted, differing = compare(name, arguments.binary, sorted(inputs))
        if not 0.2 < accepted / len(inputs) < 0.8:
            sys.exit(f"{name}: the inputs are too one-sided to test both trees and refusals")
        failed += differing
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
