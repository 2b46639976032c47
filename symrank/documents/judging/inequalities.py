"""Whether an inequality that fails could be saved by a condition that the text leaves unsaid, or says elsewhere."""

from symrank.documents.context.links import Link
from symrank.documents.judging.assertion import speaks_of_all
from symrank.documents.judging.forms import Case, Scope
from symrank.documents.judging.neighbours import is_against_the_flow
from symrank.documents.judging.sampling import far_outcomes, outcomes, share_false
from symrank.documents.judging.situations import Situation
from symrank.documents.judging.symbols import STRICT, occurrences
from symrank.language.terms import ZERO, Term, apply, subterms

_LINEAR = frozenset(("var", "add", "sub", "neg"))


def is_beyond_saving(link: Link, situation: Situation, case: Case) -> bool:
    term = case.conclusion
    if any(set(condition.args) == set(term.args) for condition, _ in case.printed) or _is_deduction(term):
        return False
    if is_against_the_flow(link):
        return _fails_throughout(case)
    # Where a letter stands once, the link may be the very bound on it.
    if any(count == 1 and v.value not in case.unknowns for v, count in occurrences(term).items()):
        return False
    wide = situation.case(case.form, 2, Scope(is_local=True))
    if wide and share_false(wide.conclusion, wide.given) >= 0.25 and all(map(_fails_throughout, (wide, case))):
        return True
    has_reasons = any(fact.sentence == link.setting.own.sentence for _, fact in case.printed)
    return (has_reasons and _fails_throughout(case)) or _fails_in_stated_range(link, situation, case)


def _is_deduction(term: Term) -> bool:
    """From b² ≤ 0 one merely learns that b = 0."""
    operations = {part.op for part in subterms(*term.args) if part.free}
    return operations <= _LINEAR or (operations <= _LINEAR | {"mul", "pow", "abs"} and ZERO in term.args)


def _fails_throughout(case: Case) -> bool:
    term = case.conclusion
    strict = apply(STRICT.get(term.op, term.op), *term.args)
    return True not in outcomes(strict, case.given) and True not in far_outcomes(strict, case.given)


def _fails_in_stated_range(link: Link, situation: Situation, case: Case) -> bool:
    """As in "for all x > 0", where the sentence has said all there is to say of each letter."""
    own = link.setting.own
    said = [term for term, fact in case.printed if fact.sentence == own.sentence]
    beside = [fact for fact in link.setting.facts if fact.sentence == own.sentence and fact.role.is_granted]
    is_whole = len(said) == len(case.printed) and {f for _, f in case.printed} == set(beside)
    is_stated = {v for term in said for v in term.free} == set(case.conclusion.free) and not case.unknowns
    return is_whole and is_stated and speaks_of_all(link) and share_false(case.conclusion, case.given) >= 0.3
