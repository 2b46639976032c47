"""The definition of each surface spelling in terms of the core operators.

A formula is true, false or undefined. To judge a statement only its true points matter, and that lets
`limit(f, n, oo) == 5` become "f tends to 5", which is never undefined. Under a `not` only the false points matter.
"""

from functools import lru_cache

from symrank.language.errors import InputError
from symrank.language.formulas import TRUE, all_of, any_of, eq, ge, gt, implies, ne, negate
from symrank.language.operators import OPERATORS
from symrank.language.terms import ZERO, E, Term, apply, number, subterms

# The outcomes that make each comparison true.
COMPARISONS = {"eq": "=", "ne": "<>", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_OPPOSITES = {"eq": "ne", "ne": "eq", "lt": "ge", "ge": "lt", "le": "gt", "gt": "le"}
_MIRROR = str.maketrans("<>", "><")
_TRUE_POINTS, _FALSE_POINTS, _BOTH = 1, -1, 0


@lru_cache(maxsize=1 << 16)
def desugar(term: Term, keeps: int = _TRUE_POINTS) -> Term:
    """The core term that means the same; for a formula, one with the same true points."""
    op = term.op
    if op == "named":
        return desugar(term.args[0], keeps)
    if op in COMPARISONS:
        return _comparison(op, *term.args, keeps=keeps)
    match op, term.args:
        case _, ():
            if op == "oo":
                raise InputError("oo can only end a range or a limit, or be one whole side of a comparison")
        case "not", [formula]:
            return negate(desugar(formula, -keeps))
        case "implies", [premise, conclusion]:
            return implies(desugar(premise, -keeps), desugar(conclusion, keeps))
        case "iff", [first, second]:
            return all_of(desugar(apply("implies", *pair), keeps) for pair in ((first, second), (second, first)))
        case (("and" | "or" | "forall" | "exists"), args):
            return term.with_args(desugar(arg, keeps) for arg in args)
    if op in ("num", "var"):
        return term
    if (operator := OPERATORS[op]).defined_as and (meaning := operator.defined_as(*term.args)):
        core = desugar(meaning, keeps)
        where = desugar(operator.defined_where(*term.args)) if keeps < _TRUE_POINTS and operator.defined_where else None
        if where and keeps == _FALSE_POINTS:
            return implies(where, core)
        return any_of([core, all_of([negate(where), ne(ZERO**-1, 0)])]) if where and where is not TRUE else core
    return _arithmetic(term, [desugar(arg, _TRUE_POINTS if operator.total else _BOTH) for arg in term.args])


def _arithmetic(term: Term, args: list[Term]) -> Term:
    match term.op, args:
        case "neg", [x]:
            return -x
        case "sub", [x, y]:
            return x - y
        case "div", [x, y]:
            return number(x.value / y.value) if x.op == y.op == "num" and y.value != 0 else x / y
        case "sqrt", [x]:
            return x ** number(1, 2)
        case "exp", [x]:
            return E**x
        case "log_base", [x, base]:
            return apply("log", x) / apply("log", base)
        case "ceiling", [x]:
            return -apply("floor", -x)
    return term.with_args(args)


def _comparison(op: str, left: Term, right: Term, *, keeps: int) -> Term:
    if keeps == _FALSE_POINTS:
        return negate(_comparison(_OPPOSITES[op], left, right, keeps=_TRUE_POINTS))
    outcomes = COMPARISONS[op]
    if infinite_sign(left) and not infinite_sign(right):
        left, right, outcomes = right, left, outcomes.translate(_MIRROR)
    x = desugar(left)
    if infinite_sign(right):
        true = _against_infinity(x, outcomes, right)
        if keeps == _TRUE_POINTS:
            return true
        false = _against_infinity(x, "".join(set("<=>") - set(outcomes)), right)
        return any_of([true, all_of([negate(false), ne(x, x)])])  # where it is neither, x is undefined
    y = desugar(right)
    if op == "eq" and keeps == _TRUE_POINTS and (special := _compared(x, "=", y) or _compared(y, "=", x)):
        return special
    return gt(y, x) if op == "lt" else ge(y, x) if op == "le" else apply(op, x, y)


def infinite_sign(term: Term) -> int:
    """1 for oo, -1 for -oo, else 0."""
    return 1 if term.op == "oo" else -infinite_sign(term.args[0]) if term.op == "neg" else 0


def may_be_infinite(term: Term) -> bool:
    """Whether it holds a limit, a series or the like."""
    return any(part.args and OPERATORS[part.op].compared for part in subterms(term))


def _compared(side: Term, outcomes: str, other: Term) -> Term | None:
    compare = OPERATORS[side.op].compared if side.args else None
    return compare(side, outcomes, other) if compare else None


def _against_infinity(side: Term, outcomes: str, infinity: Term) -> Term:
    if special := _compared(side, outcomes, infinity):
        return special
    if may_be_infinite(side):
        raise InputError("only a limit or a series that stands alone can be compared with oo")
    defined = eq(side, side)
    return defined if ("<" if infinite_sign(infinity) > 0 else ">") in outcomes else negate(defined)
