"""A suspect needs evidence that it is asserted, and a refutation by the kernel under every reading."""

from collections.abc import Generator
from dataclasses import replace
from itertools import islice
from typing import Any

from symrank.documents.findings import PROVED, SUSPECT
from symrank.documents.judging.assertion import may_be_accused
from symrank.documents.judging.estimates import renew_allowance, value
from symrank.documents.judging.evidence import Evidence, evidence_for, follows_an_equation
from symrank.documents.judging.fixes import Fix, fixes_for
from symrank.documents.judging.forms import LEVELS, Case, Form, Scope
from symrank.documents.judging.realness import may_be_imaginary
from symrank.documents.judging.sampling import Seems, plain_failure
from symrank.documents.judging.trial import Asking, Trial, one_sided
from symrank.kernel.core.judgement import REFUTED, Judgement
from symrank.language.statements import Statement
from symrank.runner.results import Result

_CLOSEST, _MAX_FIXES = 3, 2


def suspect(trial: Trial) -> Asking:
    if (
        not trial.is_whole
        or not may_be_accused(trial.link, trial.readings)
        or may_be_imaginary(trial.link, trial.readings[0])
    ):
        return None
    renew_allowance()
    own = (case for case in trial.failing if case.form.reading is trial.readings[0])
    found = [(case, evidence) for case in own if (evidence := evidence_for(trial.link, trial.situation, case))]
    # Those closest to the printed formula, and the one that leaves least unknown.
    barest = sorted(found[_CLOSEST:], key=lambda pair: len(pair[0].unknowns))
    for case, evidence in (*found[:_CLOSEST], *barest[:1]):
        search = fixes_for(trial.link, trial.situation, case, is_asserted=evidence is not Evidence.EDIT)
        fixes = list(islice(search, _MAX_FIXES)) if case.seems is Seems.FALSE else []
        if (fixes or evidence is not Evidence.EDIT) and (
            finding := (yield from _accused(trial, case, evidence, fixes))
        ):
            return finding
    step = trial.situation.case(Form(trial.printed, trial.readings[0]), LEVELS[-1], Scope(premises=1))
    if trial.failing and step and follows_an_equation(trial.link, step):
        fixes = list(islice(fixes_for(trial.link, trial.situation, step), _MAX_FIXES))
        return (yield from _accused(trial, step, Evidence.EDIT, fixes)) if fixes else None
    return None


def _accused(trial: Trial, case: Case, evidence: Evidence, fixes: list[Fix]) -> Asking:
    forms = [Form(case.form.carried(reading.open), reading, case.form.rules) for reading in trial.readings]
    scope = Scope(premises=case.premises, is_sparing=False)
    cases = [trial.situation.case(form, LEVELS[-1], scope) for form in forms]
    # A reading that fails only for want of knowing some quantity may well be the right one.
    if not all(each and len(one_sided(each)) <= len(one_sided(case)) for each in cases):
        return None
    refutations = []
    for each in filter(None, cases):
        if not (refuted := (yield from _refuted(trial, each))):
            return None
        refutations.append(refuted)
    case, refutation, judgement = refutations[0]
    told: dict[str, Any] = {
        "witness": {str(v): str(x) for v, x in judgement.witness.items()},
        "values": _values(judgement),
        "result": refutation,
        "reason": evidence.value,
    }
    for fix in fixes:
        if (result := (yield from trial.ask(fix.case))) and result.verdict == PROVED:
            return trial.finding(SUSPECT, case, fix=fix.latex, fix_result=result, **told)
    return None if evidence is Evidence.EDIT else trial.finding(SUSPECT, case, **told)


def _refuted(trial: Trial, case: Case) -> Generator[Statement, Result, tuple[Case, Result, Judgement] | None]:
    """Where the search finds no failing point by itself, it is led to one."""
    result = yield from trial.ask(case)
    if result and result.verdict not in (PROVED, REFUTED) and (point := plain_failure(case.conclusion, case.given)):
        case = replace(case, point=point)
        result = yield from trial.ask(case)
    is_shown = result and result.judgement and _shows_failure(result.judgement, case)
    return (case, result, result.judgement) if result and result.judgement and is_shown else None


def _shows_failure(judgement: Judgement, case: Case) -> bool:
    """And not merely that something is undefined."""
    if judgement.verdict != REFUTED or any(side.exact == "undefined" for side in judgement.sides):
        return False
    point = {v: value(x, {}) for v, x in judgement.witness.items()}
    return bool(_values(judgement)) or case.conclusion.op == "asymptotically" or value(case.conclusion, point) is False


def _values(judgement: Judgement) -> tuple[str, ...]:
    """Of both sides, if the kernel knows them."""
    shown = [s.exact if s.exact and (len(s.exact) <= 24 or not s.decimal) else s.decimal for s in judgement.sides]
    return tuple(filter(None, shown)) if len(shown) == 2 and all(shown) else ()
