"""Where books read a statement about limits in another way, it is refuted only if that reading fails too."""

from collections.abc import Iterator

from flint import fmpq

from symrank.kernel.core.definedness import conditions
from symrank.language.desugar import desugar, infinite_sign
from symrank.language.growth import approach_of, landau, landau_terms
from symrank.language.signature import INTEGER, REAL
from symrank.language.terms import ONE, ZERO, Term, add, apply, body_at, fresh, number, substitute, subterms
from symrank.provers.samples import value_at

Reading = tuple[str, Term]  # what to tell the user, and the part as it is read then
_NEAR = [fmpq(1, 1009), fmpq(3, 10**6 + 1), fmpq(7, 10**12 + 1)]


def other_readings(formula: Term) -> Iterator[tuple[str, Term]]:
    """For a formula without variables: advice, and the whole formula as it is read then."""
    for part in subterms(formula):
        readings = (_at_an_edge, _through_integers, _other_conventions, _signed_bases)
        for reading in readings if part.binds and not part.free else ():
            for advice, other in reading(part):
                yield advice, substitute(formula, {part: other})


def advice_at_edges(formula: Term) -> list[str]:
    parts = (part for part in subterms(formula) if part.binds and not part.free)
    return [advice for part in parts for advice, _ in _at_an_edge(part)]


def _only_side(x: Term, term: Term, point: Term) -> int:
    """The side of the point on which the term is defined, if it seems to be undefined on the other. Else 0."""
    defined = conditions(desugar(term))

    def is_outside(side: int) -> bool:
        return any(value_at(defined, {x: desugar(point) + side * gap}, 256) is False for gap in _NEAR)

    return is_outside(-1) - is_outside(1)


def _at_an_edge(part: Term) -> Iterator[Reading]:
    x, body = part.args[:2]
    if part.op == "limit_at" and (side := _only_side(x, body, part.args[2])):
        other = apply("limit_above" if side > 0 else "limit_below", *part.args)
    elif part.op == "asymptotically" and (found := approach_of(body))[1] == 0 and not infinite_sign(found[0]):
        terms = landau_terms(body)
        plain = substitute(add(body.args), {term: term.args[0] for term in terms})
        if not (side := _only_side(x, plain, found[0])):
            return
        other = part.with_args([x, substitute(body, {t: t.with_args([*t.args[:3], number(side)]) for t in terms})])
    else:
        return
    where, sign = ("above", "+") if side > 0 else ("below", "-")
    advice = f"The term is defined only as {x} comes from {where}, and books differ on what a two-sided limit is there."
    yield f"{advice} Write '{sign}' after the point.", other


def _through_integers(part: Term) -> Iterator[Reading]:
    n = part.args[0]
    upward = part.op == "limit" or (part.op == "asymptotically" and approach_of(part.args[1])[0].op == "oo")
    if upward and n.sort == REAL:
        sums = (each for each in subterms(part.args[1]) if each.op in ("sum", "product"))
        if any(n in each.args[3].free for each in sums):
            whole = fresh(n.value, INTEGER, part)
            meant = part.with_args([whole, body_at(part, whole)])
            yield (
                f"It fails for real {n}, but {n} ends a sum or a product: declare it integer.",
                meant,
            )


def _other_conventions(part: Term) -> Iterator[Reading]:
    if part.op != "asymptotically":
        return
    x, comparison = part.args
    left, right = comparison.args

    def read_as(other: Term) -> Term:
        return part.with_args([x, other])

    if comparison.op == "equivalent" and x.sort == REAL:
        at_zero = apply("eq", left, right * (1 + landau("small_o", ONE, x, ZERO, side="+")))
        yield f"It fails as {x} tends to oo. For {x} near 0, write f == g*(1 + o(1, ({x}, 0))).", read_as(at_zero)
    if right.op == "big_omega" and not landau_terms(left):
        often = apply("not", read_as(apply("eq", left, apply("small_o", *right.args))))
        yield "It fails for Knuth's Omega. For that of Hardy and Littlewood, write not f == o(g).", often
    elif right.op != "big_theta" or landau_terms(left):
        for term in (term for term in landau_terms(right) if term.op in ("big_omega", "big_theta")):
            flipped = substitute(right, {term: term.with_args([-term.args[0], *term.args[1:]])})
            advice = f"It fails because, within an expression, {term} has the sign of {term.args[0]}."
            yield advice, read_as(comparison.with_args([left, flipped]))


def _signed_bases(part: Term) -> Iterator[Reading]:
    """The kernel takes a base with O terms as positive, and a denominator too if the left side has such terms."""
    if part.op != "asymptotically":
        return
    x, comparison = part.args
    for each in subterms(comparison):
        is_power = each.op == "pow" and not (each.args[1].op == "num" and each.args[1].value in range(1, 9))
        is_quotient = each.op == "div" and landau_terms(comparison.args[0])
        base = each.args[each.op == "div"] if is_power or is_quotient else ONE
        inside = landau_terms(base)
        if not (terms := inside or (landau_terms(each.args[1]) if is_power else [])):
            continue
        advice = f"Here {base} is read as positive, which it need not be."
        typical = substitute(base, {t: t.args[0] if t.op in ("big_omega", "big_theta") else ZERO for t in inside})
        if_positive = apply("big_o", apply("if", apply("gt", typical, 0), 1, 0), *terms[0].args[1:])
        yield advice, apply("implies", part.with_args([x, apply("eq", ONE, if_positive)]), part)
        # A whole power has a value at any base, and 2 + O(1) reaches 0 and beyond.
        if is_power and each.args[1].sort == INTEGER and any(t.op == "big_o" for t in inside):
            yield advice, part.with_args([x, apply("eq", ZERO, base)])
    for each in (each for each in subterms(comparison.args[0]) if each.op in ("log", "log_base")):
        if (terms := landau_terms(each.args[0])) and each.args[0].op != "big_theta":
            typical = substitute(each.args[0], {t: t.args[0] if t.op == "big_theta" else ZERO for t in terms})
            near = part.with_args([x, apply("eq", each.args[0], apply("big_theta", typical, *terms[0].args[1:]))])
            yield f"Here {each} is undefined for some of the functions that O allows.", apply("implies", near, part)
