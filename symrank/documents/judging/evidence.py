"""Whether a link that fails is a slip. Most equations of a paper are none, and a false alarm is the worst outcome."""

import re
from enum import Enum
from itertools import combinations, islice, product

from symrank.documents.context.links import Link
from symrank.documents.judging.arithmetic import has_decimals, is_plainly_false
from symrank.documents.judging.assertion import LONG, SIZEABLE, SMALLEST, is_supposed
from symrank.documents.judging.estimates import value
from symrank.documents.judging.forms import Case, Form, Situation
from symrank.documents.judging.in_force import is_only_meaning
from symrank.documents.judging.inequalities import is_beyond_saving
from symrank.documents.judging.neighbours import is_bridged, is_calculation
from symrank.documents.judging.rules import Rule
from symrank.documents.judging.sampling import Seems, points, seems, share_false
from symrank.documents.judging.symbols import (
    is_constant,
    is_evaluation,
    is_letter,
    is_symbol,
    occurrences,
    size,
    unknowns,
)
from symrank.documents.judging.trial import one_sided
from symrank.language.growth import approach_of, landau_terms
from symrank.language.signature import INTEGER
from symrank.language.terms import ZERO, Term, subterms, variables_of

_DEPENDENT = frozenset([*"fghpqrtuvwxyzEFGHIPQRSUVWXY", "theta", "phi", "varphi", "psi", "rho", "eta", "xi"])
# It is not sure where the argument ends in log 4 × 5 and log (2)³, nor which limits go with which dx in ∫∫.
_LOOSE = re.compile(
    r"\\(?:log|ln|sin|cos|tan)\W*(?:_\W*\w+\W*)?(?:\w+\s*\\(?:times|cdot)\b|(?:left\s*\()?[^()]*\)\s*\^)"
    r"|\\int(?:(?!d).){0,40}\\int"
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
    if not all(_is_sure(link, situation, rule, printed) for rule in case.form.rules) or _may_mean_otherwise(link, case):
        return None
    if not term.free:
        evidence = _of_numbers(link, situation, case)
    elif any(is_constant(rule.body) and (not rule.is_firm or _age(link, rule) > 2) for rule in case.form.rules):
        return None  # the value may be of another case, and makes a coincidence likely
    elif term.op in ("lt", "le", "gt", "ge"):
        is_known = all(rule.is_firm for rule in case.form.rules) and not one_sided(case)
        evidence = Evidence.EDIT if is_known and is_beyond_saving(link, situation, case) else None
    elif term.op == "and":  # the real and imaginary parts of an equation
        is_complex = "i" in link.chain.letters and not any(v.value in ("i", "z", "w") for v in term.free)
        evidence = Evidence.EDIT if is_complex and not case.unknowns else None
    else:
        evidence = _of_equation(link, situation, case) if term.op == "eq" else None
    return Evidence.EDIT if evidence and (_LOOSE.search(link.latex) or is_supposed(link)) else evidence


def _age(link: Link, rule: Rule) -> int:
    return link.setting.own.sentence - rule.fact.sentence if rule.fact else 0


def _is_sure(link: Link, situation: Situation, rule: Rule, printed: Term) -> bool:
    """An equation of another example, or one that was merely said some time ago, may no longer hold."""
    if rule.fact is None or rule.is_firm or is_only_meaning(rule, situation.rules):
        return True
    # The same equation over again, but for a number, is more likely that of the next case than a slip.
    is_repeated = not rule.order and set(unknowns(printed)) == {rule.symbol, *unknowns(rule.body)} != {rule.symbol}
    oldest = 1 if is_repeated else _RECENT
    return rule.fact in link.setting.facts and (_age(link, rule) <= oldest or rule.fact.role.is_granted)


def _may_mean_otherwise(link: Link, case: Case) -> bool:
    guards = (_may_be_redefinition(link, case.form), _may_depend(case), _may_be_piecewise(case.form))
    return any(guards) or _may_be_operators(case) or _holds_for_special_letters(link, case)


def _may_depend(case: Case) -> bool:
    """Whether a letter under an integral or a derivative, such as y, may be a function of its variable."""
    calculus = (part for part in subterms(case.conclusion) if part.op in ("integral", "derivative"))
    # The t of an integral from 0 to t is no function of the variable.
    inner = (part.args[1].free.difference([part.args[0]], *(end.free for end in part.args[2:])) for part in calculus)
    names = (v.value for letters in inner for v in letters if v.sort != INTEGER)
    return any(
        name.split("_")[0] in _DEPENDENT and name not in case.unknowns and not name[-1].isdigit() for name in names
    )


def _may_be_piecewise(form: Form) -> bool:
    """What f(t) is for some t need not hold all along an integral, or on both sides of a point."""
    operations = {part.op for part in subterms(form.reading.open)}
    calls = [rule for rule in form.rules if rule.fact and not is_letter(rule.symbol)]
    is_partial = any(is_constant(rule.body) or (rule.fact and rule.fact.is_restricted) for rule in calls)
    return (is_partial and "integral" in operations) or bool(calls and operations & {"limit_above", "limit_below"})


def _may_be_operators(case: Case) -> bool:
    """Beside a function without its argument, a capital letter is applied to it, as in T(-f) or Df."""
    names = {v.value for v in case.conclusion.free}
    is_capital = any(name[0].isupper() or name.endswith("_cal") for name in names)
    return is_capital and bool(names & {"f", "g", "phi", "varphi", "psi"}) and not is_evaluation(case.conclusion)


def _holds_for_special_letters(link: Link, case: Case) -> bool:
    """For indicators, of which x² is x; or for two probabilities that add up to 1."""
    term, letters = case.conclusion, variables_of(case.conclusion)
    if term.op != "eq" or not 0 < len(letters) <= 8:
        return False
    corners = (dict(zip(letters, each, strict=True)) for each in product((0.0, 1.0), repeat=len(letters)))
    is_polynomial = all(part.op in ("eq", "var", "num", "add", "sub", "neg", "mul", "pow") for part in subterms(term))
    if "indicators" in link.setting.topics and is_polynomial and all(value(term, each) is True for each in corners):
        return True
    pairs = [(p, q) for p, q in combinations(letters, 2) if (p.value[0], q.value[0]) in (("p", "q"), ("q", "p"))]
    sample = list(islice(points(case.given, term), 3)) if pairs else []
    return any(all(value(term, point | {p: 0.3, q: 0.7}) is True for point in sample) for p, q in pairs)


def _may_be_redefinition(link: Link, form: Form) -> bool:
    """f(x) = … may give f a new meaning, or its value in another case, whereas f'(x) = … and f(2) = … use the old."""
    printed, rules = form.reading.open, form.rules
    sides = [side for side in printed.args if is_symbol(side)]
    if printed.op not in ("eq", "approx"):
        return any(is_letter(side) and side is rule.symbol for side in sides for rule in rules)
    if not rules and len(link.chain.signs) > 1 and len(sides) == 1:
        # A calculation may end in one of its own quantities, or start by adding something and taking it away.
        return not all(sides[0] in set(subterms(side)) for side in printed.args[:2])
    if any(rule.order and rule.symbol in sides for rule in rules):
        # y' = … right after y = … works it out, unless it is an equation for y.
        return len(rules) > 1 or _age(link, rules[0]) > 1 or not rules[0].body.free >= printed.free - {rules[0].symbol}
    texts = set(link.chain.texts[link.index : link.index + 2])
    restated = [rule for rule in rules if rule.symbol in sides or (rule.fact and texts & set(rule.fact.chain.texts))]
    if restated:
        # Two long formulas for one thing, one after the other, are steps of one calculation.
        own = link.setting.own
        is_next = all(
            rule.fact and rule.fact.scope == own.scope and _age(link, rule) <= 2 * (not own.is_restricted)
            for rule in restated
        )
        return not (is_next and size(printed) >= SIZEABLE and all(size(rule.body) >= SIZEABLE for rule in restated))
    is_initial_value = any(not side.free for side in sides) and not all(rule.is_firm for rule in rules)
    return bool(sides) and (not rules or is_initial_value or any(map(is_letter, sides)))


def _of_growth(situation: Situation, case: Case) -> Evidence | None:
    term, printed = case.conclusion, case.form.reading.open.args[1]
    is_alone = any(map(is_symbol, printed.args)) or case.form.rules
    is_directed = term.args[0].value in ("n", "N") or situation.reader.approach or approach_of(term.args[1])[0] is ZERO
    return Evidence.CLOSED if is_directed and not (term.free or is_alone) and len(landau_terms(printed)) <= 2 else None


def _of_numbers(link: Link, situation: Situation, case: Case) -> Evidence | None:
    is_sure = all(rule.is_firm and _age(link, rule) <= (0 if is_letter(rule.symbol) else 3) for rule in case.form.rules)
    if not is_sure or case.conclusion.op not in ("eq", "lt", "le", "gt", "ge", "approx"):
        return None
    is_vouched = is_bridged(link, situation, may_be_closed=True)
    return Evidence.CLOSED if is_plainly_false(link, case.conclusion, is_vouched=is_vouched) else None


def _of_equation(link: Link, situation: Situation, case: Case) -> Evidence | None:
    term, printed = case.conclusion, case.form.reading.open
    left, right = (side.free for side in term.args)
    # A congruence may hold for primes alone.
    if not _fails_mostly(case) or (has_decimals(link) and _is_near(case, 0.05)) or term.args[0].op == "mod":
        return None
    if one_sided(case):
        counts = occurrences(term)
        may_cancel = all(counts[v] > 1 for v in left ^ right if v.value in case.unknowns)
        may_go = may_cancel or may_be_misindexed(case) or is_bridged(link, situation)
        return Evidence.EDIT if may_go and size(printed) >= SMALLEST - may_cancel else None
    if right and right <= left and not case.unknowns and is_calculation(link, situation, case):
        return Evidence.CHAIN
    is_short = size(printed) < SMALLEST and not is_evaluation(term) and not is_bridged(link, situation)
    return None if is_short else Evidence.EDIT


def may_be_misindexed(case: Case) -> bool:
    """Whether a long equation has, on one side alone, just one term of a sequence that the other side speaks of."""
    lone = one_sided(case)
    others = {each.head for each in case.unknowns.values() if each not in lone}
    is_long = case.conclusion.op == "eq" and size(case.form.reading.open) >= LONG and not case.form.rules
    return is_long and len(lone) == 1 and lone[0].kind == "term" and lone[0].head in others


def follows_an_equation(link: Link, case: Case) -> bool:
    """Whether it is the next line in the rearranging of a long equation in the same letters."""
    term, own = case.conclusion, link.setting.own
    equations = [(each, fact) for each, fact in case.printed if each.op == "eq" and each.args[0].op != "mod"]
    if term.op != "eq" or len(equations) != 1 or size(term) < SIZEABLE or not link.chain.is_displayed:
        return False
    (earlier, fact), is_exact = equations[0], not has_decimals(link)
    is_next = earlier.free == term.free and own.sentence - fact.sentence <= 1 and seems(earlier, ()) is Seems.FALSE
    return is_exact and is_next and _fails_mostly(case) and not _holds_for_special_letters(link, case)


def _fails_mostly(case: Case) -> bool:
    return share_false(case.conclusion, case.given) >= 0.4


def _is_near(case: Case, tolerance: float) -> bool:
    for point in islice(points(case.given, case.conclusion), 3):
        x, y = (value(side, point) for side in case.conclusion.args[:2])
        if not (isinstance(x, float) and isinstance(y, float)) or abs(x - y) <= tolerance * max(abs(x), abs(y)):
            return True
    return False
