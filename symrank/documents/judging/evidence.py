"""Whether a link that fails is a slip. Most equations of a paper are none, and a false alarm is the worst outcome."""

import re
from enum import Enum
from itertools import islice

from symrank.documents.context.links import Link
from symrank.documents.context.roles import Role
from symrank.documents.judging.arithmetic import has_decimals, is_plainly_false
from symrank.documents.judging.assertion import LONG, SIZEABLE, SMALLEST, is_supposed
from symrank.documents.judging.estimates import value
from symrank.documents.judging.forms import Case
from symrank.documents.judging.in_force import is_only_meaning
from symrank.documents.judging.inequalities import is_beyond_saving
from symrank.documents.judging.neighbours import is_bridged, is_calculation
from symrank.documents.judging.other_meanings import holds_in_a_looser_sense, may_mean_otherwise
from symrank.documents.judging.rules import Rule
from symrank.documents.judging.sampling import Seems, points, seems, share_false
from symrank.documents.judging.situations import Situation
from symrank.documents.judging.symbols import (
    is_constant,
    is_evaluation,
    is_letter,
    is_polynomial,
    is_symbol,
    occurrences,
    size,
    unknowns,
)
from symrank.documents.judging.trial import one_sided
from symrank.language.formulas import conjuncts
from symrank.language.growth import approach_of, landau_terms
from symrank.language.terms import ZERO, Term

# It is not sure where the argument ends in log 4 × 5 and log (2)³, nor which limits go with which dx in ∫∫.
_LOOSE = re.compile(
    r"\\(?:log|ln|sin|cos|tan)\W*(?:_\W*\w+\W*)?(?:\w+\s*\\(?:times|cdot)\b|(?:left\s*\()?[^()]*\)\s*\^)"
    r"|\\int(?:(?!d).){0,40}\\int"
)
_SUPPRESSED = re.compile(r"ignor|suppress|hid(?:e|ing)|polylog|factors|is (?:a )?(?:constant|fixed|bounded)|\bwords\b")
_CONSEQUENCE = re.compile(
    r"\b(so|hence|thus|therefore|then|iff|or|gets?|obtain|gives|yields|becomes?|(impl|simplif|rearrang|expand)\w*)\b"
)
_RECENT = 8  # sentences, for which an equation that defines nothing is believed


class Evidence(Enum):
    CLOSED = "it has no free variable"
    CHAIN = "it is a step of a calculation"
    EDIT = "one small edit makes it provable"  # so it is no evidence until that is done


def evidence_for(link: Link, situation: Situation, case: Case) -> Evidence | None:
    term, printed = case.conclusion, case.form.reading.open
    if link.setting.is_indirect and (not term.free or (term.op != "eq" and size(printed) < 2 * SMALLEST)):
        return None
    if term.op == "asymptotically":
        return _of_growth(situation, case)
    if not all(_is_sure(link, situation, rule, printed) for rule in case.form.rules) or may_mean_otherwise(link, case):
        return None
    if not term.free:
        evidence = _of_numbers(link, situation, case)
    elif any(is_constant(rule.body) and (not rule.is_firm or rule.age(link) > 2) for rule in case.form.rules):
        return None  # the value may be of another case, and makes a coincidence likely
    elif term.op in ("lt", "le", "gt", "ge"):
        is_known = all(rule.is_firm for rule in case.form.rules) and not one_sided(case)
        evidence = Evidence.EDIT if is_known and is_beyond_saving(link, situation, case) else None
    elif term.op == "and":  # the real and imaginary parts of an equation
        is_complex = (
            link.sign.text == "="
            and "i" in link.chain.letters
            and not any(v.value in ("i", "z", "w") for v in term.free)
        )
        evidence = Evidence.EDIT if is_complex and not case.unknowns and "," not in link.latex else None
    else:
        evidence = _of_equation(link, situation, case) if term.op == "eq" else None
    return Evidence.EDIT if evidence and (_LOOSE.search(link.latex) or is_supposed(link)) else evidence


def _is_concluded(link: Link) -> bool:
    """From the formula just before it; or else the two may be equations of one system."""
    return bool(_CONSEQUENCE.search(link.setting.words_before))


def _is_sure(link: Link, situation: Situation, rule: Rule, printed: Term) -> bool:
    """An equation of another example, or one that was merely said some time ago, may no longer hold."""
    is_beside = rule.fact and not rule.fact.role.is_granted and not rule.age(link) and is_letter(rule.symbol)
    if is_beside and not rule.order and not _is_concluded(link):
        return False
    if rule.fact is None or rule.is_firm or is_only_meaning(rule, situation.rules):
        return True
    # The same equation over again, but for a number, is more likely that of the next case than a slip.
    is_repeated = not rule.order and set(unknowns(printed)) == {rule.symbol, *unknowns(rule.body)} != {rule.symbol}
    oldest = 1 if is_repeated else _RECENT
    return rule.fact in link.setting.facts and (rule.age(link) <= oldest or rule.fact.role.is_granted)


def _of_growth(situation: Situation, case: Case) -> Evidence | None:
    term, printed = case.conclusion, case.form.reading.open.args[1]
    is_alone = any(map(is_symbol, printed.args)) or case.form.rules
    is_directed = term.args[0].value in ("n", "N") or situation.reader.approach or approach_of(term.args[1])[0] is ZERO
    own = situation.setting.own
    beside = (
        fact for fact in situation.setting.facts if fact.sentence == own.sentence and fact.role is not Role.ASSERTED
    )
    is_bounded = any(re.search(r"<|\\le|O\(1\)", fact.chain.text) for fact in beside)
    if is_bounded or _SUPPRESSED.search(situation.setting.words):
        return None
    return Evidence.CLOSED if is_directed and not (term.free or is_alone) and len(landau_terms(printed)) <= 2 else None


def _of_numbers(link: Link, situation: Situation, case: Case) -> Evidence | None:
    is_sure = all(rule.is_firm and rule.age(link) <= (0 if is_letter(rule.symbol) else 3) for rule in case.form.rules)
    # Of two matrices, the first entries that differ.
    term = next((part for part in conjuncts(case.conclusion) if value(part, {}) is False), case.conclusion)
    if not is_sure or term.op not in ("eq", "lt", "le", "gt", "ge", "approx"):
        return None
    is_vouched = is_bridged(link, situation, may_be_closed=True)
    return Evidence.CLOSED if is_plainly_false(link, term, is_vouched=is_vouched) else None


def _of_equation(link: Link, situation: Situation, case: Case) -> Evidence | None:
    term, printed = case.conclusion, case.form.reading.open
    left, right = (side.free for side in term.args)
    # A congruence may hold for primes alone.
    if not _fails_mostly(case) or (has_decimals(link) and _is_near(case, 0.05)) or term.args[0].op == "mod":
        return None
    if one_sided(case):
        counts = occurrences(term)
        may_cancel = bool(left and right) and all(counts[v] > 1 for v in left ^ right if v.value in case.unknowns)
        may_go = may_cancel or may_be_misindexed(case) or is_bridged(link, situation)
        return Evidence.EDIT if may_go and size(printed) >= SMALLEST - may_cancel else None
    if right and right <= left and not case.unknowns and is_calculation(link, situation, case):
        return Evidence.CHAIN
    is_solved = len(term.free) == 1 and not (left and right) and is_polynomial(term)  # as 4x³ − 4x = 0 is
    is_solved |= (
        any(map(is_constant, printed.args)) and is_polynomial(printed) and not all(r.is_firm for r in case.form.rules)
    )
    is_short = (
        (size(printed) < SMALLEST or (is_solved and size(printed) < LONG))
        and not is_evaluation(term)
        and not is_bridged(link, situation)
    )
    return None if is_short else Evidence.EDIT


def may_be_misindexed(case: Case) -> bool:
    """Whether the sides of a long equation have the same unknown quantities, but for one term of a sequence."""
    term, lone = case.conclusion, one_sided(case)
    if term.op != "eq" or size(case.form.reading.open) < 2 * SMALLEST or case.form.rules or not 0 < len(lone) <= 2:
        return False
    left, right = ({case.unknowns[v.value].head for v in side.free if v.value in case.unknowns} for side in term.args)
    return left == right and all(each.kind == "term" and each.head == lone[0].head for each in lone)


def follows_an_equation(link: Link, case: Case) -> bool:
    """Whether it is the next line in the rearranging of a long equation in the same letters."""
    term, own = case.conclusion, link.setting.own
    equations = [(each, fact) for each, fact in case.printed if each.op == "eq" and each.args[0].op != "mod"]
    if term.op != "eq" or len(equations) != 1 or size(term) < SIZEABLE or not link.chain.is_displayed:
        return False
    (earlier, fact), is_exact = equations[0], not has_decimals(link)
    is_next = earlier.free == term.free and own.sentence - fact.sentence <= 1 and seems(earlier, ()) is Seems.FALSE
    is_next &= _is_concluded(link) or size(term) >= LONG
    return is_exact and is_next and _fails_mostly(case) and not holds_in_a_looser_sense(link, case)


def _fails_mostly(case: Case) -> bool:
    return share_false(case.conclusion, case.given) >= 0.4


def _is_near(case: Case, tolerance: float) -> bool:
    for point in islice(points(case.given, case.conclusion), 3):
        x, y = (value(side, point) for side in case.conclusion.args[:2])
        if not (isinstance(x, float) and isinstance(y, float)) or abs(x - y) <= tolerance * max(abs(x), abs(y)):
            return True
    return False
