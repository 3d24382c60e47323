"""Compares `python --file` with CPython 3.11's own parser, on the standard library and on typos in it.

    cargo build --example python
    python3 tests/reference/python_modules.py target/debug/examples/python

What the example prints must have every operator in parentheses of its own, and give the `ast.dump` of the original.
A typo must be refused exactly if CPython refuses it. The exit code is 1 on any difference.
"""

import argparse
import ast
import io
import itertools
import keyword
import random
import sys
import sysconfig
import token
import tokenize
import warnings
from pathlib import Path

from programs import Example, Tally, compare_typos, typos

OPERATIONS = ast.BoolOp, ast.BinOp, ast.UnaryOp, ast.Compare, ast.IfExp, ast.Lambda, ast.NamedExpr, ast.Await
VOCABULARY = [*keyword.kwlist, *keyword.softkwlist, *token.EXACT_TOKEN_TYPES, "x", "1", "1j", "'s'", "b'b'"]
# Most modules have no `match`, `except*` or `async`, so a part of the typos go into the example's own sample.
SAMPLE = Path(__file__).parents[2] / "examples/python/sample.py"
LONGEST_FOR_TYPOS = 20_000


def parse(source):
    """CPython's tree, or None if it refuses."""
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return None


def is_parenthesised(tree, source):
    lines, pending = source.split(b"\n"), [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, OPERATIONS):
            before = lines[node.lineno - 1][: node.col_offset]
            if not (before.endswith(b"(") and lines[node.end_lineno - 1].startswith(b")", node.end_col_offset)):
                return False
        if not isinstance(node, (ast.JoinedStr, ast.pattern)):
            pending.extend(ast.iter_child_nodes(node))
    return True


def fault(tree, output):
    """What is wrong with `output` as the answer to a module that CPython reads as `tree`."""
    again = parse(output)
    if again is None or ast.dump(again) != ast.dump(tree):
        return "the tree differs"
    return None if is_parenthesised(again, output) else "an operator has no parentheses of its own"


def check_the_comparison():
    """An example that echoed its input, grouped wrongly or moved a statement must not pass."""
    source, right = b"if a:\n  b = -c ** d\ne", b"if a:\n    b = (-(c ** d))\ne"
    for output in right, source, b"if a:\n    b = ((-c) ** d)\ne", b"if a:\n    b = (-(c ** d))\n    e":
        if (fault(parse(source), output) is None) != (output == right):
            sys.exit(f"the comparison misjudges {output}")


def library():
    root = Path(sysconfig.get_path("stdlib"))
    paths = [path for path in sorted(root.rglob("*.py")) if not any(part.endswith("-packages") for part in path.parts)]
    if len(paths) < 500:
        sys.exit(f"only {len(paths)} modules found: is the standard library's source installed?")
    return paths


def in_utf_8(source):
    """The text of a module, if reading it as UTF-8 agrees with the encoding that it declares."""
    try:
        encoding, _ = tokenize.detect_encoding(io.BytesIO(source).readline)
        return source.decode("utf-8-sig") if encoding.startswith("utf-8") or source.isascii() else None
    except (SyntaxError, UnicodeDecodeError):
        return None


def with_tokens(path):
    text = path.read_text(encoding="utf-8-sig")
    starts = [0, *itertools.accumulate(map(len, io.StringIO(text)))]
    kinds = token.NAME, token.NUMBER, token.STRING, token.OP
    found = (each for each in tokenize.generate_tokens(io.StringIO(text).readline) if each.type in kinds)
    return path, text, [tuple(starts[line - 1] + column for line, column in (each.start, each.end)) for each in found]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", help="the built example")
    parser.add_argument("--modules", type=int, help="compare only so many, chosen at random")
    parser.add_argument("--seed", type=int, default=311)
    parser.add_argument("--count", type=int, default=1000, help="typos that must be refused")
    arguments = parser.parse_args()
    if sys.version_info[:2] != (3, 11):
        sys.exit(f"the reference is Python 3.11, and this is {sys.version.split()[0]}")
    warnings.simplefilter("ignore")
    check_the_comparison()

    paths = library()
    paths = random.Random(arguments.seed).sample(paths, min(len(paths), arguments.modules or len(paths)))
    example, tally, short = Example(arguments.binary), Tally("modules"), []
    for path in [SAMPLE, *paths]:
        source = path.read_bytes()
        if in_utf_8(source) is None:
            print(f"{path} is left out, since it is not UTF-8")
            continue
        tree, (output, complaint) = parse(source), example.run(source)
        tally.add(path, complaint or fault(tree, output) if tree else None if complaint else "accepted")
        if tree and tree.body and len(source) < LONGEST_FOR_TYPOS:
            short.append(path)
    failed = tally.finish()
    programs = [with_tokens(path) for path in short[:200]]
    programs += [with_tokens(SAMPLE)] * (len(programs) // 4)
    failed += compare_typos(example, typos(programs, VOCABULARY, arguments.seed), arguments.count, parse)
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
