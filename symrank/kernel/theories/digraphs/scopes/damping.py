"""Evaluation for every α in (0, 1) at once.

A value that depends on α is kept as a rational function. An evaluation depends on α only through the signs of the
polynomials that it compares with 0 or divides by. Their roots cut (0, 1) into points and open intervals, and on each
of these every such sign is constant. So one sample from each piece speaks for all of (0, 1).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly

from symrank.kernel.core.bounds.evident import SIGNS
from symrank.kernel.core.evaluate import Evaluator, exact
from symrank.kernel.core.tables import VALUES, Undefined, Unknown
from symrank.kernel.theories.digraphs.meanings.graphs import graph_and_vertices
from symrank.kernel.theories.digraphs.meanings.ranks import polynomial_at, walks
from symrank.kernel.theories.digraphs.sorts import FUNCTION, VERTEX
from symrank.kernel.theories.digraphs.values import Digraph
from symrank.language.terms import Term

PRECISION = 256
MAX_DEGREE = 2000
_ONE, _SHIFT = fmpq_poly([1]), fmpz_poly([1, 1])
# Their meanings only add, multiply and pass on the values of their arguments.
_RATIONAL = frozenset([
    "add", "mul", "sum", "product", "if", "not", "and", "or", "member", "size", "without", "such_that",
    "sum_over", "product_over", "all_in", "some_in", "vertex_function", "from_leaves", "value_at", "has_value",
])  # fmt: skip


class Ratio:
    """A rational function of α. Where the term it came from is defined, its denominator is not 0."""

    __slots__ = ("above", "below")

    def __init__(self, above: fmpq_poly, below: fmpq_poly = _ONE) -> None:
        if below.degree() > 0 and (common := above.gcd(below)).degree() > 0:
            above, below = above // common, below // common
        self.above, self.below = above, below

    @staticmethod
    def of(value: Any) -> Ratio:
        if type(value) is Ratio:
            return value
        if isinstance(value, arb):
            raise Unknown("a number is not rational")
        return Ratio(_ONE * value)

    def __add__(self, value: Any) -> Ratio:
        other = Ratio.of(value)
        if self.below == other.below:
            return Ratio(self.above + other.above, self.below)
        return Ratio(self.above * other.below + other.above * self.below, self.below * other.below)

    def __mul__(self, value: Any) -> Ratio:
        if type(value) is fmpq and value == 1:
            return self
        other = Ratio.of(value)
        return Ratio(self.above * other.above, self.below * other.below)

    __radd__, __rmul__ = __add__, __mul__

    @lru_cache(maxsize=256)  # noqa: B019
    def __pow__(self, exponent: int) -> Ratio:
        if abs(exponent) * max(self.above.degree(), self.below.degree(), 1) > MAX_DEGREE:
            raise Unknown(f"a degree is above {MAX_DEGREE}")
        above, below = (self.above, self.below) if exponent >= 0 else (self.below, self.above)
        return Ratio(above ** abs(exponent), below ** abs(exponent))


ALPHA = Ratio(fmpq_poly([0, 1]))


@lru_cache(maxsize=1 << 12)
def symbolic_ranks(graph: Digraph) -> list[Ratio]:
    """Equation (1) by Gaussian elimination. Its matrix is diagonally dominant on (0, 1), so no pivot is 0 there."""
    constant = graph.order  # rows[a] says that P(a) = Σ rows[a][b]·P(b), with P(constant) = 1
    rows = [{constant: Ratio(fmpq_poly([1, -1]) / graph.order)} for _ in range(graph.order)]
    for tail, head in graph.arcs:
        rows[head][tail] = ALPHA * fmpq(1, len(graph.successors[tail]))
    for b in reversed(range(graph.order)):
        if b in rows[b]:
            loop = (rows[b].pop(b) * -1 + 1) ** -1
            rows[b] = {c: weight * loop for c, weight in rows[b].items()}
        for row in rows:
            if factor := row.pop(b, None):
                row.update(
                    {c: factor * weight + row[c] if c in row else factor * weight for c, weight in rows[b].items()}
                )
    return [row[constant] for row in rows]


@dataclass(frozen=True, eq=False)
class Sample:
    """A rational number, or a ball around one root of an irreducible polynomial of degree 2 or more."""

    value: Any
    polynomial: fmpq_poly | None = None

    def sign(self, polynomial: fmpq_poly) -> int:
        if self.polynomial is None:
            value = polynomial(self.value)
        elif polynomial % self.polynomial == 0:
            return 0
        elif arb(value := polynomial_at(polynomial, self.value)).contains(0):
            raise Unknown("two roots are too close to tell apart")
        return int(value > 0) - int(value < 0)


class Cuts:
    """The roots in (0, 1) of the polynomials whose sign has been asked for."""

    def __init__(self) -> None:
        self.factors: set[str] = set()
        self.roots: list[Sample] = []

    def add(self, polynomial: fmpq_poly) -> None:
        if polynomial.degree() < 1:
            return
        # Descartes' rule: the roots in (0, 1) are those of p(1/(1 + t)) with t > 0, and these need a change of sign.
        moved = fmpz_poly(polynomial.numer().coeffs()[::-1])(_SHIFT).coeffs()
        if min(moved) >= 0 or max(moved) <= 0:
            return
        for factor, _ in polynomial.factor()[1]:
            if (name := str(factor / factor.leading_coefficient())) not in self.factors:
                self.roots += _roots_inside(factor)
                self.factors.add(name)

    def samples(self) -> Iterator[Sample]:
        """One from each piece, and afresh whenever the evaluations at them have made more cuts."""
        count = -1
        while count != len(self.roots):
            count, roots = len(self.roots), sorted(self.roots, key=lambda root: exact(arb(root.value)))
            for low, high in pairwise([arb(0), *(arb(root.value) for root in roots), arb(1)]):
                middle = (exact(low) + exact(high)) / 2
                if not low < middle < high:
                    raise Unknown("two roots are too close to tell apart")
                yield Sample(middle)
            yield from roots


def _roots_inside(irreducible: fmpq_poly) -> list[Sample]:
    if irreducible.degree() == 1:
        root = -irreducible[0] / irreducible[1]
        return [Sample(root)] if 0 < root < 1 else []
    with ctx.workprec(PRECISION):
        # Arb isolates every root, and gives the real ones an imaginary part of exactly 0.
        roots: Any = irreducible.complex_roots()
        reals = [root.real for root, _ in roots if root.imag == 0]
    return [Sample(root, irreducible) for root in reals if not (root < 0 or root > 1)]


@dataclass(eq=False)
class Piece:
    """A piece of (0, 1), by its sample. The point gives one variable a digraph, and `alpha` the value ALPHA."""

    sample: Sample
    cuts: Cuts
    point: dict[Term, Any]
    alpha: Term | None
    # For a variable at a vertex, the values of the terms that need no other variable beside those of the point.
    shared: dict[tuple[Term, int], dict[Term, Any]] = field(default_factory=dict)
    _signs: dict[Ratio, int] = field(default_factory=dict)

    def sign(self, ratio: Ratio) -> int:
        """At the sample. The cuts gain the places where it may change."""
        if ratio.above == 0:
            return 0
        if ratio not in self._signs:
            self.cuts.add(ratio.above)
            self.cuts.add(ratio.below)
            self._signs[ratio] = self.sample.sign(ratio.above) * self.sample.sign(ratio.below)
        return self._signs[ratio]


class SymbolicEvaluator(Evaluator):
    def __init__(self, point: dict[Term, Any], piece: Piece, varying: frozenset[Term | None]) -> None:
        super().__init__(point, PRECISION)
        self.piece, self.varying = piece, varying  # the variables whose values may depend on α
        self._shared: dict[Term, Any] | None = None

    @staticmethod
    def on(piece: Piece) -> SymbolicEvaluator:
        return SymbolicEvaluator(piece.point, piece, frozenset([piece.alpha]))

    def __call__(self, term: Term) -> Any:
        if term.op == "num":
            return term.value
        at: Any = self
        free = term.free
        while at._outer and at._outer[1] not in free:
            at = at._outer[0]
        known = at.known
        if term in known:
            return known[term]
        if at._shared is not None and len(free.difference(at.piece.point)) == 1 and term in (known := at._shared):
            return known[term]
        if at.varying.isdisjoint(free):
            value = Evaluator.__call__(at, term)
        else:
            value = VALUES[term.op](at, term) if term.op in _RATIONAL else at._value(term)
        known[term] = value
        return value

    def with_value(self, bound: Term, value: Any) -> Any:
        piece = self.piece
        if bound in piece.point:
            raise Unknown(f"{bound} is both free and bound")
        varying = self.varying | {bound} if bound.sort == FUNCTION and piece.alpha else self.varying
        inner = SymbolicEvaluator({bound: value}, piece, varying)
        inner._outer = self, bound
        if bound.sort == VERTEX:
            inner._shared = piece.shared.setdefault((bound, value), {})
        return inner

    def _value(self, term: Term) -> Any:
        if term.op in SIGNS:
            left, right = (Ratio.of(self(side)) for side in term.args)
            return self.piece.sign(left + right * -1) in SIGNS[term.op]
        if term.op == "pow":
            base = self(term.args[0])
            if type(base) is not Ratio and type(self(term.args[1])) is not Ratio:  # without α it must stay a number
                return self.checked(VALUES["pow"](self, term))
            base, exponent = Ratio.of(base), self.integer(term.args[1])
            if exponent < 0 and self.piece.sign(base) == 0:
                raise Undefined("division by zero")
            return base**exponent
        if term.op not in ("root_rank", "rank", "walk_sum") or term.args[-1] is not self.piece.alpha:
            raise Unknown(f"{term} is not seen to be a rational function of {self.piece.alpha}")
        graph, *vertices = graph_and_vertices(self, term)
        if term.op == "walk_sum":
            return Ratio(*walks(graph, *vertices))
        return symbolic_ranks(graph)[vertices[0] if vertices else 0]
