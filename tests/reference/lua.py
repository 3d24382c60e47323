"""Compares the `lua` example with Lua 5.4's compiler, on real programs and on typos in them.

    apt-get install lua5.4 lua-penlight luarocks
    cargo build --example lua
    python3 tests/reference/lua.py target/debug/examples/lua

What the example prints must have every operator in parentheses of its own, and compile to the bytecode of the original,
line numbers aside. A typo must be refused exactly if `luac5.4` refuses it. The exit code is 1 on any difference.
"""

import argparse
import re
import subprocess
import sys
from pathlib import Path

from programs import Example, Tally, compare_typos, typos

TOKEN = re.compile(
    r"""(?P<comment> \A\#[^\n]* | --\[(?P<c>=*)\[.*?\](?P=c)\] | --[^\n]* )
    | \[(?P<s>=*)\[.*?\](?P=s)\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
    | 0[xX](?:[pP][+-]|[\w.])* | \.?\d(?:[eE][+-]|[\w.])* | \w+ | <\s*(?:const|close)\s*>
    | \.\.\.? | [<>=~]= | << | >> | // | :: | \S""",
    re.VERBOSE | re.DOTALL,
)
OPERATORS = "or and < > <= >= ~= == | ~ & << >> .. + - * / // % not # ^".split()
VOCABULARY = OPERATORS + """break do else elseif end false for function goto if in local nil repeat return then true
    until while ( ) [ ] { } ; : :: , . ... = x 1 's' [[s]]""".split()


def tokens(text):
    return [token for token in TOKEN.finditer(text) if not token["comment"]]


def bytecode(source):
    """The listing of the compiled `source` without its line numbers and addresses, or None if it is refused."""
    run = subprocess.run(["luac5.4", "-p", "-l", "-l", "-"], input=source, capture_output=True, check=False)
    places = rb"(?m)(?<=^main )<.*|(?<=^function )<.*|^(\t\d+\t)\[\d+\]|(\tCLOSURE .*; )0x\w+|(\) for )0x\w+:$"
    return None if run.returncode else re.sub(places, rb"\1\2\3", run.stdout)


def is_parenthesised(text):
    """Whether each operator stands directly inside a pair of parentheses that holds no other."""
    has_room = [False]
    for token in tokens(text):
        if token[0] in ("(", "[", "{"):
            has_room.append(token[0] == "(")
        elif token[0] in (")", "]", "}"):
            has_room.pop()
        elif token[0] in OPERATORS:
            if not has_room[-1]:
                return False
            has_room[-1] = False
    return True


def fault(source, output):
    """What is wrong with `output` as the answer to the valid program `source`."""
    if bytecode(output) != bytecode(source):
        return "the bytecode differs"
    return None if is_parenthesised(output.decode()) else "an operator has no parentheses of its own"


def check_the_comparison():
    """An example that echoed its input, grouped wrongly or cut a call down to one value must not pass."""
    source, right = b"\n\nreturn -a ^ b .. c, f()", b"return ((-(a ^ b)) .. c), f()"
    for output in right, source, b"return (((-a) ^ b) .. c), f()", b"return ((-(a ^ b)) .. c), (f())":
        if (fault(source, output) is None) != (output == right):
            sys.exit(f"the comparison misjudges {output}")


def operator_pairs():
    """Every two operators side by side, since real programs use few of them."""
    infix, prefix = [word for word in OPERATORS if word not in ("not", "#")], ["", "not", "#", "-", "~"]
    return "".join(f"x = {p} a {i} {q} b {j} c\n" for p in prefix for q in prefix for i in infix for j in infix)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", help="the built example")
    parser.add_argument("--programs", type=Path, default=Path("/usr/share/lua"), help="a folder of Lua programs")
    parser.add_argument("--seed", type=int, default=54)
    parser.add_argument("--count", type=int, default=1000, help="typos that must be refused")
    arguments = parser.parse_args()
    check_the_comparison()

    paths = sorted({path.resolve() for path in arguments.programs.rglob("*.lua")})
    if len(paths) < 100:
        sys.exit(f"only {len(paths)} programs found: are lua-penlight and luarocks installed?")
    example, tally, programs = Example(arguments.binary), Tally("programs"), []
    for name, source in [(path, path.read_bytes()) for path in paths] + [("operators", operator_pairs().encode())]:
        if bytecode(source) is None:
            sys.exit(f"luac5.4 refuses {name}")
        output, complaint = example.run(source)
        tally.add(name, complaint or fault(source, output))
        if name != "operators":
            programs.append((name, source.decode(), [token.span() for token in tokens(source.decode())]))
    failed = tally.finish()
    failed += compare_typos(example, typos(programs, VOCABULARY, arguments.seed), arguments.count, bytecode)
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
