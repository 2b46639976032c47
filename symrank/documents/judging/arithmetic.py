"""Whether a link without letters is plainly false, and not just by its units, its arithmetic or its rounding."""

import math
import re

from symrank.documents.context.links import Link
from symrank.documents.judging.assertion import SMALLEST
from symrank.documents.judging.estimates import Undefined, value
from symrank.documents.judging.symbols import is_evaluation, size
from symrank.language.terms import PI, ZERO, E, Term, subterms

_ROUGHLY = re.compile(
    r"approximat|estimat|taylor|roughly|about|error|numerical|round|truncat|stirling|method|terms|rule"
)
_QUADRATURE = re.compile(r"trapez|simpson|midpoint|quadrature|riemann sum")
_NO_UNITS = re.compile(r"[^a-z]*|and|or|so|which|is|as|in|for|but|hence|thus|where|since|to|with|by|because|the|we")
_CONVERSIONS = (*(10.0**k for k in range(1, 13)), *(2.0**k for k in (3, 10, 20, 30, 40)), 7, 12, 24, 60, 365, 3600)
# Also a mixed number, the digits of another base, digits that stand apart, and a cycle or an ideal.
_UNITS = re.compile(
    r"%|\\circ|\\degree|\\\$|\d\s*\\[td]?frac\s*\{?\d+\}?\{?\d|\d\}?_(?!\{?-?[\d\\a-z ]*\}?\^)|\d\\?[ ~]\d"
    r"|(?<![\d.,{}])0\d|= \(\d+\)$"
)
_OF_ANALYSIS = ("log", "sqrt", "sin", "cos", "tan", "binomial", "factorial")


def has_decimals(link: Link) -> bool:
    return bool(re.search(r"\.\d", link.latex))


def is_plainly_false(link: Link, term: Term, *, is_vouched: bool) -> bool:
    """`is_vouched` says that its neighbours agree in ordinary arithmetic."""
    if _UNITS.search(link.latex) or all(side.op == "num" for side in term.args[:2]):
        return False
    if (ZERO in term.args or all(map(_is_numeral, term.args[:2]))) and size(term) <= 5 and not has_decimals(link):
        return False  # a bare 0 = 1/2 is shown for its absurdity
    if not is_vouched and _may_be_other_arithmetic(link, term):
        return False
    if is_evaluation(term) and _QUADRATURE.search(link.setting.words):
        return False
    x, y = (value(side, {}) for side in term.args[:2])
    if not (isinstance(x, float) and isinstance(y, float)):
        # Two limits that are both infinite are equal to an author, and undefined to the kernel.
        is_alike = all(map(is_evaluation, term.args)) and float not in (type(x), type(y))
        # Whoever gives a divergent series a value does so on purpose.
        is_summed = Undefined in (x, y) and any(map(_is_numeral, term.args))
        return term.op != "approx" and not (has_decimals(link) or is_alike or is_summed)
    return not _may_be_in_other_units(link, term, x, y) and not _may_be_rounded(link, term, x, y)


def _may_be_in_other_units(link: Link, term: Term, x: float, y: float) -> bool:
    """Percent or thousands; or whatever the next word says, such as MB or minutes."""
    factors = (100, 1000) if _NO_UNITS.fullmatch(link.setting.next_word) else _CONVERSIONS
    is_scaled = x and y and any(abs(ratio / k - 1) < 0.02 for k in factors for ratio in (x / y, y / x))
    return bool(is_scaled) and any(map(_is_numeral, term.args[:2]))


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
    rough = re.search(r"= (\d+?)(0+)$|= \d+ *\\(?:times|cdot) *10\^\{?(\d+)\}?$", link.latex)
    places = (len(rough[2]) if rough[2] else min(int(rough[3]), 300)) if rough else 0
    if term.op == "eq" and (places > 1 or not x.is_integer()) and places > 0 and gap < 10**places:
        return True  # its zeros are no digits
    if term.op == "eq" and re.search(r"= \d+$", link.latex) and y > 5 and 0 < gap <= 0.5:
        return True
    if term.op == "eq" and decimals:
        unit = max(10.0 ** -len(each.partition(".")[2]) for each in decimals)
        is_alone = any(side.op == "num" and side.value.q > 1 for side in term.args)  # or else its error grows
        return gap <= max(3 * unit, larger * (0.05 if len(decimals) > 1 else 0.005 * (not is_alone)))
    is_whole = term.op == "eq" and any(side.op == "num" for side in term.args)
    is_cut = "/" in link.latex and math.floor(max(x, y)) == min(x, y)  # as programs divide
    return is_whole and not (x.is_integer() and y.is_integer()) and gap < 1 and (is_cut or min(abs(x), abs(y)) > 5)
