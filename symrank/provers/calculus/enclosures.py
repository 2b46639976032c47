"""Inequalities with room to spare on a bounded box: subdivide until Taylor forms show the sign."""

from contextlib import suppress
from functools import partial
from typing import Any

from flint import arb, ctx, fmpq

from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.evaluate import Undefined, Unknown
from symrank.kernel.core.functions import FUNCTIONS
from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.calculus.enclosure import box_of, halves, inside, lowest_face, values_on
from symrank.kernel.theories.calculus.taylor_forms import Box, balls, taylor
from symrank.language.formulas import difference, ge
from symrank.language.signature import INTEGER, NUMERIC, REAL
from symrank.language.terms import ONE, Term, number, subterms
from symrank.provers.proof import Proof
from symrank.provers.samples import sampled_signs, value_at
from symrank.provers.search import Search, Stuck
from symrank.provers.tactics import by_identity, drop, have, outer_parts, rewrite

PRECISION = 192
_MAX_VARIABLES = 10
_MAX_DEPTH = 44
_MAX_SINGULAR_DEPTH = 12
_PIECES_PER_EFFORT = 1500
_TRANSCENDENTAL = ("pi", "e", "root", *(op for op, row in FUNCTIONS.items() if row.series and op != "abs"))


def is_analytic(term: Term) -> bool:
    """Whether the term is more than a rational function, even with integers in exponents."""
    return any(
        part.op in _TRANSCENDENTAL or (part.op == "pow" and part.args[1].sort != INTEGER) for part in subterms(term)
    )


def is_bounded(goal: Goal) -> bool:
    return all(x.sort in NUMERIC and not any(end.infinite for end in goal.bounds.of(x)) for x in goal.conclusion.free)


def _ball(term: Term, box: Box, order: int) -> Any:
    try:
        with ctx.workprec(PRECISION):
            return values_on(term, box, order)
    except (Unknown, Undefined):
        return arb("inf")


def _settles(goal: Goal, value: Any) -> bool:
    if isinstance(value, fmpq) and value == 0:
        return goal.conclusion.op == "ge"
    return arb(value).is_finite() and (value != 0 if goal.conclusion.op == "ne" else value > 0)


def _possible_fall(term: Term, box: Box, x: Term) -> float:
    """About how far the term may fall as x leaves the middle of its range."""
    low, high = box[x]
    point, radius = balls(box), (high - low) / 2
    bend = taylor(term, x, point, 2)[2]
    slope = taylor(term, x, point | {x: arb(low + radius)}, 1)[1]
    return float(abs(slope).upper() * radius - min(bend.lower(), 0) * radius**2)


def _split_variable(term: Term, box: Box, whole: Box) -> Term:
    """The variable that widens the ball most, unless another has been left far wider."""
    share = {x: (high - low) / (whole[x][1] - whole[x][0]) for x, (low, high) in box.items() if high > low}
    if len(share) <= 1:
        return next(iter(share or box))
    widest = max(share.values())
    with suppress(Unknown, Undefined), ctx.workprec(PRECISION):
        return max((x for x in share if share[x] * 4096 >= widest), key=partial(_possible_fall, term, box))

    def left_over(x: Term) -> tuple[float, Any]:
        ball = arb(_ball(term, {**box, x: ((box[x][0] + box[x][1]) / 2,) * 2}, 0))
        return float(ball.rad()) if ball.is_finite() else float("inf"), -share[x]

    return min((x for x in share if share[x] * 8 >= widest), key=left_over)


def _face(term: Term, box: Box) -> tuple[Term, Box] | None:
    for x in (x for x, (low, high) in box.items() if low < high):
        with ctx.workprec(PRECISION):
            if face := lowest_face(term, box, x):
                return x, face
    return None


def is_box(goal: Goal) -> bool:
    """Whether each hypothesis bounds one real variable by a fraction."""
    forms = [linear_form(difference(h)) if h.op in ("gt", "ge") else {} for h in goal.hypotheses]
    return all([(atom.op, atom.sort) for atom in form if atom is not ONE] == [("var", REAL)] for form in forms)


def subdivide(search: Search, goal: Goal, budget: int = _PIECES_PER_EFFORT) -> Proof:
    term, whole = difference(goal.conclusion), box_of(goal)
    orders = (0, 3, 20) if len(whole) == 1 else (0, 2)
    by_faces = len(whole) > 1 and goal.conclusion.op != "ne" and is_box(goal)
    pieces: list[dict[str, Any]] = []
    left: list[Proof] = []
    pending = [(whole, 0)]
    while pending:
        search.check_time()
        box, depth = pending.pop()
        plain = _ball(term, box, 0)
        if by_faces and not _settles(goal, plain) and (face := _face(term, box)):
            pieces.append({"face": face[0]})
            pending.append((face[1], depth))
            continue
        order = next((k for k in orders if _settles(goal, _ball(term, box, k) if k else plain)), None)
        if order is not None:
            pieces.append({"order": order})
            continue
        centre = {x: number((low + high) / 2) for x, (low, high) in box.items()}
        fails = value_at(goal.conclusion, centre) is False
        finite = arb(plain).is_finite()
        if (fails or not finite) and not (by_faces and any(low == high for low, high in box.values())):
            # Outside a domain that is not a box, or at a singular edge, exact intervals may do.
            piece = inside(goal, box)
            if piece.evident:
                pieces.append({})
                left.append(search.prove(piece))
                continue
        if fails and (by_faces or all(value_at(h, centre) is not False for h in goal.hypotheses)):
            raise Stuck
        if (
            depth > (_MAX_DEPTH if finite or len(box) == 1 else _MAX_SINGULAR_DEPTH) + 8 * len(box)
            or len(pieces) > budget
        ):
            search.wanted_more |= len(pieces) > budget
            raise Stuck
        x = _split_variable(term, box, whole)
        pieces.append({"halve": x})
        pending += [(half, depth + 1) for half in halves(box, x)]
    return Proof("enclose", {"precision": PRECISION, "pieces": pieces}, tuple(left))


def touches_at_a_corner(goal: Goal, *, or_breaks: bool = True) -> bool:
    """Whether the sides meet there or, with `or_breaks`, are undefined."""
    corners: list[dict[Term, Term]] = [{}]
    for x, ends in box_of(goal).items():
        corners = [corner | {x: number(end)} for corner in corners for end in ends]
    values = (value_at(difference(goal.conclusion), corner, PRECISION) for corner in corners)
    return any(or_breaks if value is None else not (value > 0 or value < 0) for value in values)


def _applies(goal: Goal) -> bool:
    claim = goal.conclusion
    return claim.op in ("gt", "ge", "ne") and 0 < len(claim.free) <= _MAX_VARIABLES and is_bounded(goal)


def by_few_enclosures(search: Search, goal: Goal) -> Proof | None:
    """Before any split into cases, which would lose the box."""
    count = len(goal.conclusion.free)
    roomy = count >= 3 and is_box(goal)  # too many variables for the exact methods to be quick
    if not (_applies(goal) and (roomy or is_analytic(goal.conclusion))) or touches_at_a_corner(goal):
        return None
    if not is_box(goal) and any(part.op == "root" for part in outer_parts(*goal.formulas)):
        return None  # the domain is likely to end at that root, and no box does
    return subdivide(search, goal, 400 * count if roomy else 300 if count == 1 or is_box(goal) else 40)


def up_to_a_tail(search: Search, goal: Goal) -> Proof | None:
    """On a half-line or the line, if the ranges of the functions settle the matter far out."""
    claim = goal.conclusion
    if claim.op not in ("gt", "ge") or len(claim.free) != 1 or not is_analytic(claim) or is_bounded(goal):
        return None
    (x,) = claim.free
    if x.sort != REAL or not is_box(goal):
        return None
    tails = []
    for side, end in enumerate(goal.bounds.of(x)):
        tests = (ge(x, size) if side else ge(-size, x) for size in (8, 256) if end.infinite)
        tails += [next((test for test in tests if goal.assuming(test).evident), None)] * end.infinite
    return None if None in tails else _between(search, list(filter(None, tails)), goal)


def _between(search: Search, tails: list[Term], goal: Goal) -> Proof:
    if tails:
        return search.apply(goal, "cases", test=tails[0], then=partial(_between, search, tails[1:]))
    if goal.bounds.contradictory or not (proof := by_few_enclosures(search, goal)):
        raise Stuck
    return proof


def by_signs_inside(search: Search, goal: Goal) -> Proof | None:
    """Drop the bars around a function that keeps one sign. Cases would cut the domain at awkward places."""
    claim = goal.conclusion
    bars = [part for part in outer_parts(claim) if part.op == "abs" and part.free]
    if claim.op not in ("gt", "ge") or len(claim.free) != 1 or not all(side.free for side in claim.args):
        return None
    for part in bars if is_analytic(claim) else ():
        if len(signs := sampled_signs(part.args[0], goal) - {0}) == 1:
            size = part.args[0] if 1 in signs else -part.args[0]
            by = partial(have, search, formulas=[ge(size, 0)], then=by_identity(search))
            return rewrite(search, goal, part, size, by=by)
    return None


def by_enclosures(search: Search, goal: Goal) -> Proof | None:
    if not _applies(goal) or touches_at_a_corner(goal, or_breaks=False):
        return None
    return subdivide(search, goal, _PIECES_PER_EFFORT * (1 + search.effort) ** 2)


def _with_bars_alone(search: Search, goal: Goal) -> Proof | None:
    """Solve the inequality for an absolute value that it bounds from above."""
    if all(part.op != "abs" for part in subterms(goal.conclusion)):
        return None
    quotient = goal.algebra.quotient(difference(goal.conclusion))
    ring = quotient.ring
    for bars in (atom for atom in quotient.atoms if atom.op == "abs" and is_analytic(atom)):
        slope, rest = map(ring.term, divmod(quotient.numerator, ring.generator(bars).numerator))
        if goal.bounds.signs(slope / ring.term(quotient.denominator)) == {-1}:
            solved = goal.conclusion.with_args([goal.algebra.canonical(rest / -slope), bars])
            return have(search, goal, [solved], then=search.simply)
    return None


def by_both_signs(search: Search, goal: Goal) -> Proof | None:
    """|g| <= h as g <= h and −g <= h: a case split on the sign of g would cut the domain at awkward places."""
    claim = goal.conclusion
    if claim.op not in ("gt", "ge"):
        return None
    if claim.args[1].op != "abs":
        return _with_bars_alone(search, goal)
    if not is_analytic(claim.args[1]) and not any(part.op in ("sum", "product") for part in subterms(claim.args[1])):
        return None
    bound, (inner,) = claim.args[0], claim.args[1].args
    both = [claim.with_args([bound, side]) for side in (inner, -inner)]

    def unfolded(side: Term, case: Goal) -> Proof:
        return rewrite(search, case, claim.args[1], side, by=by_identity(search), everywhere=False)

    def finish(known: Goal) -> Proof:
        ways = {1: partial(unfolded, inner), 2: partial(unfolded, -inner)}
        return search.apply(known, "cases", test=ge(inner, 0), by=ways)

    def alone(side: Goal) -> Proof:
        return drop(search, side, both.__contains__)

    if bound.op == "abs" and goal.bounds.signs(bound.args[0]) >= {-1, 1}:
        return search.apply(goal, "cases", test=ge(bound.args[0], 0))
    return have(search, goal, both, by=alone, then=finish)
