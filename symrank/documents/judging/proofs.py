"""Which statements for a link are worth a proof: as printed, from the lines before, or on a part of its range."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, product

from symrank.documents.findings import PROVED
from symrank.documents.judging.assertion import SMALLEST
from symrank.documents.judging.estimates import value
from symrank.documents.judging.forms import LEVELS, Case, Form, Scope, is_lean
from symrank.documents.judging.ranges import DEFINED, convergence
from symrank.documents.judging.sampling import Seems, outcomes, points
from symrank.documents.judging.symbols import is_symbol, size, unordered
from symrank.documents.judging.ties import holds_constant_what_moves
from symrank.documents.judging.trial import Asking, Trial, one_sided
from symrank.kernel.core.judgement import REFUTED
from symrank.language.desugar import infinite_sign, may_be_infinite
from symrank.language.signature import REAL
from symrank.language.terms import Term, apply, subterms

_MAX_PROOFS = 2
_UNBOUNDED = ("series", "integral", "limit", "limit_at", "limit_above", "limit_below", "limit_down")


def proved(trial: Trial, cases: Sequence[Case] | Iterator[Case], status: str = PROVED) -> Asking:
    undecided = 0
    for case in islice(cases, 6):
        if case.statement in trial.results or (result := (yield from trial.ask(case))) is None:
            continue
        if result.verdict == PROVED:
            narrowing = _narrowing(trial, case) if status == PROVED else []
            return trial.on_part(case, narrowing, result) if narrowing else trial.finding(status, case, result=result)
        if result.verdict == REFUTED:
            trial.failing += [case] * (not case.premises)
        elif not result.error:
            trial.last, undecided = trial.last or case, undecided + 1
        if undecided >= _MAX_PROOFS:
            break
    return None


def _narrowing(trial: Trial, case: Case) -> list[Term]:
    """What was assumed of a letter whose range the text has just given."""
    setting = trial.link.setting
    own = (term for term, fact in case.printed if fact.sentence == setting.own.sentence and len(term.free) == 1)
    stated = setting.stated | {v.value for term in own for v in term.free}
    if setting.speaks_of_other_range:
        stated |= {v.value for v in case.conclusion.free if v.sort == REAL}
    given = [term for term, _ in case.printed]
    return [
        each.condition
        for each in case.assumptions
        if each.item != DEFINED
        and each.condition.op != "convergent"
        and {v.value for v in each.condition.free} <= stated
        if False in outcomes(each.condition, [term for term in given if term.free <= each.condition.free])
    ]


def hopeful(trial: Trial) -> Iterator[Case]:
    """Those that seem to hold, with as few assumptions as will do; and then those that numbers cannot test."""
    unclear: list[Case] = []
    for form in _forms(trial):
        if _only_repeats(form) or (form.rules and _is_still_named(form.open)):
            continue
        if holds_constant_what_moves(trial.situation, form):
            continue
        if not (narrowest := trial.situation.case(form, _levels(trial, form)[-1])):
            continue
        if _may_be_infinite(narrowest):
            continue
        if _is_assumed(trial, narrowest) or narrowest.seems is Seems.FALSE:
            trial.failing.append(narrowest)
        elif narrowest.seems is Seems.TRUE:
            yield from _ranges(trial, form, narrowest)
        elif narrowest.seems is Seems.UNCLEAR:
            unclear.append(narrowest)
    for narrowest in sorted(unclear, key=lambda case: len(case.unknowns))[:3]:
        if not one_sided(narrowest):
            yield from _ranges(trial, narrowest.form, narrowest)


def _forms(trial: Trial) -> Iterator[Form]:
    """Every reading as printed comes before any with a definition put in."""
    runs = [trial.situation.forms(r, 14 if at < 2 else 4) for at, r in enumerate(trial.readings)]
    return chain([next(run) for run in runs], *runs)


def _levels(trial: Trial, form: Form) -> Sequence[int]:
    return LEVELS[:1] if trial.is_bound and not form.rules else LEVELS


def _ranges(trial: Trial, form: Form, narrowest: Case) -> Iterator[Case]:
    scope = first = Scope(premises=narrowest.premises)
    if narrowest.seems is Seems.TRUE and not all(is_lean(term, narrowest.conclusion) for term, _ in narrowest.printed):
        lean = trial.situation.case(form, _levels(trial, form)[-1], replace(scope, is_lean=True))
        first = replace(scope, is_lean=bool(lean and lean.seems is Seems.TRUE))
    cases = (trial.situation.case(form, level, first) for level in _levels(trial, form))
    widest = next((case for case in cases if case and case.seems is narrowest.seems), narrowest)
    yield widest
    # The kernel may have found a point that the samples missed, or may need the signs of the letters.
    refuted = trial.is_refuted(widest)
    if last := trial.situation.case(form, _levels(trial, form)[-1], replace(scope, is_sparing=not refuted)):
        more = (each for each in convergence(last.conclusion) if not refuted and each not in last.assumptions)
        yield replace(last, assumptions=(*last.assumptions, *more))


def _is_assumed(trial: Trial, case: Case) -> bool:
    return trial.is_bound and any(set(each.condition.args) == set(case.conclusion.args) for each in case.assumptions)


def _only_repeats(form: Form) -> bool:
    """An equation that was asserted earlier is no proof of itself."""
    sides = form.reading.open.args
    repeats = any(rule.symbol in sides and rule.fact and not rule.fact.role.is_granted for rule in form.rules)
    return repeats and len(set(map(unordered, form.open.args[:2]))) == 1


def _is_still_named(term: Term) -> bool:
    """Whether it equates a symbol with something that does not mention it, and so cannot be an identity."""
    pairs = (term.args, term.args[::-1]) if term.op == "eq" else ()
    return any(is_symbol(side) and side not in set(subterms(other)) for side, other in pairs)


def _may_be_infinite(case: Case) -> bool:
    """A variable is always finite, and what it stands for in X < ∞ need not be."""
    sides = case.conclusion.args
    return any(map(infinite_sign, sides)) and (bool(case.unknowns) or not any(map(may_be_infinite, sides)))


def from_afar(trial: Trial) -> Iterator[Case]:
    """A formula of some size does not become an identity by chance, so the definition that makes it one is meant."""
    is_open = trial.printed.op == "eq" and size(trial.printed) >= SMALLEST and trial.last is None
    for reading in trial.readings[:2] if is_open else ():
        for form in trial.situation.far_forms(reading):
            is_unfit = _only_repeats(form) or holds_constant_what_moves(trial.situation, form)
            case = None if is_unfit else trial.situation.case(form, LEVELS[-1])
            if case and case.seems is Seems.TRUE:
                trial.failing = []
                yield from _ranges(trial, form, case)
                return


def both_infinite(trial: Trial) -> Iterator[Case]:
    """Authors equate two limits that are ∞, which to the kernel are no values."""
    for case in trial.failing[:1]:
        sides = case.conclusion.args
        if case.conclusion.op == "eq" and all(side.op in _UNBOUNDED for side in sides) and not case.unknowns:
            sample = islice(points(case.given, *sides), 2)
            if not any(isinstance(value(side, point), float) for point in sample for side in sides):
                for infinity in (apply("oo"), -apply("oo")):
                    yield replace(case, conclusion=apply("and", *(apply("eq", side, infinity) for side in sides)))


def from_premises(trial: Trial) -> Iterator[Case]:
    """As a consequence of an equation that was supposed, or of what was said just before."""
    for case, count in product(trial.failing[:3] if trial.situation.premises else (), (1, 3)):
        narrowest = trial.situation.case(case.form, _levels(trial, case.form)[-1], Scope(premises=count))
        if not narrowest or narrowest.printed == case.printed or narrowest.seems is not Seems.TRUE:
            continue
        # An equation that holds only at 0 and 1 would have anything follow that holds there.
        sample = points(narrowest.given, narrowest.conclusion)
        if all(abs(x) in (0, 1) for point in islice(sample, 6) for x in point.values()):
            if any(fact.sentence == trial.link.setting.own.sentence for t, fact in narrowest.printed if t.op == "eq"):
                trial.failing = []  # but where the sentence itself gives that reason, the link is no slip
            return
        trial.failing = []
        if not any(set(term.args) == set(narrowest.conclusion.args) or f.is_goal for term, f in narrowest.printed):
            yield next(_ranges(trial, case.form, narrowest))
        return
