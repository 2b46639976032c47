"""Close a comparison of rational functions: take off multiples of hypotheses until the coefficients show the sign."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from symrank.kernel.core.algebra.quotients import Quotient
from symrank.kernel.core.bounds.evident import SIGNS, Signs
from symrank.kernel.core.definedness import defined_parts
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.signs import SPELLINGS, has_signs, signs_of_product
from symrank.kernel.theories.polynomials.coefficients import signs_of_parts
from symrank.language.formulas import difference
from symrank.language.terms import ONE, Term, multiply
from symrank.provers.polynomials.positivity import may_keep_sign
from symrank.provers.proof import EVIDENT, Proof
from symrank.provers.search import Search, Stuck, Tactic
from symrank.provers.tactics import SPELT, readable

_MAX_HYPOTHESES, _MAX_TRIES = 4, 300
_ZERO, _POSITIVE, _ANY = SPELLINGS["=="], SPELLINGS[">"], SPELLINGS["any"]


class Piece(NamedTuple):
    factor: Quotient
    signs: Signs  # of the factor
    hypothesis: Term


def _signs(goal: Goal, value: Quotient) -> Signs | None:
    """None if the denominator is not evidently of one sign."""
    above, below = signs_of_parts(value, goal.bounds)
    return signs_of_product(above, below) if len(below) == 1 else None


@lru_cache(maxsize=256)
def _slopes(value: Quotient) -> dict[int, Quotient]:
    """The coefficient of each atom, other than a variable, in which the value is linear."""
    degrees = zip(value.ring.atoms, value.numerator.degrees(), value.denominator.degrees(), strict=False)
    linear = [index for index, (atom, above, below) in enumerate(degrees) if atom.op != "var" and above == 1 > below]
    return {index: value.over(value.numerator.derivative(index), value.denominator) for index in linear}


def _plan(
    goal: Goal, rest: Quotient, wanted: Signs, known: dict[Term, Quotient], depth: int, tries: Iterator[int]
) -> tuple[list[Piece], Quotient, Signs] | None:
    """Multiples of hypotheses and a remainder, with its signs, that add up to `rest`. Each takes one atom out."""
    if depth == 0:
        signs = _ZERO if rest.constant == 0 else None if wanted == _ZERO else _signs(goal, rest)
        return ([], rest, wanted) if signs is not None and signs <= wanted else None
    for hypothesis, value in known.items():
        for index, own in _slopes(rest).items():
            if not (other := _slopes(value).get(index)) or next(tries, None) is None:
                continue
            factor = own / other
            signs = _signs(goal, factor)
            if signs is None or not (piece := signs_of_product(signs, SIGNS[hypothesis.op])) <= wanted | _ZERO:
                continue
            others = {h: q for h, q in known.items() if h is not hypothesis}
            weaker = wanted if 0 in piece else wanted | _ZERO
            if found := _plan(goal, rest - factor * value, weaker, others, depth - 1, tries):
                return [Piece(factor, _ANY if piece == _ZERO else signs, hypothesis), *found[0]], *found[1:]
    return None


def directly(search: Search, goal: Goal) -> Proof:
    if goal.evident:
        return EVIDENT
    value = goal.algebra.quotient(difference(goal.conclusion))
    if value.constant is None and not may_keep_sign(goal, value):
        raise Stuck
    return search.apply(goal, "coefficients" if value.constant is None else "identity")


def _by_multiples(search: Search, goal: Goal, defined: Tactic) -> Proof:
    op = goal.conclusion.op
    usable = [h for h in goal.hypotheses if h.op in (("eq",) if op == "eq" else ("eq", "gt", "ge"))]
    value, *values = goal.algebra.quotients(difference(goal.conclusion), *map(difference, usable))
    known = dict(zip(usable, values, strict=True))

    def plain(part: Goal) -> Proof:
        return directly(search, part)

    def product(piece: Piece) -> Tactic:
        parts = [(readable(piece.factor), piece.signs), (difference(piece.hypothesis), SIGNS[piece.hypothesis.op])]
        if -1 in signs_of_product(piece.signs, SIGNS[piece.hypothesis.op]):  # "t < 0" is written "−t > 0"
            parts.append((-ONE, SPELLINGS["<"]))
        factors = [{"term": term, "power": 1, "sign": SPELT[signs]} for term, signs in parts]
        return lambda g: search.apply(g, "factors", factors=factors, by={0: defined, 1: plain, 2: plain})

    tries = iter(range(_MAX_TRIES))
    for depth in range(1, _MAX_HYPOTHESES + 1):
        for wanted in (_POSITIVE, SPELLINGS["<"]) if op == "ne" else (SIGNS[op],):
            if found := _plan(goal, value, wanted, known, depth, tries):
                pieces, rest, rest_signs = found
                summands = [
                    {"term": readable(f) * difference(h), "sign": SPELT[signs_of_product(signs, SIGNS[h.op])]}
                    for f, signs, h in pieces
                ]
                summands.append({"term": readable(rest), "sign": SPELT[rest_signs]})
                ways = [defined, *map(product, pieces), plain]
                return search.apply(goal, "summands", summands=summands, by=dict(enumerate(ways)))
    raise Stuck


def _multiplied_out(search: Search, goal: Goal, defined: Tactic) -> Proof:
    """Prove an equation without the divisors whose sign does not show."""
    inverses = (part for part in defined_parts(goal.conclusion) if part.op == "pow" and part.args[1] is -ONE)
    divisors = [part.args[0] for part in inverses if 0 in goal.bounds.signs(part.args[0])]
    if not divisors:
        raise Stuck
    whole = readable(goal.algebra.quotient(multiply([difference(goal.conclusion), *divisors])))
    factors = [{"term": whole, "power": 1, "sign": "=="}, *({"term": t, "power": -1, "sign": "!="} for t in divisors)]
    ways = dict.fromkeys(range(len(factors) + 1), defined) | {1: lambda g: _by_multiples(search, g, defined)}
    return search.apply(goal, "factors", factors=factors, by=ways)


def by_arithmetic(search: Search, goal: Goal, defined: Tactic) -> Proof:
    """`defined` proves that terms are defined."""
    if proof := search.attempt(goal, lambda g: directly(search, g)):
        return proof
    value = goal.algebra.quotient(difference(goal.conclusion))
    if value.constant is not None:
        raise Stuck
    if _signs(goal, value) is not None:
        return _by_multiples(search, goal, defined)
    if goal.conclusion.op == "eq":
        plain = search.attempt(goal, lambda g: _by_multiples(search, g, defined))
        return plain or _multiplied_out(search, goal, defined)

    def signed(term: Term, power: int) -> tuple[dict[str, object], Proof]:
        for sign in (">", "<") if power < 0 or goal.conclusion.op != "ge" else (">=", "<="):
            claim = goal.asking(has_signs(term, SPELLINGS[sign]))
            if proof := search.attempt(claim, lambda g: by_arithmetic(search, g, defined)):
                return {"term": term, "power": power, "sign": sign}, proof
        raise Stuck

    parts = [signed(value.ring.term(value.denominator), -1), signed(value.ring.term(value.numerator), 1)]
    by = {0: defined, 1: parts[0][1], 2: parts[1][1]}
    return search.apply(goal, "factors", factors=[factor for factor, _ in parts], by=by)  # type: ignore[arg-type]
