"""What O, o, Omega, Theta and ~ mean, as x tends to a point. Their constants may depend on all other variables.

    f = O(g)   |f| <= C·|g| in the end, for some C         f = Omega(g)   g = O(f)
    f = o(g)   the same, for every C > 0                    f = Theta(g)   both O(g) and Omega(g)

So f is 0 in the end wherever g is, and f/g, read as 0 there, is bounded or tends to 0. f ~ g says f − g = o(g).
An expression with such terms is a set of functions, and == says that the left set is part of the right one. In an
expression Omega(g) and Theta(g) have the sign of g, as 2**-Omega(n) needs, and the base of a real power is positive.
"""

from dataclasses import dataclass
from functools import reduce

from symrank.kernel.theories.limits.operators import evidently_defined
from symrank.language.desugar import COMPARISONS, desugar, infinite_sign
from symrank.language.errors import InputError
from symrank.language.formulas import TRUE, all_of, any_of, eq, ge, ne
from symrank.language.growth import LANDAU, SIDES, approach_of, landau_terms
from symrank.language.operators import OPERATORS
from symrank.language.printing import show
from symrank.language.signature import NUMERIC, REAL, TRUTH, Operator
from symrank.language.terms import ONE, ZERO, E, Term, add, apply, fresh, multiply, substitute, subterms

_MAX_POWER, _MAX_SIZES = 8, 300
_BOUNDED_BELOW = ("big_omega", "big_theta")


@dataclass(frozen=True)
class Linear:
    """The set main + Σ O(big) + Σ o(small)."""

    main: Term
    big: tuple[Term, ...] = ()
    small: tuple[Term, ...] = ()


def _times(a: Term, b: Term) -> Term:
    return b if a is ONE else a if b is ONE else a * b


def _sum(parts: list[Linear]) -> Linear:
    main = add(part.main for part in parts if part.main is not ZERO)
    return Linear(main, tuple(g for p in parts for g in p.big), tuple(g for p in parts for g in p.small))


def _product(p: Linear, q: Linear) -> Linear:
    """Multiplying out loses nothing: the values at each x form an interval, which reaches each of the products."""

    def products(these: tuple[Term, ...], those: tuple[Term, ...]) -> tuple[Term, ...]:
        return tuple(_times(a, b) for a in these for b in those)

    a, b = ((each.main,) if each.main is not ZERO or not (each.big or each.small) else () for each in (p, q))
    big = products(p.big, b + q.big) + products(a, q.big)
    small = products(p.small, b + q.big + q.small) + products(a + p.big, q.small)
    if len(big + small) > _MAX_SIZES:
        raise InputError(f"multiplied out, this has more than {_MAX_SIZES} O terms")
    return Linear(add(products(a, b)), big, small)


def _spelt_out(term: Term) -> Term:
    """The same term, with a sum, a product, a power of e or a logarithm on top if it can be."""
    match term.op, term.args:
        case "neg", (x,):
            return -x
        case "sub", (x, y):
            return x - y
        case "div", (x, y):
            return x / y
        case "exp", (x,):
            return E**x
        case "sqrt", (x,):
            return x ** apply("div", 1, 2)
        case "log_base", (x, base):
            return apply("log", x) / apply("log", base)
        case "pow", (x, y) if y.op == "num" and y.value.q == 1 and 1 <= y.value <= _MAX_POWER:
            return apply("mul", *[x] * int(y.value))
    return term


def _linear(term: Term) -> Linear | None:
    if not landau_terms(term):
        return Linear(term)
    if term.op in ("big_o", "small_o"):
        return Linear(ZERO, term.args[:1]) if term.op == "big_o" else Linear(ZERO, (), term.args[:1])
    term = _spelt_out(term)
    parts = [part for arg in term.args if term.op in ("add", "mul") and (part := _linear(arg))]
    if len(parts) < len(term.args):
        return None
    return _sum(parts) if term.op == "add" else reduce(_product, parts)


def _quotient(f: Term, g: Term, at_zero: Term) -> Term:
    return f if g is ONE else f / g if g.op == "num" and g is not ZERO else apply("if", eq(g, 0), at_zero, f / g)


def _size(sizes: tuple[Term, ...]) -> Term:
    return sizes[0] if len(sizes) == 1 else add(apply("abs", g) for g in sizes)


def _unreadable(term: Term) -> InputError:
    return InputError(
        f"{show(term)} has no agreed meaning: O terms may be added and multiplied, and one such part may stand in an "
        "exponent, a base, a denominator or a logarithm"
    )


class _Approach:
    """Formulas about x as it moves through `place`, a term in which x tends to ∞."""

    def __init__(self, x: Term, place: Term, comparison: Term) -> None:
        self.x, self.place, self.taken = x, place, [x, comparison]

    def claim(self, op: str, body: Term, *rest: Term) -> Term:
        return apply(op, self.x, substitute(body, {self.x: self.place}), *rest)

    def constant(self) -> Term:
        self.taken.append(fresh("C", REAL, *self.taken))
        return self.taken[-1]

    def vanishes_with(self, f: Term, g: Term) -> list[Term]:
        return [] if g.op == "num" and g is not ZERO else [self.claim("eventually", any_of([ne(g, 0), eq(f, 0)]))]

    def within(self, f: Term, big: tuple[Term, ...], small: tuple[Term, ...] = ()) -> Term:
        if big and small:
            c, zero = self.constant(), 0 * _size(big + small)
            beyond = apply("max", apply("abs", f) - c * apply("abs", _size(big)), 0)
            general = apply("exists", c, self.within(beyond, (), small))
            return any_of([general, self.within(f + zero, (), small), self.within(f + zero, big)])  # they imply it
        ratio = _quotient(f, g := _size(big or small), ZERO)
        claim = self.claim("bounded", ratio) if big else self.claim("tends", ratio, ZERO)
        return all_of([*self.vanishes_with(f, g), claim])

    def of_order(self, f: Term, term: Term) -> Term:
        """f = Omega(g) or f = Theta(g), whatever the signs."""
        g = term.args[0]
        return all_of([self.within(g, (f,)), *[self.within(f, (g,))] * (term.op == "big_theta")])

    def member(self, f: Term, written: Term, *, convex: bool) -> Term:
        """Undo the operations around the O terms. If `convex`, a denominator is positive like any other base."""
        if linear := _linear(written):
            return self.within(f if linear.main is ZERO else f - linear.main, linear.big, linear.small)
        if written.op in _BOUNDED_BELOW:
            return all_of([self.of_order(f, written), self.claim("eventually", ge(f * written.args[0], 0))])
        term = _spelt_out(written)
        moving = [arg for arg in term.args if landau_terms(arg)]
        if len(moving) != 1:
            raise _unreadable(written)
        inner, others, needed = moving[0], [arg for arg in term.args if arg is not moving[0]], []
        if term.op == "add":
            f -= add(others)
        elif term.op == "mul":  # where the other factors are 0, any member of the set serves
            parts = [q for p in map(_spelt_out, subterms(inner)) for q in (p, *p.args)]
            in_log = any(p.op in ("log", "log_base") and landau_terms(p) for p in subterms(inner))
            in_base = in_log or any(p.op == "pow" and p.args[0].op == "big_o" for p in parts)
            nonzero = (*_BOUNDED_BELOW, "big_o") if in_base else _BOUNDED_BELOW
            typical = {t: t.args[0] if t.op in nonzero else ZERO for t in landau_terms(inner)}
            needed = self.vanishes_with(f, multiply(others))
            f = _quotient(f, multiply(others), substitute(inner, typical))
        elif term.op == "log":
            f = E**f
        elif term.op != "pow":
            raise _unreadable(written)
        elif term.args[1] is -ONE and not convex:
            f = f**-1
        else:
            base, exponent = term.args
            f, inner = apply("log", f), exponent if base is E else exponent * apply("log", base)
        return all_of([*needed, self.member(f, inner, convex=convex)])

    def included(self, left: Term, right: Term) -> Term:
        if left.op == "big_theta" and right.op in _BOUNDED_BELOW:  # alone on both sides, they have no sign
            left = left.args[0]
        if not landau_terms(left):
            return self.of_order(left, right) if right.op in _BOUNDED_BELOW else self.member(left, right, convex=False)
        if (inner := _linear(left)) and (outer := _linear(right)):
            parts = [self.within(g, outer.big, outer.small) for g in inner.big]
            parts += [self.within(g, outer.big + outer.small) for g in inner.small]
            return all_of([self.member(inner.main, right, convex=True), *parts])
        # The left side is monotone in each O term, and the right set holds what lies between its members. So it is
        # enough to take constant multiples.
        constants: dict[Term, bool] = {}
        formula = self.member(self._multiples(left, constants), right, convex=True)
        for c, positive in reversed(constants.items()):
            formula = apply("forall", c, any_of([ge(0, c), formula]) if positive else formula)
        return formula

    def _multiples(self, written: Term, constants: dict[Term, bool]) -> Term:
        if not landau_terms(written):
            return written
        if written.op in ("big_o", "big_theta"):
            constants[c := self.constant()] = written.op == "big_theta"
            if len(constants) > _MAX_POWER:
                raise InputError(f"the left side may have at most {_MAX_POWER} O terms here")
            return _times(c, written.args[0])
        if written.op in LANDAU:
            raise InputError(f"{LANDAU[written.op]} cannot stand on the left here: write the function that is meant")
        term = _spelt_out(written)
        if term.op not in ("add", "mul", "pow", "log"):
            raise _unreadable(written)
        args = [self._multiples(arg, constants) for arg in term.args]
        return E ** (args[1] * apply("log", args[0])) if term.op == "pow" and args[0] is not E else term.with_args(args)

    def meaning(self, comparison: Term) -> Term:
        left, right = comparison.args
        if comparison.op == "equivalent":
            return self.within(left - right, (), (right,))
        if not landau_terms(right):
            raise InputError("an equation with O is read from left to right, so its right side needs one")
        if comparison.op == "eq":
            return self.included(left, right)
        if comparison.op not in ("le", "ge") or landau_terms(left) or not (linear := _linear(right)):
            raise InputError("O terms are compared by ==, or as in f <= g + O(h)")
        excess = left - linear.main if comparison.op == "le" else linear.main - left
        return self.within(apply("max", excess, 0), linear.big, linear.small)


def _asymptotically(x: Term, comparison: Term) -> Term:
    terms = landau_terms(comparison)
    if comparison.op not in (COMPARISONS if terms else ["equivalent"]):
        raise InputError("this is no comparison of growth")
    if any(part.op in ("add", "mul") and len(part.args) < 2 for part in subterms(comparison)):
        raise InputError("a sum or a product of one term would not show, and changes how Omega is read")
    if any(landau_terms(term.args[0]) for term in terms):
        _alone()
    for term in terms:
        if term.args[1:] != (x, *terms[0].args[2:]) or term.args[3] not in (ONE, ZERO, -ONE) or x in term.args[2].free:
            raise InputError("the O terms of one comparison must have the same variable, and a fixed point and side")
    point, side = approach_of(comparison)
    if infinite_sign(point):
        places = [x if infinite_sign(point) > 0 else -x]
    elif x.sort != REAL:
        raise InputError(f"{x} is an integer, and can tend only to oo or -oo")
    else:
        gaps = [x**-1] * (side >= 0) + [-(x**-1)] * (side <= 0)
        places = [gap if point is ZERO else point + gap for gap in gaps]
    # The sides need not mention x, and then nothing else asks for the point to be defined.
    located = TRUE if infinite_sign(point) or evidently_defined(desugar(point)) else eq(point, point)
    return all_of([located, *(_Approach(x, place, comparison).meaning(comparison) for place in places)])


def _refuse_signed_bases(written: Term) -> None:
    """Reading a base as positive only makes a comparison harder to prove, and would make its negation easier."""
    if landau_terms(written) and written.op not in LANDAU:
        term = _spelt_out(written)
        base = term.args[0] if landau_terms(term.args[0]) or term.op != "pow" else desugar(term.args[0])
        if term.op == "pow" and not (base is E or (base.op == "num" and base.value > 0)):
            raise InputError(f"{show(written)} cannot be negated, since its base may have any sign: use exp and log")
        if term.op == "log" and base.op not in _BOUNDED_BELOW:
            raise InputError(f"{show(written)} cannot be negated, since its argument may have any sign")
        for arg in term.args:
            _refuse_signed_bases(arg)


def _defined_in_the_end(x: Term, comparison: Term) -> Term:
    """The point is, and a typical member of each side, so that `not` cannot make a truth of what has no meaning."""
    _refuse_signed_bases(comparison)
    left, right = comparison.args
    if right.op in _BOUNDED_BELOW and landau_terms(left) and left.op != "big_theta":
        raise InputError(f"{show(comparison)} cannot be negated, since its right side may have any sign")
    point, side = approach_of(comparison)
    tiny, bounded = apply("abs", x**-1 if infinite_sign(point) else x - point), apply("big_o", 1, x, point, side)
    typical = {t: t.args[0] * tiny if t.op == "small_o" else t.args[0] for t in landau_terms(comparison)}
    members = (substitute(each, typical) for each in comparison.args)
    parts = [apply("asymptotically", x, eq(f - f, bounded)) for f in members if not evidently_defined(desugar(f))]
    return all_of(parts if infinite_sign(point) else [eq(point, point), *parts])


def _alone(*args: Term) -> Term:
    raise InputError("O, o, Omega and Theta stand in a comparison, as in f == g + O(h), and not within each other")


def _text(term: Term) -> str:
    size, x, point, side = term.args
    said = "".join(f", '{spelling}'" for spelling, sign in SIDES.items() if sign and sign == side.value)
    return f"{LANDAU[term.op]}({show(size)}{f', ({show(x)}, {show(point)}{said})' * (x is not ZERO)})"


def _with_variable(term: Term) -> str:
    """An O term names the variable that moves. f ~ g must too, if there is another."""
    x, comparison = term.args
    is_plain = comparison.op != "equivalent" or not any(v.sort in NUMERIC for v in term.free)
    return show(comparison) if is_plain else f"({comparison} as {x} -> oo)"


OPERATORS.declare({
    **dict.fromkeys(LANDAU, Operator((REAL,) * 4, REAL, text=_text, defined_as=_alone)),
    "equivalent": Operator((REAL, REAL), TRUTH, text=lambda term: " ~ ".join(map(show, term.args)), defined_as=_alone),
    "asymptotically": Operator(
        (REAL, TRUTH), TRUTH, binds=True, text=_with_variable, defined_as=_asymptotically,
        defined_where=_defined_in_the_end,
    ),
})  # fmt: skip
