"""Sorts, and what is declared about an operator."""

from dataclasses import dataclass

REAL, INTEGER, TRUTH = "real", "integer", "truth"
GRAPH, TREE, VERTEX, SET, ANY = "graph", "tree", "vertex", "set", "any"
FUNCTION = "function"  # a real function on vertices; only ever bound
VARIABLE_SORTS = (REAL, INTEGER, GRAPH, TREE, VERTEX, FUNCTION)
NUMERIC = (REAL, INTEGER)
_WIDER = {INTEGER: REAL, TREE: GRAPH}


def fits(sort: str, wanted: str) -> bool:
    """Whether a term of `sort` may stand where `wanted` is asked for."""
    return wanted in (sort, ANY, _WIDER.get(sort))


@dataclass(frozen=True)
class Operator:
    """An operator's argument sorts, result sort and spelling.

    A binder's first argument is its variable, which is bound in the second argument only.
    """

    takes: tuple[str, ...]
    gives: str
    repeats: bool = False  # the last argument may repeat
    binds: bool = False
    keeps_integers: bool = False  # gives an integer when all its numeric arguments are integers
    text: str = ""  # `#1`, `#2`, … stand for the arguments; empty means name(arguments)
    latex: str = ""
    means: str = ""  # a noun phrase for a table of notation
