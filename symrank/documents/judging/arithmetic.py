"""Whether a link without letters is plainly false, and not just by its units, its arithmetic or its rounding."""

import math
import re

from symrank.documents.context.links import Link
from symrank.documents.judging.assertion import SMALLEST
from symrank.documents.judging.estimates import value
from symrank.documents.judging.symbols import is_evaluation, size
from symrank.language.terms import PI, E, Term, subterms

_ROUGHLY = re.compile(r"approximat|estimat|taylor|roughly|about|error|numerical|round|truncat")
# Also a mixed number, the digits of another base, and digits that stand apart.
_UNITS = re.compile(
    r"%|\\circ|\\degree|\\\$|\d\s*\\[td]?frac\s*\{?\d+\}?\{?\d|\d\}?_(?!\{?-?[\d\\a-z ]*\}?\^)|\d\\?[ ~]\d"
)
_OF_ANALYSIS = ("log", "sqrt", "sin", "cos", "tan", "binomial", "factorial")


def has_decimals(link: Link) -> bool:
    return bool(re.search(r"\.\d", link.latex))


def is_plainly_false(link: Link, term: Term, *, is_vouched: bool) -> bool:
    """`is_vouched` says that its neighbours agree in ordinary arithmetic."""
    if _UNITS.search(link.latex) or all(side.op == "num" for side in term.args[:2]):
        return False
    if all(map(_is_numeral, term.args[:2])) and size(term) <= 5 and not has_decimals(link):
        return False  # a bare 0 = 1/2 is shown for its absurdity
    if not is_vouched and _may_be_other_arithmetic(link, term):
        return False
    x, y = (value(side, {}) for side in term.args[:2])
    if not (isinstance(x, float) and isinstance(y, float)):
        # Two limits that are both infinite are equal to an author, and undefined to the kernel.
        is_alike = all(map(is_evaluation, term.args)) and float not in (type(x), type(y))
        return term.op != "approx" and not has_decimals(link) and not is_alike
    is_scaled = y and any(abs(x / y - k) < 0.02 * k for k in (100, 0.01, 1e3, 1e-3))  # percent, or thousands
    return not (is_scaled and any(map(_is_numeral, term.args[:2]))) and not _may_be_rounded(link, term, x, y)


def _is_numeral(term: Term) -> bool:
    return term.op in ("num", "oo") or (term.op in ("neg", "div") and all(map(_is_numeral, term.args)))


def _may_be_other_arithmetic(link: Link, term: Term) -> bool:
    parts, topics = list(subterms(term)), link.setting.topics
    if any(p.op in ("sin", "cos", "tan") and p.args[0].op == "num" and p.args[0].value >= 10 for p in parts):
        return True  # degrees
    if is_evaluation(term) or any(part.op in _OF_ANALYSIS for part in parts):
        return False
    # e and π may be variables, but a step that only carries π along is arithmetic either way.
    is_carried = all(PI in subterms(side) for side in term.args) and size(term) >= SMALLEST
    has_constant = E in parts or (PI in parts and (not is_carried or "probability" in topics))
    return "modular" in topics or (has_constant and term.op == "eq")


def _may_be_rounded(link: Link, term: Term, x: float, y: float) -> bool:
    gap, larger = abs(x - y), max(abs(x), abs(y))
    decimals = re.findall(r"\d*\.\d+", link.latex)
    if term.op == "approx":
        is_exact = len(decimals) == 1 and len(decimals[0].replace(".", "").lstrip("0")) >= 3
        # Beside a sum or an integral, the digits may be those of a numerical method.
        leeway = 0.4 if not is_exact or _ROUGHLY.search(link.setting.words) else 0.05 * is_evaluation(term)
        return not decimals or gap <= max(3 * value(term.args[2], {}), leeway * larger)
    if term.op == "eq" and decimals:
        unit = max(10.0 ** -len(each.partition(".")[2]) for each in decimals)
        return gap <= max(3 * unit, 0.05 * larger * (len(decimals) > 1))
    is_whole = term.op == "eq" and any(side.op == "num" for side in term.args)
    is_cut = "/" in link.latex and math.floor(max(x, y)) == min(x, y)  # as programs divide
    return is_whole and not (x.is_integer() and y.is_integer()) and gap < 1 and (is_cut or min(abs(x), abs(y)) > 5)
