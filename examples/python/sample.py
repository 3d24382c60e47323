#!/usr/bin/env python3
"""Evaluates a few small trees."""

from dataclasses import dataclass
import contextlib, io as streams


@dataclass(frozen=True)
class Sum:
    left: object
    right: object = 0


def evaluate(tree, /, *, names: dict[str, float] | None = None) -> complex:
    match tree:
        case int() | float() as number if -1e9 < number <= 1_000_000:
            return number
        case Sum(left, right=right):
            return evaluate(left, names=names) + \
                evaluate(right, names=names)
        case ["-", operand] | {"negate": operand}:
            return -evaluate(operand, names=names) ** 1
        case str(name) if (match := (names or {}).get(name)) is not None:
            return match
        case _:
            raise ValueError(f"cannot evaluate {tree!r}") from None


with (
    streams.StringIO() as log,
    contextlib.redirect_stdout(log),
):
    for tree in Sum(1, "x"), ["-", 0x10], None:
        try:
            print(*[evaluate(tree, names={"x": n / 2}) for n in range(4) if n % 2], sep=", ")
        except ValueError as error:
            print('''refused:
    ''', error); break
    else:
        pass
    text = log.getvalue()
print(text[:-1] if text else "nothing")
