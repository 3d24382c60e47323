"""Compares the `sql` example with PostgreSQL's own parser, on seeded random expressions.

    pip install -r tests/reference/requirements.txt
    cargo build --example sql
    python3 tests/reference/sql.py target/debug/examples/sql

The example prints each expression with every operator in parentheses of its own, which leaves precedence nothing to
decide. So the two trees are the same if PostgreSQL reads that output as it reads the input. What PostgreSQL refuses,
the example must refuse too. The exit code is 1 on any difference.
"""

import argparse
import random
import re
import subprocess
import sys

from pglast.parser import ParseError, get_postgresql_version, parse_sql_json

MUST_BE_REFUSED = ["a < b < c", "p NOT"]

NAMES = ["a", "b", "c", "price", "t.x", "s.t.x", '"Mixed Case"', 't."a""b"', "größe", "_id"]
KEYWORDS_AS_NAMES = ["at", "zone", "escape", "between", "unknown", "local", "operator", "t.end", "t.and"]
LITERALS = ["0", "1", "42", "2.5", ".5", "1e-3", "1_000", "0xff", "'x'", "'it''s'", r"E'\''", "NULL", "TRUE", "FALSE"]
FUNCTIONS = ["f", "lower", "s.g", '"F"']
TYPES = ["int", "text", "s.t", '"T"', "numeric(10, 2)", "int[]", "text[3][]", "double precision"]
TYPES += ["character varying(8)", "timestamp WITH TIME ZONE", "time(3) WITHOUT TIME ZONE"]
COLLATIONS = ['"C"', "de", 'pg_catalog."default"']
OTHER_OPERATORS = ["||", "&", "|", "#", "<<", ">>", "->", "->>", "@>", "~", "!~*", "<->", "OPERATOR(pg_catalog.+)"]
PREFIXES = ["-", "-", "+", "NOT", "NOT", "~", "@", "|/", "OPERATOR(-)"]


class Generator:
    """Strings operands and operators together at random, knowing nothing of precedence."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice

    def chance(self, probability):
        return self.random.random() < probability

    def maybe(self, text, probability=0.3):
        return text if self.chance(probability) else ""

    def input(self):
        text = " ".join(self.sequence(self.random.randint(1, 6), depth=2).split())
        if self.chance(0.03):
            text = text.rsplit(" ", self.random.randint(1, 3))[0]
        if self.chance(0.2):
            # Without spaces, it is the scanner that decides where an operator ends.
            text = re.sub(r" ?([-+*/%^<>=~@|&#!]+|::) ?", lambda m: m[self.pick([0, 1])], text)
        if self.chance(0.03):
            text = text.replace(" ", " /* a /* nested */ comment */ ", 1)
        case = self.pick([str, str, str.lower, str.upper, str.capitalize, self.scramble])
        return re.sub("[A-Za-z]+", lambda word: case(word[0]), text)

    def scramble(self, word):
        return "".join(self.pick([letter.lower(), letter.upper()]) for letter in word)

    def sequence(self, operators, depth):
        return " ".join([self.operand(depth)] + [self.operator(depth) for _ in range(operators)])

    def inner(self, depth):
        return self.sequence(self.pick([0, 0, 1, 1, 2]), depth - 1)

    def list(self, depth, least):
        return ", ".join(self.inner(depth) for _ in range(self.random.randint(least, 3)))

    def operator(self, depth):
        """An operator with everything to its right."""
        pick, maybe, negation = self.pick, self.maybe, self.maybe("NOT")
        operand = lambda: self.operand(depth)
        return pick([
            lambda: f"OR {operand()}",
            lambda: f"AND {operand()}",
            lambda: pick([f"IS {negation} {pick(['NULL', 'TRUE', 'FALSE', 'UNKNOWN'])}"] * 3 + ["ISNULL", "NOTNULL"]),
            lambda: f"IS {negation} DISTINCT FROM {operand()}",
            lambda: f"{pick(['<', '>', '=', '<=', '>=', '<>', '!='])} {operand()}",
            lambda: f"{negation} IN ({self.list(depth, 1)})",
            lambda: f"{negation} BETWEEN {maybe(pick(['SYMMETRIC', 'ASYMMETRIC']))}"
            + f" {self.inner(depth)} AND {operand()}",
            lambda: f"{negation} {pick(['LIKE', 'ILIKE', 'SIMILAR TO'])} {operand()}"
            + maybe(f" {maybe(self.operator(0))} ESCAPE {operand()}"),
            lambda: f"{pick(OTHER_OPERATORS)} {operand()}",
            lambda: f"{pick('+-')} {operand()}",
            lambda: f"{pick('*/%')} {operand()}",
            lambda: f"^ {operand()}",
            lambda: pick([f"AT TIME ZONE {operand()}"] * 3 + ["AT LOCAL"]),
            lambda: f"COLLATE {pick(COLLATIONS)}",
            lambda: f":: {pick(TYPES)}",
        ])()

    def operand(self, depth):
        if self.chance(0.2):
            return f"{self.pick(PREFIXES)} {self.operand(depth)}"
        if depth > 0 and self.chance(0.15):
            return self.compound(depth)
        return self.pick(self.pick([NAMES] * 10 + [LITERALS] * 8 + [KEYWORDS_AS_NAMES, ["$1", "$23"]]))

    def compound(self, depth):
        pick, maybe = self.pick, self.maybe
        inner = lambda: self.inner(depth)
        access = lambda: pick([f"[{inner()}]", f"[{inner()}]", f"[{maybe(inner(), 0.7)}:{maybe(inner(), 0.7)}]", ".x"])
        arms = lambda: " ".join(f"WHEN {inner()} THEN {inner()}" for _ in range(pick([1, 1, 2])))
        return pick([
            lambda: f"({inner()})",
            lambda: f"({pick([inner, lambda: self.compound(1)])()}){access()}",
            lambda: pick(NAMES + ["$1"]) + access() + maybe(access()),
            lambda: f"{pick(FUNCTIONS)}({self.list(depth, 0)}){maybe('[1]', 0.05)}",
            lambda: f"count({pick(['*', 'DISTINCT ' + inner()])})",
            lambda: f"CAST({inner()} AS {pick(TYPES)})",
            lambda: f"CASE {maybe(inner())} {arms()} {maybe('ELSE ' + inner(), 0.5)} END",
        ])()


def postgresql_tree(expression):
    """The tree as JSON without positions, or None if the expression is refused."""
    try:
        # In the select list, a last word could pass for a column's alias.
        tree = parse_sql_json(f"SELECT WHERE {expression}")
    except ParseError:
        return None
    return re.sub(r',?"(location|rexpr_list_start|rexpr_list_end)":-?\d+', "", tree)


ATOM = r"(?!CASE )[\w$.]+"
SYMBOL = r"[-+*/<>=~!@#%^&|`?]+"
LIST = rf"{ATOM}(, {ATOM})*"
TYPE = rf"{ATOM}( WITH(OUT)? TIME ZONE)?"
AFTER_FIRST_OPERAND = [
    rf" ({SYMBOL}|AND|OR|COLLATE|AT TIME ZONE|IS( NOT)? DISTINCT FROM) {ATOM}",
    r" IS( NOT)? (NULL|TRUE|FALSE|UNKNOWN)",
    rf"( NOT)? (LIKE|ILIKE|SIMILAR TO) {ATOM}( ESCAPE {ATOM})?",
    rf"( NOT)? BETWEEN( SYMMETRIC)? {ATOM} AND {ATOM}",
    rf"( NOT)? IN \({LIST}\)",
    r" AT LOCAL",
    rf"::{TYPE}",
]
TOKEN = re.compile(r"""\b[eE]'(\\.|[^'\\])*'|('[^']*')+|("[^"]*")+|\de[-+]\d|\w+ (precision|varying)""", re.I)
# A construct whose parts are all atoms. An operator has only one form: alone in a pair that belongs to nothing else.
INNERMOST = re.compile("|".join([
    rf"(?<!\w)(?<!IN )\((({SYMBOL} ?|NOT ){ATOM}|{ATOM}({'|'.join(AFTER_FIRST_OPERAND)}))\)",
    rf"(?<!\w)\({ATOM}\)(?=[.\[])",
    rf"{ATOM}\((\*|(DISTINCT )?{LIST})?\)",
    rf"{ATOM}\[({ATOM})?(:({ATOM})?)?\]",
    rf"CAST\({ATOM} AS {TYPE}\)",
    rf"CASE( {ATOM})?( WHEN {ATOM} THEN {ATOM})+( ELSE {ATOM})? END",
]))


def is_fully_parenthesised(text):
    """Whether the text shrinks to an atom, one innermost construct after another."""
    text = re.sub(r"OPERATOR\([^()]*\)", "@", TOKEN.sub("x", text))
    replaced = 1
    while replaced:
        text, replaced = INNERMOST.subn("x", text)
    return re.fullmatch(ATOM, text) is not None


def difference(tree, output):
    """What is wrong with the example's output for an input that PostgreSQL reads as `tree`, if anything."""
    if output.startswith("error: "):
        return None if tree is None else "only the example refuses it"
    if tree is None:
        return "only PostgreSQL refuses it"
    if not is_fully_parenthesised(output):
        return "the output is not fully parenthesised"
    return None if postgresql_tree(output) == tree else "the trees differ"


def check_the_comparison():
    """An example that echoed its input, or grouped it wrongly, must not pass."""
    for text, wrong in [
        ("a + b * c", "((a + b) * c)"),
        ("a + b * c", "(a + b * c)"),
        ("a + b", "((a + b))"),
        ("a AND b AND c", "(a AND (b AND c))"),
        ("NOT a IS NULL", "(NOT a IS NULL)"),
        ("-a::int", "(-a::int)"),
        ("f(a + b)", "f(a + b)"),
        ("a IN (b + c)", "(a IN (b + c))"),
        ("(a[1])[2]", "a[1][2]"),
        ("a < b < c", "((a < b) < c)"),
        ("a", "error: no"),
    ]:
        if difference(postgresql_tree(text), wrong) is None:
            sys.exit(f"the comparison takes {wrong} for {text}")
    if any(map(postgresql_tree, MUST_BE_REFUSED)):
        sys.exit(f"PostgreSQL accepts one of {MUST_BE_REFUSED}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("example", help="the built `sql` example")
    parser.add_argument("--count", type=int, default=20_000, help="how many expressions PostgreSQL must accept")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--corpus", metavar="FILE", help="write the accepted expressions here, one a line")
    arguments = parser.parse_args()
    check_the_comparison()

    generator, trees, accepted = Generator(arguments.seed), dict.fromkeys(MUST_BE_REFUSED), []
    while len(accepted) < arguments.count:
        text = generator.input()
        if text not in trees:
            trees[text] = postgresql_tree(text)
            if trees[text] is not None:
                accepted.append(text)
    if arguments.corpus:
        with open(arguments.corpus, "w", encoding="utf-8") as corpus:
            corpus.writelines(text + "\n" for text in accepted)

    run = subprocess.run([arguments.example], input="\n".join(trees), stdout=subprocess.PIPE, encoding="utf-8")
    outputs = dict(zip(trees, run.stdout.splitlines()))
    if run.returncode not in (0, 1) or len(run.stdout.splitlines()) != len(trees):
        sys.exit(f"the example answered {len(outputs)} of {len(trees)} inputs, and exited with {run.returncode}")

    differences = {text: why for text, tree in trees.items() if (why := difference(tree, outputs[text]))}
    for text in sorted(differences, key=len)[:20]:
        print(f"{differences[text]}\n  input:  {text}\n  output: {outputs[text]}")
    refused = [text for text, tree in trees.items() if tree is None]
    agreed = lambda texts: sum(text not in differences for text in texts)
    print(f"PostgreSQL {'.'.join(map(str, get_postgresql_version()))}, seed {arguments.seed}")
    print(f"accepted: {len(accepted)}, of which the example builds the same tree for {agreed(accepted)}")
    print(f"refused: {len(refused)}, of which the example refuses {agreed(refused)}")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
