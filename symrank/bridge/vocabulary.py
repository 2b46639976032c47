"""What claims need and SymPy lacks."""

from collections.abc import Iterable
from typing import Any

from symrank.bridge.inert import lift_variable
from symrank.bridge.lifting import lift
from symrank.language.errors import InputError
from symrank.language.signature import INTEGER, REAL


def integer(names: str) -> Any:
    """An integer variable, or a tuple of them: `h = integer("h")`, `m, n = integer("m n")`."""
    return _declare(names, INTEGER)


def real(names: str) -> Any:
    """A real variable, or a tuple of them: `x = real("x")`, `a, b = real("a b")`."""
    return _declare(names, REAL)


def _declare(names: str, sort: str) -> Any:
    variables = tuple(lift_variable(name, sort) for name in names.replace(",", " ").split() or [names])
    return variables if len(variables) > 1 else variables[0]


def eventually(variable: Any, formula: Any) -> Any:
    """The formula holds for all large values of the variable."""
    return lift("eventually", variable, formula)


def for_all(variables: Any, formula: Any, *, given: Iterable[Any] = ()) -> Any:
    """The formula holds for all values of the variable (or list of them) that meet `given`."""
    conditions = _listed(given)
    if conditions:
        formula = lift("implies", lift("and", *conditions) if len(conditions) > 1 else conditions[0], formula)
    return _quantify("forall", variables, formula)


def exists(variables: Any, formula: Any, *, given: Iterable[Any] = ()) -> Any:
    """The formula holds for some value of the variable (or list of them) that meets `given`."""
    conditions = _listed(given)
    return _quantify("exists", variables, lift("and", *conditions, formula) if conditions else formula)


def _listed(items: Any) -> list[Any]:
    return list(items) if isinstance(items, Iterable) else [items]


def _quantify(op: str, variables: Any, formula: Any) -> Any:
    for variable in reversed(_listed(variables)):
        formula = lift(op, variable, formula)
    return formula


def root(function: Any, interval: tuple[Any, Any, Any]) -> Any:
    """`root(f, (x, a, b))` is the only zero of f with a < x < b. It is undefined unless there is exactly one."""
    if not isinstance(interval, tuple | list) or len(interval) != 3:
        raise InputError("write it as root(f, (x, a, b))")
    variable, low, high = interval
    return lift("root", variable, function, low, high)


def notation(template: str, meaning: Any, *shown: Any) -> Any:
    """`meaning` under a short name: `notation("P_{#1}(#2)", formula, m, h)`. The report also gives the meaning."""
    return lift("named", meaning, *shown, value=template)
