"""What else the author may mean by a link that fails as it was read."""

import re
from itertools import combinations, islice, product

from symrank.documents.context.links import Link
from symrank.documents.judging.assertion import SIZEABLE
from symrank.documents.judging.estimates import value
from symrank.documents.judging.forms import Case, Form
from symrank.documents.judging.rules import replaced
from symrank.documents.judging.sampling import Seems, far_outcomes, points, seems
from symrank.documents.judging.symbols import (
    is_constant,
    is_evaluation,
    is_letter,
    is_polynomial,
    is_symbol,
    size,
)
from symrank.language.signature import INTEGER, REAL
from symrank.language.terms import ONE, E, apply, number, substitute, subterms, variables_of

_DEPENDENT = frozenset([*"fghpqrtuvwxyzEFGHIPQRSUVWXY", "theta", "phi", "varphi", "psi", "rho", "eta", "xi"])
_UP_TO = re.compile(r"\bup to (?:an? )?(?:\w+ )?(?:constant|sign|factor|normali)|lineari[sz]")
_ROUGHLY = re.compile(r"\b(approximately|roughly|about|leading|order|neglect\w*|ignor\w+|large|small|asymptotically)\b")


def may_mean_otherwise(link: Link, case: Case) -> bool:
    guards = (_may_be_redefinition(link, case.form), _may_depend(case), _may_be_piecewise(case.form))
    return (
        any(guards)
        or _may_be_operators(case)
        or _may_be_other_algebra(link, case)
        or holds_in_a_looser_sense(link, case)
    )


def _may_depend(case: Case) -> bool:
    """Whether a letter under an integral or a derivative, such as y, may be a function of its variable."""
    term = case.conclusion
    outer = subterms(term, enter=lambda part: part.args[2:] if part.op == "integral" else part.args)
    outside = {part for part in outer if part.op == "var"}
    for part in (part for part in subterms(term) if part.op in ("integral", "derivative")):
        # What stands outside the integrals, where their variable does not, is no function of it.
        fixed = outside if part.op == "integral" and part.args[0] not in outside else set()
        letters = part.args[1].free.difference([part.args[0]], fixed, *(end.free for end in part.args[2:]))
        names = (v.value for v in letters if v.sort != INTEGER and v.value not in case.unknowns)
        if any(name.split("_")[0] in _DEPENDENT and not name[-1].isdigit() for name in names):
            return True
    return False


def _may_be_piecewise(form: Form) -> bool:
    """What f(t) is for some t need not hold all along an integral, or on both sides of a point."""
    operations = {part.op for part in subterms(form.reading.open)}
    calls = [rule for rule in form.rules if rule.fact and not is_letter(rule.symbol)]
    is_partial = any(is_constant(rule.body) or (rule.fact and rule.fact.is_restricted) for rule in calls)
    return (is_partial and "integral" in operations) or bool(calls and operations & {"limit_above", "limit_below"})


def _may_be_operators(case: Case) -> bool:
    """Beside a function without its argument, a capital letter is applied to it, as in T(-f) or Df. So is d in du."""
    names = {v.value for v in case.conclusion.free}
    if any(
        re.match(r"(\\mathrm\{)?d\b|d[a-z\\]$", each.latex) and each.kind == "other" for each in case.unknowns.values()
    ):
        return True
    is_capital = any(name[0].isupper() or name.endswith("_cal") for name in names)
    return is_capital and bool(names & {"f", "g", "phi", "varphi", "psi"}) and not is_evaluation(case.conclusion)


def _may_be_other_algebra(link: Link, case: Case) -> bool:
    """Letters that are only multiplied need not commute, and |M/3M| may be the size of a quotient."""
    parts = list(subterms(case.conclusion, enter=lambda part: part.args[:1] if part.op == "pow" else part.args))
    is_product = all(part.op in ("eq", "var", "num", "mul", "div", "pow") for part in parts)
    # An e that is no base may be the neutral element, and an index that is written twice may be summed over.
    has_bare_e = any(E in part.args[part.op == "pow" :] for part in parts) and is_polynomial(
        substitute(case.conclusion, {E: ONE})
    )
    if has_bare_e or re.search(r"\\partial\s*\w_\{?[i-l]", link.latex):
        return True
    is_size = any(part.op == "abs" and any(v.value[0].isupper() for v in part.free) for part in parts)
    return (is_product and "groups" in link.setting.topics and bool(case.conclusion.free)) or (
        is_size and not all(side.free for side in case.conclusion.args)
    )


def _holds_for_special_letters(link: Link, case: Case) -> bool:
    """For indicators, of which x² is x; or for two probabilities that add up to 1."""
    term, letters = case.conclusion, variables_of(case.conclusion)
    if term.op != "eq" or not 0 < len(letters) <= 8:
        return False
    corners = (dict(zip(letters, each, strict=True)) for each in product((0.0, 1.0), repeat=len(letters)))
    if (
        "indicators" in link.setting.topics
        and is_polynomial(term)
        and all(value(term, each) is True for each in corners)
    ):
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
    if any(side in form.open.args for side in sides):  # no rule speaks of it
        rules = ()
    if not rules and len(link.chain.signs) > 1 and len(sides) == 1:
        # A calculation may end in one of its own quantities, or start by adding something and taking it away.
        return not all(sides[0] in set(subterms(side)) for side in printed.args[:2])
    if any(rule.order and rule.symbol in sides for rule in rules):
        # y' = … right after y = … works it out, unless it is an equation for y.
        return len(rules) > 1 or rules[0].age(link) > 1 or not rules[0].body.free >= printed.free - {rules[0].symbol}
    texts = set(link.chain.texts[link.index : link.index + 2])
    restated = [rule for rule in rules if rule.symbol in sides or (rule.fact and texts & set(rule.fact.chain.texts))]
    if restated:
        # Two long formulas for one thing, one after the other, are steps of one calculation.
        own = link.setting.own
        is_next = all(
            rule.fact and rule.fact.scope == own.scope and rule.age(link) <= 2 * (not own.is_restricted)
            for rule in restated
        )
        is_next &= not any(is_constant(rule.body) for rule in restated)  # a value is that of one round of a method
        return not (is_next and size(printed) >= SIZEABLE and all(size(rule.body) >= SIZEABLE for rule in restated))
    is_initial_value = any(not side.free for side in sides) and not all(rule.is_firm for rule in rules)
    return bool(sides) and (not rules or is_initial_value or any(map(is_letter, sides)))


def holds_in_a_looser_sense(link: Link, case: Case) -> bool:
    senses = (_holds_for_special_letters, _holds_in_base_e, _holds_for_negatives, _has_loose_constant, _holds_roughly)
    is_finite = "finite fields" in link.setting.topics and is_polynomial(case.conclusion)
    return is_finite or bool(_UP_TO.search(link.setting.words)) or any(holds(link, case) for holds in senses)


def _holds_in_base_e(link: Link, case: Case) -> bool:
    """The sentence that seemed to set the base of log may have spoken of other books."""
    logarithms = [part for part in subterms(case.conclusion) if part.op == "log_base"]
    if not logarithms or not re.search(r"\\log(?![\s{]*_)", link.latex) or link.setting.is_base_told:
        return False
    natural = replaced(case.conclusion, {part: apply("log", part.args[0]) for part in logarithms})
    return seems(natural, case.given) is Seems.TRUE


def _holds_for_negatives(_: Link, case: Case) -> bool:
    """As √(x²) = −x does, where the text has said so in words."""
    term, sample = case.conclusion, list(islice(points(case.given, case.conclusion), 8))
    letters = [v for v in term.free if v.sort == REAL and not any(v in each.free for each, _ in case.printed)]
    found = ({value(term, point | {v: -point[v]}) for point in sample} for v in letters if term.op == "eq")
    return any(True in each and False not in each for each in found)


def _has_loose_constant(link: Link, case: Case) -> bool:
    """A constant of integration, or the C of an estimate, takes in other constants from one side to the next."""
    term = case.conclusion
    for c in (v for v in term.free if v.value[0] in "CK" and all(v in side.free for side in term.args[:2])):
        if term.op != "eq":
            return True
        sample = [point | {c: 1.3} for point in islice(points(case.given, term), 4)]
        for gap in (term.args[0] - term.args[1], term.args[0] / term.args[1]):
            found = [value(gap, point) for point in sample]
            is_fixed = all(isinstance(x, float) and abs(x - found[0]) < 1e-6 * (1 + abs(x)) for x in found)
            if is_fixed and re.search(r"\+\s*[CK]", link.chain.text):
                return True
    return False


def _holds_roughly(link: Link, case: Case) -> bool:
    """As n(n − 1)/2 = n²/2 does, in a sentence that says so."""
    term = case.conclusion
    if term.op != "eq" or not _ROUGHLY.search(link.setting.words):
        return False
    return True in far_outcomes(apply("lt", apply("abs", term.args[0] / term.args[1] - 1), number(1, 100)), case.given)
