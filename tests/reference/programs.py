"""What the comparisons of whole programs share: running an example on a file, and making typos."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

SHOWN = 10


class Example:
    """A built example that takes `--file`."""

    def __init__(self, binary):
        self.binary = binary
        self.folder = tempfile.TemporaryDirectory()
        self.file = Path(self.folder.name) / "input"

    def run(self, source):
        """What it prints for the bytes `source`, and what it complains of. One of the two is None."""
        self.file.write_bytes(source)
        run = subprocess.run([self.binary, "--file", self.file], capture_output=True, check=False)
        if run.returncode not in (0, 1) or bool(run.stderr) != bool(run.returncode):
            sys.exit(f"exit code {run.returncode} and {run.stderr!r} for {source[:200]!r}")
        return (None, run.stderr.decode()) if run.returncode else (run.stdout, None)


class Tally:
    """Counts the inputs of one kind, and prints the first that go wrong."""

    def __init__(self, kind):
        self.kind, self.total, self.failed = kind, 0, 0

    def add(self, name, fault):
        self.total += 1
        if fault:
            self.failed += 1
            if self.failed <= SHOWN:
                print(f"{name}: {fault}\n")

    def finish(self):
        print(f"{self.kind}: {self.failed} of {self.total} differ")
        return self.failed


def typos(programs, vocabulary, seed):
    """Endless programs with one token deleted, inserted or replaced, each with a description.

    Each of `programs` is a name, a text, and the start and end of each token.
    """
    generator = random.Random(seed)
    while True:
        name, text, tokens = generator.choice(programs)
        start, end = generator.choice(tokens)
        old, new = text[start:end], generator.choice(vocabulary)
        change, written = generator.choice([
            (f"{old!r} deleted", " "), (f"{new!r} before {old!r}", f"{new} {old}"), (f"{new!r} for {old!r}", f"{new} "),
        ])
        # A space keeps tokens apart, but must not change a line's indentation.
        starts_line = not text[text.rfind("\n", 0, start) + 1 : start].strip()
        written = written.lstrip() if starts_line else " " + written
        yield f"{name}:{text.count(chr(10), 0, start) + 1}: {change}", text[:start] + written + text[end:]


def compare_typos(example, typos, count, accepts):
    """Until `accepts` has refused `count` of `typos`, the example must agree with it. Returns how many differ."""
    refused, accepted = Tally("typos that must be refused"), Tally("typos that must be accepted")
    while refused.total < count:
        name, text = next(typos)
        _, complaint = example.run(text.encode())
        if accepts(text.encode()):
            accepted.add(name, complaint)
        else:
            refused.add(name, None if complaint else "accepted")
    return refused.finish() + accepted.finish()
