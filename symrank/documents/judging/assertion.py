"""Whether the text asserts a link, as far as its words and its shape tell."""

import re
from collections.abc import Sequence

from symrank.documents.context.links import Link
from symrank.documents.context.roles import Role
from symrank.documents.judging.symbols import is_constant, is_evaluation, is_symbol, size, unknowns
from symrank.documents.source.chains import QUESTIONED, plain
from symrank.language.latex import Reading
from symrank.language.latex.vocabulary import NAMED
from symrank.language.terms import Term

_DOUBTS = frozenset(("many", "vector", "informal", "plus-minus"))
# A unit or prose, unless it is a name such as RSS and stands on both sides.
_WORDS = re.compile(rf"\\(?:text\w*|[mh]box|mathrm|rm)\b[\s{{]*(?!(?:d|e|{'|'.join(NAMED)})\b)([A-Za-z]+)")
_SCRIPTS_AND_CASES = re.compile(r"\\begin\{.*\\end\{|[_^]\{[^{}]*(\{[^{}]*\}[^{}]*)*\}|[_^]\\\w+")
_TASK = re.compile(r"(?:solve|find (?:the|all) (?:values?|solutions?|roots?))\b")
_FOR_ALL = re.compile(r"\bfor (?:all|any|every|each)\b")
_EVENTUALLY = re.compile(r"sufficient|enough|large|small|near|close|eventual|some|exist|almost|with high")
SMALLEST = 8  # a shorter equation is one edit from an identity by chance
SIZEABLE, LONG = 11, 20


def is_supposed(link: Link) -> bool:
    role = link.setting.own.role
    return role.is_granted and (link.index == 0 or role is not Role.DEFINED)


def speaks_of_all(link: Link) -> bool:
    return bool(_FOR_ALL.search(link.setting.words)) and not _EVENTUALLY.search(link.setting.words)


def is_worked_out(link: Link, term: Term) -> bool:
    """A calculation inside a hypothesis, such as the second link of "where h = 6/4 = 3/2"."""
    chain = link.chain
    if term.op != "eq" or any(map(is_symbol, term.args)) or link.setting.own.role is Role.DEFINED:
        return False
    is_value = link.index > 0 and len(chain.texts[0]) < 12 and all(plain(s) == "=" for s in chain.signs[: link.index])
    is_arithmetic = is_constant(term) and size(term) >= SMALLEST
    return is_value or is_arithmetic or (is_evaluation(term) and not unknowns(term)) or size(term) >= LONG


def may_be_accused(link: Link, readings: Sequence[Reading]) -> bool:
    setting, role, term = link.setting, link.setting.own.role, readings[0].open
    # Whatever the words before it, a long formula or a chain is hardly what is to be solved.
    is_long = len(link.chain.signs) > 1 or size(term) >= LONG or is_evaluation(term)
    is_asserted = role in (Role.ASSERTED, Role.REASON) or (
        term.op in ("eq", "and") and ((role is Role.SOLVED and is_long) or (role is Role.DEFINED and link.index > 0))
    )
    is_asserted |= is_supposed(link) and is_worked_out(link, term)
    is_asserted &= not _TASK.match(setting.words) or link.index > 0
    is_doubtful = setting.may_be_denied or QUESTIONED in link.latex or any(r.doubts & _DOUBTS for r in readings)
    is_doubtful |= setting.may_be_absurd and not (term.op == "eq" and bool(term.free) and size(term) >= LONG)
    # A table of identities has letters; one of numbers has a heading that says what they mean.
    is_doubtful |= "code" in setting.environments or ("table" in setting.environments and not term.free)
    sides = link.chain.texts[link.index : link.index + 2]
    left, right = (set(_WORDS.findall(_SCRIPTS_AND_CASES.sub("", side))) for side in sides)
    return is_asserted and not is_doubtful and left == right and all(word.isupper() for word in left)
