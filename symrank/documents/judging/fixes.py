"""The search for one small edit after which a failing link seems to hold."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice

from symrank.documents.context.links import Link
from symrank.documents.judging.edits import blanks, edits, letters_of, opposite, scaled
from symrank.documents.judging.estimates import Point, Undefined, is_exhausted, value
from symrank.documents.judging.evidence import may_be_misindexed
from symrank.documents.judging.forms import LEVELS, Case, Form, Scope
from symrank.documents.judging.neighbours import goes_with_the_flow, holds, is_bridged
from symrank.documents.judging.ranges import with_integers
from symrank.documents.judging.sampling import Seems, points
from symrank.documents.judging.situations import Situation
from symrank.documents.judging.symbols import unordered
from symrank.documents.source.chains import plain
from symrank.language.errors import InputError
from symrank.language.latex import close
from symrank.language.latex.spelling import name_as_latex
from symrank.language.signature import INTEGER
from symrank.language.terms import ZERO, Term, subterms, variable, variables_of

_MAX_EDITS, _MAX_LENGTH = 220, 600
_MAX_BLANKS, _MAX_FACTOR = 40, 100


@dataclass(frozen=True)
class Fix:
    latex: str
    case: Case


def _rescalings(case: Case, latex: str, is_left: bool, sample: list[Point]) -> Iterator[str]:
    """If a small constant factor, or one letter, is all that this side lacks."""
    if case.conclusion.op != "eq" or not sample:
        return
    side, other = case.conclusion.args[:: 1 if is_left else -1]
    letters = [v for v in variables_of(case.conclusion) if v.value not in case.unknowns]
    for factor in (None, *letters[:6]):
        ratios = [value(other / (side * factor if factor else side), point) for point in sample]
        if all(isinstance(each, float) and 0.01 < abs(each) < 100 for each in ratios):
            ratio = Fraction(ratios[0]).limit_denominator(12)
            is_small = ratio == 1 if factor else 1 in (abs(ratio.numerator), ratio.denominator)
            if is_small and all(abs(each - ratio) < 1e-6 for each in ratios):
                yield scaled(latex, ratio, name_as_latex(factor.value) if factor else "")


def _revalued(case: Case, latex: str, is_left: bool) -> Iterator[str]:
    """In place of a numeral, the other side's value: to as many digits, or as a small fraction."""
    term, numeral = (
        case.conclusion,
        re.fullmatch(r"-?\s*\d+(?:\.(\d+))?(\s*\\[lc]?dots)?|-?\s*\\[dt]?frac[\d{}\s]+", latex),
    )
    if numeral and not term.free and term.op in ("eq", "approx"):
        found = value(term.args[is_left and term.op == "eq"], {})
        if isinstance(found, float) and abs(found) < 1e12:
            top, bottom = Fraction(found).limit_denominator(1000).as_integer_ratio()
            fraction = str(top) if bottom == 1 else "-" * (top < 0) + rf"\frac{{{abs(top)}}}{{{bottom}}}"
            yield f"{found:.{len(numeral[1])}f}{numeral[2] or ''}" if numeral[1] else fraction


def _edited(situation: Situation, case: Case, latex: str) -> tuple[Form, Term] | None:
    """Another link, read in the same way as the case."""
    form, choices = case.form, dict(case.form.reading.choices)
    found = situation.reader.attempt(latex)
    alike = [r for r in ([] if isinstance(found, str) else found) if all(choices.get(q, a) == a for q, a in r.choices)]
    whole = [variable(v.value) for v in case.conclusion.free if v.sort == INTEGER]
    try:
        edited = Form(form.carried(alike[0].open), alike[0], form.rules) if alike else None
        return (edited, close(with_integers(edited.open, whole)).term) if edited else None
    except InputError:
        return None


def _renumbered(situation: Situation, case: Case, side: str, rest: tuple[str, str], point: Point) -> Iterator[str]:
    """With one number solved for, where it or its reciprocal is a term or a factor."""

    def gap(term: Term) -> object:
        return value(term.args[0] - term.args[1], point) if term.op == "eq" else None

    if not isinstance(here := gap(case.conclusion), float):
        return
    for old, filled in islice(blanks(side), _MAX_BLANKS):
        moved = _edited(situation, case, filled(str(old + 1)).join(rest))
        if moved and isinstance(there := gap(moved[1]), float) and there != here:
            steps = here / (here - there)
            roots = [old + steps, *([old * (old + 1) / (old + 1 - steps)] if old and steps != old + 1 else [])]
            for root in roots:
                if 1 <= root <= _MAX_FACTOR * max(old, 1) and abs(root - round(root)) < 1e-5:
                    yield filled(str(round(root)))


def _candidates(link: Link, situation: Situation, case: Case, sample: list[Point], is_asserted: bool) -> Iterator[str]:
    texts, at = link.chain.texts, link.index
    (left, right), sign = texts[at : at + 2], link.sign.text
    turned = [f"{left} {other} {right}"] if (other := opposite(plain(link.sign))) else []
    # In a chain of inequalities, the others vouch for the direction.
    is_vouched = goes_with_the_flow(link)
    # The slip is on the left if the step before went wrong, or if what comes after agrees with the right.
    blames_left = (at > 0 and holds(situation, f"{texts[at - 1]} = {right}")) or (
        at + 2 < len(texts) and holds(situation, link.chain.link(at + 1))
    )
    for is_left in (blames_left, not blames_left):
        yield from turned if not is_vouched and is_left == blames_left else ()
        side = left if is_left else right
        small = islice(edits(side), _MAX_EDITS) if len(side) < _MAX_LENGTH else ()
        rest = ("", f" {sign} {right}") if is_left else (f"{left} {sign} ", "")
        # With no letter to vary, some number can always be solved for.
        solved = _renumbered(situation, case, side, rest, sample[0]) if sample[1:] and len(side) < _MAX_LENGTH else ()
        for new in chain(_revalued(case, side, is_left), small, _rescalings(case, side, is_left, sample), solved):
            yield new.join(rest)
    yield from turned if is_vouched else ()
    # Many a false equation holds as a bound, so that edit is no evidence of a slip.
    bounds = dict.fromkeys(each.text for each in link.chain.signs if opposite(plain(each)) and is_asserted)
    yield from (f"{left} {bound} {right}" for bound in bounds if sign == "=")


def _is_trivial(term: Term) -> bool:
    """a = a, or a − a = 0, which is one edit from 4x³ − 4x = 0."""
    sides = [side for side in term.args if side is not ZERO]
    sides = list(sides[0].args) if len(sides) == 1 and sides[0].op == "sub" else list(term.args)
    return len(set(map(unordered, sides))) == 1


def _has_empty_range(term: Term, point: Point) -> bool:
    """Any sum or integral is 0 once an edit has left it nothing to run over."""
    ranges = (part for part in subterms(term) if part.op in ("sum", "product", "integral"))
    ends = ((part.op, *(value(end, point) for end in part.args[2:])) for part in ranges)
    return any(
        isinstance(a, float) and isinstance(b, float) and (a == b if op == "integral" else b < a - 1)
        for op, a, b in ends
    )


def fixes_for(link: Link, situation: Situation, case: Case, *, is_asserted: bool = False) -> Iterator[Fix]:
    """Each has the letters of the link itself, is read in the same way, and is more than a = a."""
    sample = [p for p in islice(points(case.given, case.conclusion), 4) if value(case.conclusion, p) is False][:3]
    may_lose = is_bridged(link, situation) or may_be_misindexed(case)  # a misprinted index makes a new letter
    # A letter more or less is also what a step shows that puts in something known, such as λ/μ for ρ.
    is_balanced = len({side.free for side in case.conclusion.args}) == 1 and all(r.is_firm for r in case.form.rules)
    may_move_letters, letters = may_lose or is_asserted or is_balanced, letters_of(link.latex)
    for latex in _candidates(link, situation, case, sample, is_asserted):
        if is_exhausted():
            return
        if not (found := _edited(situation, case, latex)):
            continue
        edited, term = found
        is_fair = (may_lose or term.free == case.conclusion.free) and not _is_trivial(term)
        is_fair &= {*map(unordered, term.args)} not in ({*map(unordered, each.args)} for each in case.given)
        is_fair &= may_move_letters or letters_of(latex) == letters
        is_fair &= not any(_has_empty_range(term, point) for point in sample[:1] or [{}])
        if is_fair and all(value(term, point) in (True, None, Undefined) for point in sample):
            scopes = (Scope(premises=case.premises, is_lean=is_lean) for is_lean in (True, False))
            cases = (situation.case(edited, LEVELS[-1], scope) for scope in scopes)
            if fixed := next((each for each in cases if each and each.statement and each.seems is Seems.TRUE), None):
                yield Fix(latex, fixed)
