"""A part of its natural range on which a failing link holds."""

from collections.abc import Iterator
from itertools import islice, permutations

from symrank.documents.findings import CONDITIONAL
from symrank.documents.judging.assertion import SIZEABLE
from symrank.documents.judging.estimates import value
from symrank.documents.judging.forms import Case
from symrank.documents.judging.proofs import proved
from symrank.documents.judging.sampling import Seems, points
from symrank.documents.judging.symbols import STRICT, occurrences, size
from symrank.documents.judging.trial import Asking, Trial, one_sided
from symrank.language.formulas import between
from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.terms import PI, Term, apply, subterms, variables_of

_THRESHOLDS = (2, 3, 5, 10, 20, 50, 120, 1000)
_MAX_LETTERS = 5


def conditional(trial: Trial) -> Asking:
    for case in [case for case in trial.failing if not one_sided(case)][:3]:
        term = case.conclusion
        if term.op in ("eq", *STRICT) and not trial.is_bound and len(term.free) <= _MAX_LETTERS:
            part = next((part for part in _parts(case) if _holds_on(case.narrowed(part))), None)
            if part and (finding := (yield from proved(trial, [case.narrowed(part)], CONDITIONAL))) and finding.result:
                return trial.on_part(case.narrowed(part), [part], finding.result)
            if trial.last:
                break
    return None


def _holds_on(case: Case) -> bool:
    """And not just at the one or two points that the bound leaves."""
    return case.seems is Seems.TRUE and len(list(islice(points(case.given, case.conclusion), 3))) == 3


def _parts(case: Case) -> Iterator[Term]:
    """One branch of a definition in cases, a bound on one letter, or an order between two."""
    term, counts = case.conclusion, occurrences(case.conclusion)
    parts = list(subterms(*term.args))
    tests = (part.args[0] for part in parts if part.op == "if" and case.form.rules)
    yield from (apply(STRICT[test.op], *test.args) for test in tests if test.op in STRICT and test.free <= term.free)
    if all(part.op in ("var", "add", "sub", "neg") or not part.free for part in parts):
        return
    # Where a letter stands once, a bound on it would only say the link again.
    letters = [v for v in variables_of(term) if counts[v] > 1 and v.sort in NUMERIC and v.value not in case.unknowns]
    angles = {v for part in parts if part.op in ("sin", "cos", "tan", "sec", "csc", "cot") for v in part.free}
    for v in letters:
        yield from (apply("ge", v, least) for least in _least(case, v))
        if v.sort != INTEGER:
            yield apply("lt", v, PI / 2 if v in angles else 1)
    if size(term) >= SIZEABLE:
        is_equation = term.op == "eq"  # and then the order is that of the ends of a sum
        ordered = [v for v in variables_of(term) if v.sort == INTEGER] if is_equation else letters
        yield from (apply(op, *pair) for pair in permutations(ordered, 2) for op in ("le", "lt")[: 2 - is_equation])
        yield from (between(*triple) for triple in permutations(ordered, 3) if is_equation)


def _least(case: Case, v: Term) -> Iterator[int]:
    term = case.conclusion
    thresholds = (_THRESHOLDS[:2] if v.sort == INTEGER else (1,)) if term.op == "eq" else (1, *_THRESHOLDS)
    if case.narrowed(apply("ge", v, thresholds[-1])).seems in (Seems.FALSE, Seems.EMPTY):
        return
    for least in thresholds:
        if case.narrowed(apply("ge", v, least)).seems is Seems.TRUE:
            while len(term.free) == 1 and v.sort == INTEGER and least > 1 and value(term, {v: least - 1.0}) is True:
                least -= 1
            yield least
