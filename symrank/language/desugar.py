"""The definition of each surface spelling in terms of the core operators."""

from functools import lru_cache

from symrank.language.errors import InputError
from symrank.language.formulas import FALSE, all_of, any_of, eq, ge, gt, implies, negate
from symrank.language.signature import INTEGER
from symrank.language.terms import E, Term, apply, body_at, fresh, number, subterms

_COMPARISONS = {"eq": "=", "ne": "<>", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_MIRROR = str.maketrans("<>", "><")


@lru_cache(maxsize=1 << 16)
def desugar(term: Term) -> Term:
    """The core term that means the same."""
    if term.op == "named":
        return desugar(term.args[0])
    if term.op in _COMPARISONS:
        left, right = term.args
        if infinite_sign(right):
            return _against_infinity(desugar(left), _COMPARISONS[term.op], infinite_sign(right))
        if infinite_sign(left):
            return _against_infinity(desugar(right), _COMPARISONS[term.op].translate(_MIRROR), infinite_sign(left))
    args = [desugar(arg) for arg in term.args]
    match term.op, args:
        case "oo", _:
            raise InputError("oo can only end a sum, a product or a limit, or be one whole side of a comparison")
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
        case (("series" | "infinite_product"), [index, body, first]):
            last = fresh("n", INTEGER, index, body, first)
            return apply("limit", last, apply("sum" if term.op == "series" else "product", index, body, first, last))
        case "limit_down", [n, body]:
            return apply("limit", n, body_at(apply("limit", n, body), -n))
        case "eq", [limit, value] if limit.op == "limit" and not _has_limit(value):
            return apply("tends", *limit.args, value)
        case "eq", [value, limit] if limit.op == "limit" and not _has_limit(value):
            return apply("tends", *limit.args, value)
        case "lt", [x, y]:
            return gt(y, x)
        case "le", [x, y]:
            return ge(y, x)
        case "not", [formula]:
            return negate(formula)
        case "implies", [premise, conclusion]:
            return implies(premise, conclusion)
        case "iff", [first, second]:
            return all_of([implies(first, second), implies(second, first)])
    return term.with_args(args)


def infinite_sign(term: Term) -> int:
    """1 for oo, -1 for -oo, else 0."""
    return 1 if term.op == "oo" else -infinite_sign(term.args[0]) if term.op == "neg" else 0


def _has_limit(term: Term) -> bool:
    return any(part.op == "limit" for part in subterms(term))


def _against_infinity(side: Term, allowed: str, sign: int) -> Term:
    """`side` compared with sign·∞, where `allowed` lists the outcomes that make the comparison true."""
    finite_outcome = "<" if sign > 0 else ">"
    if side.op != "limit":
        if _has_limit(side):
            raise InputError("only a limit or a series that stands alone can be compared with oo")
        defined = eq(side, side)
        return defined if finite_outcome in allowed else negate(defined)
    n, body = side.args
    same, opposite = (apply("grows", n, signed) for signed in ((body, -body) if sign > 0 else (-body, body)))
    return any_of([
        same if "=" in allowed else FALSE,
        any_of([apply("converges", n, body), opposite]) if finite_outcome in allowed else FALSE,
    ])  # fmt: skip
