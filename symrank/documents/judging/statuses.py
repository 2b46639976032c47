"""The status of one link. `judge` yields the statements that it wants decided, and is sent the kernel's results."""

from collections.abc import Generator
from dataclasses import replace
from itertools import islice

from symrank.documents.context.links import Link
from symrank.documents.context.roles import Role, is_bound
from symrank.documents.findings import CONTEXT, UNDECIDED, Finding
from symrank.documents.judging.accusing import suspect
from symrank.documents.judging.assertion import SIZEABLE, is_supposed, is_worked_out, speaks_of_all
from symrank.documents.judging.forms import Form, Scope
from symrank.documents.judging.parts import conditional
from symrank.documents.judging.proofs import both_infinite, from_afar, from_premises, hopeful, proved
from symrank.documents.judging.realness import not_of_numbers
from symrank.documents.judging.sampling import Seems
from symrank.documents.judging.situations import Situation, opaque_parts
from symrank.documents.judging.symbols import size
from symrank.documents.judging.trial import Trial, one_sided
from symrank.documents.source.chains import DEFINING, QUESTIONED
from symrank.language.signature import TRUTH
from symrank.language.statements import Statement
from symrank.runner.results import Result

_KINDS = {"probability": "a probability", "expectation": "an expectation", "size": "a size or a norm"}


def judge(link: Link, blank: Finding) -> Generator[Statement, Result, Finding]:
    if link.is_skipped:
        return replace(blank, status=CONTEXT, reason="skipped, as asked")
    situation, role = Situation(link.setting), link.setting.own.role
    found = link.chain.fault or situation.reader.attempt(link.latex.replace(QUESTIONED, ""))
    if link.sign.text in DEFINING:
        return replace(blank, status=CONTEXT, reason=Role.DEFINED.value)
    if not isinstance(found, str):
        found = (
            not_of_numbers(link, found[0])
            or [each for each in found if each.open.sort == TRUTH]
            or "it compares nothing"
        )
    if isinstance(found, str):
        is_context = role.is_granted and link.index == 0 and not link.chain.fault
        return replace(blank, status=CONTEXT, reason=role.value) if is_context else replace(blank, reason=found)
    return (yield from _run(Trial(link, situation, found, blank)))


def _run(trial: Trial) -> Generator[Statement, Result, Finding]:
    if (is_supposed(trial.link) and not is_worked_out(trial.link, trial.printed)) or (
        trial.role is Role.SOLVED and size(trial.printed) < SIZEABLE and len(trial.link.chain.signs) == 1
    ):
        # Words can mislead, so what is true anyway is still proved.
        forms = () if trial.is_bound or trial.names_a_symbol else trial.situation.forms(trial.readings[0], 3)
        cases = (trial.situation.case(form, 2 * bool(form.rules), Scope(conditions=False)) for form in forms)
        true = islice((case for case in cases if case and case.seems is Seems.TRUE), 1)
        return (yield from proved(trial, true)) or replace(trial.blank, status=CONTEXT, reason=trial.role.value)
    for way in (hopeful, from_premises, from_afar, both_infinite):
        if finding := (yield from proved(trial, way(trial))):
            return finding
    others = [conditional] * (trial.role is not Role.SOLVED and not is_supposed(trial.link)) + [suspect]
    # Where the text gives the range, a smaller one is no excuse.
    for other in others[:: -1 if speaks_of_all(trial.link) else 1]:
        if trial.last is None and (finding := (yield from other(trial))):
            return finding
    return _unsettled(trial)


def _unsettled(trial: Trial) -> Finding:
    if is_supposed(trial.link):
        return replace(trial.blank, status=CONTEXT, reason=trial.role.value)
    is_range = trial.is_bound or (trial.printed.op in ("and", "or") and is_bound(trial.link.chain))
    if is_range and not trial.names_a_symbol and not opaque_parts(trial.printed):
        return replace(trial.blank, status=CONTEXT, reason="it gives the range of a letter")
    if trial.last and trial.last.statement:
        reason = (trial.results[trial.last.statement].reason or "").partition(" Tried:")[0].partition(" A hint")[0]
        return trial.finding(UNDECIDED, trial.last, reason=reason or "no proof was found")
    if trial.role is Role.SOLVED:
        return replace(trial.blank, status=CONTEXT, reason=trial.role.value)
    if random := [each for each in opaque_parts(trial.printed) if each.kind in ("probability", "expectation")]:
        return replace(trial.blank, reason=f"{random[0].latex} is {_KINDS[random[0].kind]}")
    if trial.names_a_symbol:
        return replace(trial.blank, status=CONTEXT, reason="it gives a symbol its value")
    case = trial.situation.case(Form(trial.printed, trial.readings[0]), 0)
    if case is None or case.statement is None:
        opaque = "".join(f"{each.latex} is not known" for each in opaque_parts(trial.printed)[:1])
        return replace(trial.blank, reason=opaque or "it is no statement about numbers")
    for unknown in one_sided(case):
        return replace(trial.blank, reason=f"{unknown.latex} is {_KINDS.get(unknown.kind, 'not known')}")
    why = "it does not hold for all values of its letters, and may rest on what the text says of them"
    return trial.finding(UNDECIDED, case, reason=why if case.conclusion.free else "it was not proved as read")
