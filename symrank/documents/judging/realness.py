"""Whether the letters of a link are real numbers at all."""

import re

from symrank.documents.context.links import Link
from symrank.documents.context.prose import NOT_A_NUMBER
from symrank.documents.judging.ranges import COUNTERS, indices_in
from symrank.documents.judging.symbols import unknowns
from symrank.documents.source.tokens import names
from symrank.language.latex import Reading
from symrank.language.signature import INTEGER
from symrank.language.terms import Term, subterms

# An identity in these alone that holds for real numbers holds for complex ones.
_ALGEBRA = names("var num eq add sub neg mul div pow e pi exp sin cos sum series factorial binomial named oo")
_DIFFERENTIAL = re.compile(r"(?<![A-Za-z\\])d\}?\s*(?:[a-zA-Z]|\\(?:theta|phi|varphi|tau|mu|sigma|omega)\b)")
_OTHER_DERIVATIVE = re.compile(r"frac[\s{]*(D)\s*\\?[A-Za-z]*[\s}]*\{[\s{]*\1\s*[a-z]\s*\}")
_ECCENTRICITY = re.compile(r"e \S+ [01]|[01] \S+ e")
_CROSS_PRODUCT = re.compile(r"[A-Z]\s*\\times\s*[A-Z]")


def not_of_numbers(link: Link, reading: Reading) -> str | None:
    """What is proved of real numbers need not hold for matrices or for complex numbers."""
    setting, parts = link.setting, list(subterms(reading.open))
    bare = subterms(reading.open, enter=lambda part: () if part.op == "named" else part.args)
    letters = {part.value for part in bare if part.op == "var"}
    if other := sorted(letters & setting.named(NOT_A_NUMBER) - COUNTERS):
        return f"the text says that {other[0]} is not a number"
    products = (part.args for part in parts if part.op == "mul")
    is_said = bool(re.search(r"\b(operators|commut\w+)\b", setting.words))
    multiplies = any(sum(_has_capital(arg) or (is_said and bool(arg.free)) for arg in args) > 1 for args in products)
    if "residue symbols" in setting.topics and re.search(r"\(\s*\\[dt]?frac", link.latex):
        return "a fraction in brackets may be a Legendre symbol"
    if "integer parts" in setting.topics and re.search(r"(?<!sqrt)\[", link.latex):
        return "square brackets may mean the integer part"
    if reading.open.op in ("lt", "le", "gt", "ge", "eq") and _ECCENTRICITY.fullmatch(link.latex):
        return "this e may be a variable"
    if _OTHER_DERIVATIVE.search(link.latex):
        return "this kind of derivative is not read"
    if "d" in letters and len(_DIFFERENTIAL.findall(link.latex)) > 1:
        return "a differential on its own is not read"
    if "vector" in reading.doubts or _CROSS_PRODUCT.search(link.latex) or (multiplies and "matrices" in setting.topics):
        return "it may be about vectors or matrices"
    # A power with a fractional exponent has branches.
    is_algebra = all(
        p.op in _ALGEBRA and (p.op != "pow" or p.args[1].sort == INTEGER or not p.args[0].free) for p in parts
    )
    if _is_complex(link, reading) and not is_algebra:
        return "complex numbers are not read"
    return None


def _has_capital(term: Term) -> bool:
    names = [*(v.value for v in term.free), *(each.head for each in unknowns(term).values() if each.kind == "term")]
    return any(name[:1].isupper() for name in names)


def may_be_imaginary(link: Link, reading: Reading) -> bool:
    """Whether a letter may be one complex number, such as i. What is said of every z is said of real ones too."""
    setting, letters = link.setting, {v.value for v in reading.open.free}
    is_index = any(v.value == "i" for v in indices_in(reading.open)) or "i" in setting.named("integer")
    special = letters & {"j", "zeta", "omega"} - setting.named("real")
    is_complex = bool(special) and bool({"complex", "unity"} & setting.topics or special & setting.named("complex"))
    return is_complex or ("complex" in reading.doubts and not is_index)


def _is_complex(link: Link, reading: Reading) -> bool:
    setting, letters = link.setting, {v.value for v in reading.open.free}
    may_be = {"z", "w"} - setting.named("real") if "complex" in setting.topics else set()
    return may_be_imaginary(link, reading) or bool(letters & (setting.named("complex") | may_be))
