"""One attempt to read a formula: what is bound, and how each doubt was settled."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property

from symrank.language.errors import InputError
from symrank.language.latex.context import Context, Unreadable
from symrank.language.latex.letters import is_order
from symrank.language.latex.nodes import LETTER, Node, Row, rows_within
from symrank.language.latex.spelling import name_as_latex, spell
from symrank.language.latex.unknowns import placeholder
from symrank.language.parser.tokens import exact_value
from symrank.language.signature import INTEGER, REAL, TRUTH
from symrank.language.terms import Term, apply, number, variable

_RESERVED = ("E", "pi", "oo")
_MAX_STEPS = 50_000  # of one attempt, which may read a part again in another way


class GivenUp(Unreadable):
    """No other reading of a part can mend this."""


def _value(numeral: Node) -> Term:
    value = exact_value(numeral.text.replace(",", ""))
    if not numeral.rows:
        return number(value)
    period = spell(numeral.inside)
    if not (period.isascii() and period.isdigit()):
        raise InputError("only digits can repeat")
    places = len(numeral.text.partition(".")[2])
    return number(value + exact_value(f"{period}e-{places}") / exact_value("9" * len(period)))


class State(ABC):
    def __init__(self, context: Context, rows: Sequence[Row], answers: Mapping[str, str] | None) -> None:
        """`rows` are all the formulas that share their letters. Without `answers`, any doubt is refused."""
        self.context, self.rows = context, rows
        self.strict, self.answers = answers is None, answers or {}
        self.asked: dict[str, Sequence[str]] = {}
        self.bound: dict[str, Term] = {}
        self.doubts: set[str] = set()
        self.differentials: set[int] = set()  # the ids of the atoms that an integral has taken
        self.integrands: dict[Term, tuple[Term, Term]] = {}  # an indefinite integral -> its variable and integrand
        self.steps = self.iffs = 0

    @abstractmethod
    def value(self, row: Row, owner: Node) -> Term:
        """A number. `owner` is where to point if the row is empty."""

    @abstractmethod
    def formula(self, row: Row, owner: Node) -> Term:
        """A comparison, or several."""

    @abstractmethod
    def factor(self, row: Row, at: int) -> tuple[Term, int]:
        """The factor that starts here, and the index after it."""

    @abstractmethod
    def raised(self, term: Term, node: Node) -> Term:
        """The term to the power that the atom bears, if any."""

    def start_from(self, row: Row) -> None:
        self.rows = [row]
        vars(self).pop("_followers", None)

    @cached_property
    def _followers(self) -> dict[str, list[Node | None]]:
        found: dict[str, dict[object, Node | None]] = {}
        for row in (inner for whole in self.rows for inner in rows_within(whole)):
            for node, after in zip(row, [*row[1:], None], strict=False):
                if node.kind == LETTER:
                    shape = after and (
                        after.kind,
                        after.text if after.kind == LETTER else after.sign,
                        *(part.kind for inner in after.rows for part in inner[:4]),
                    )
                    found.setdefault(node.text, {}).setdefault(shape, after)
        return {name: list(atoms.values()) for name, atoms in found.items()}

    @cached_property
    def has_orders(self) -> bool:
        """Whether some letter has a superscript like that of f^{(k)}."""
        atoms = (node for whole in self.rows for row in rows_within(whole) for node in row)
        return any(node.kind == LETTER and is_order(node.above) for node in atoms)

    def followers(self, name: str) -> list[Node | None]:
        """The atoms that follow the letter in the formulas, one of each shape."""
        return self._followers.get(name, [])

    def stands_alone(self, name: str) -> bool:
        return any(after is None or after.sign != "(" for after in self.followers(name))

    def step(self, node: Node) -> None:
        self.steps += 1
        if self.steps > _MAX_STEPS:
            raise GivenUp("the formula is too involved to read", node.start)

    def choose(self, question: str, options: Sequence[str], node: Node, advice: str = "add brackets") -> str:
        """The likeliest option comes first."""
        if len(options) == 1:
            return options[0]
        if self.strict:
            raise Unreadable(f"{question[:60]} reads two ways: {advice}", node.start)
        self.asked.setdefault(question, options)
        answer = self.answers.get(question, options[0])
        return answer if answer in options else options[0]

    def build(self, node: Node, make: Callable[[], Term]) -> Term:
        try:
            return make()
        except Unreadable:
            raise
        except InputError as error:
            message = str(error)
            if message.endswith(f"not {TRUTH}"):
                message = "a comparison stands where a number is needed"
            raise Unreadable(message, node.start) from None

    def apply(self, node: Node, op: str, *args: Term | int) -> Term:
        return self.build(node, lambda: apply(op, *args))

    def numeral(self, node: Node) -> Term:
        return self.build(node, lambda: _value(node))

    def variable(self, name: str, sort: str | None = None) -> Term:
        """With a sort it is a new one, to be bound."""
        if not sort and name in self.bound:
            return self.bound[name]
        return variable(name + "_" * (name in _RESERVED), sort or self.declared_sort(name))

    def declared_sort(self, name: str) -> str:
        return INTEGER if name in self.context.integers else REAL

    @contextmanager
    def binding(self, name: str, sort: str) -> Iterator[Term]:
        outer, bound = self.bound, self.variable(name, sort)
        self.bound = outer | {name: bound}
        try:
            yield bound
        finally:
            self.bound = outer

    def opaque(self, row: Row, kind: str, reason: str) -> Term:
        """The row as an unknown quantity, which may depend on each of its letters. A macro may hide any letter."""
        if self.strict:
            raise Unreadable(reason, row[0].start)
        names: list[str] = []

        def letter(node: Node) -> str:
            if node.text not in self.bound and (node.is_upright or node.text == "pi" or "_" in node.text):
                return name_as_latex(node.text)
            names.extend([node.text] * (node.text not in names))
            return f"#{names.index(node.text) + 1} "

        template = spell(row, letter)
        if any(node.is_unknown for inner in rows_within(row) for node in inner):
            names += [name for name in self.bound if name not in names]
        return placeholder(kind, template, [self.variable(name) for name in names])

    def or_opaque(self, row: Row, read: Callable[[], Term], kind: str = "other") -> Term:
        """What `read` gives; or, where that fails and doubts are allowed, an unknown quantity."""
        try:
            return read()
        except Unreadable as error:
            if self.strict or isinstance(error, GivenUp):
                raise
            return self.opaque(row, kind, error.reason)
