"""What the reader of a formula is told, and what it gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from symrank.language.errors import InputError
from symrank.language.terms import E, Term


class Unreadable(InputError):
    """A formula has no reading. `position` is the index of the character at fault."""

    def __init__(self, reason: str, position: int = 0) -> None:
        super().__init__(reason)
        self.reason, self.position = reason, position


@dataclass(frozen=True)
class Context:
    """What is known of a formula's letters, by name."""

    integers: frozenset[str] = frozenset()
    functions: frozenset[str] = frozenset()  # f(…) is a call
    variables: frozenset[str] = frozenset()  # x(…) is a product, and e or pi is no constant
    log_bases: tuple[Term, ...] = (E,)
    approach: tuple[str, Term, str] | None = None  # the variable, point and side of O, ~ and an arrow


@dataclass(frozen=True)
class Unknown:
    """A quantity of which only the spelling is known."""

    latex: str
    kind: str  # "term", "call", "probability", "expectation", "size" or "other"
    head: str = ""
    indices: tuple[Term, ...] = ()
    arguments: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Reading:
    term: Term
    open: Term  # the same, before its unknown quantities became variables
    unknowns: Mapping[str, Unknown] = field(default_factory=dict)
    choices: tuple[tuple[str, str], ...] = ()  # each question on which readings differ, and its answer here
    # Why it may not be what the author means: "complex" (i may be imaginary), "vector", "implicit" (a letter may be a
    # function of x), "dots", "plus-minus", "rounded", "informal", "braces", "many" (other readings were left out),
    # "antiderivative" (both sides were differentiated, so it holds up to a constant),
    # or "open" (the term is the open one, because `close` refuses it).
    doubts: frozenset[str] = frozenset()
