"""What a SymPy symbol declares: its sort, and the conditions that its assumptions stand for."""

from collections.abc import Callable
from typing import Any

from symrank.language.errors import InputError
from symrank.language.signature import INTEGER, REAL
from symrank.language.terms import Term, apply

_CONDITIONS: dict[str, Callable[[Term], Term]] = {
    "positive": lambda x: apply("gt", x, 0),
    "negative": lambda x: apply("lt", x, 0),
    "nonnegative": lambda x: apply("ge", x, 0),
    "nonpositive": lambda x: apply("le", x, 0),
    "zero": lambda x: apply("eq", x, 0),
    "nonzero": lambda x: apply("ne", x, 0),
    "even": lambda x: apply("whole", apply("div", x, 2)),
    "odd": lambda x: apply("whole", apply("div", apply("sub", x, 1), 2)),
    "integer": lambda x: apply("whole", x),
}
_OF_EVERY_REAL = ("commutative", "complex", "real", "extended_real", "finite")


def sort_of(symbol: Any) -> str | None:
    """None when the symbol is not declared to be real."""
    return getattr(symbol, "sort", None) or (INTEGER if symbol.is_integer else REAL if symbol.is_real else None)


def conditions_on(symbol: Any, variable: Term) -> list[Term]:
    conditions = []
    for assumption, holds in getattr(symbol, "_assumptions_orig", {}).items():
        if holds is None or (holds and (assumption in _OF_EVERY_REAL or assumption == variable.sort)):
            continue
        if assumption not in _CONDITIONS:
            raise InputError(
                f"the assumption {assumption}={holds} on {symbol.name} cannot be stated here: "
                f'declare it with integer("{symbol.name}") or real("{symbol.name}"), and put conditions in given=[…]'
            )
        condition = _CONDITIONS[assumption](variable)
        conditions.append(condition if holds else apply("not", condition))
    return conditions
