"""What holds of a recursive function from some argument on: guessed from its values, and proved once as a lemma."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from symrank.kernel.core.bounds.evident import bounds_under
from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.sequences.definitions import definition_of
from symrank.language.formulas import TRUE, all_of, conjuncts, eq, ge, gt, le, lt
from symrank.language.signature import INTEGER
from symrank.language.statements import Statement
from symrank.language.terms import ZERO, Term, apply, fresh, number, substitute
from symrank.provers.limits.expanding import about_limits
from symrank.provers.loading import find
from symrank.provers.proof import Proof
from symrank.provers.samples import Point, samples, value_at
from symrank.provers.search import SETBACKS, Search, Tactic
from symrank.provers.sequences.recurrence import Recurrence
from symrank.provers.sequences.shapes import calls_in, functions_in, is_recursive

_TESTED, _LATEST = 12, 3  # values that a guess is tested on; and how long after the first it may start


@dataclass(frozen=True)
class Fact:
    statement: Statement
    n: Term
    start: int
    proof: Proof

    def at(self, index: Term) -> Term:
        return substitute(self.statement.conclusion, {self.n: index})

    def use(self, search: Search, goal: Goal, index: Term, then: Tactic) -> Proof:
        values = {v.value: index if v is self.n else v for v in self.statement.variables}
        formula, given = self.statement.conclusion, list(self.statement.given)
        return search.apply(goal, "lemma", formula=formula, given=given, at=values, by={0: self.proof}, then=then)


@dataclass
class Knowledge:
    """About one function of one integer, under the hypotheses on its letters."""

    search: Search
    function: Term
    given: tuple[Term, ...]
    _facts: dict[tuple[Term, int], Fact | None] = field(default_factory=dict)
    _rushed: dict[tuple[Term, int], float] = field(default_factory=dict)  # the seconds that are worth another try
    _kinds: dict[str, list[Fact]] = field(default_factory=dict)

    @cached_property
    def n(self) -> Term:
        return fresh("n", INTEGER, self.function, *self.given)

    def __call__(self, index: Term | int) -> Term:
        return apply("call", self.function, index)

    @cached_property
    def points(self) -> list[Point]:
        return samples(Goal(self.given, eq(self(0), self(0))))[:8]

    @cached_property
    def low(self) -> int | None:
        """The first argument from which the function seems to be defined."""
        starts = set()
        for case in definition_of(self.function).cases:
            low, high = bounds_under(tuple(conjuncts(case.condition))).of(case.arguments[0])
            starts |= {int(low.value.floor())} if not low.infinite else {0} if not high.infinite else set()
        defined = apply("is_defined", self(self.n))
        return next((start for start in sorted(starts) if self.seems(defined, start)), None)

    @cached_property
    def recurrence(self) -> Recurrence:
        return Recurrence(self.search, Goal(self.given, TRUE), self.function, self.n)

    def seems(self, formula: Term, start: int, count: int = _TESTED, *, ties: bool = False) -> bool:
        """Near-ties count in its favour, but unless `ties` are enough, something must be seen to hold."""
        truths = []
        for k in range(start, start + count):
            self.search.check_time(0.2)
            instance = substitute(formula, {self.n: number(k)})
            truths += [value_at(instance, point) for point in self.points]
            if False in truths:
                return False
        return ties or True in truths

    def proved(self, formula: Term, start: int) -> Fact | None:
        """One that was short of time is tried again when there is much more."""
        key, search = (formula, start), self.search
        seconds, cuts = search.deadline - search.now(), search.cuts
        if key in self._facts and seconds <= self._rushed.get(key, seconds):
            search.cuts += key in self._rushed
            return self._facts[key]
        statement = Statement(formula, (ge(self.n, start), *self.given))
        self._facts[key] = None  # also while it is being proved
        self._rushed.pop(key, None)
        try:
            with suppress(*SETBACKS), search.limited(effort=1, share=0.6):
                proof = find("sequences.induction.prove_fact")(search, Goal.of(statement), formula, self.n)
                self._facts[key] = Fact(statement, self.n, start, proof)
        finally:
            if not self._facts[key] and search.cuts > cuts:
                self._rushed[key] = 1.5 * seconds
        return self._facts[key]

    def first_of(self, formulas: Iterable[Term], starts: Sequence[int]) -> Fact | None:
        for formula in formulas:
            start = next((start for start in starts if self.seems(formula, start)), None)
            if start is not None and (fact := self.proved(formula, start)):
                return fact
        return None

    def facts(self, kind: str) -> list[Fact]:
        """While those of a kind are being proved, only the ones before them are at hand."""
        if kind in self._kinds:
            return self._kinds[kind]
        self._kinds[kind] = found = []
        cuts, is_complete = self.search.cuts, False
        try:
            for fact in _KINDS[kind](self, self.low) if self.low is not None else ():
                found += [fact] if fact else []
            is_complete = self.search.cuts == cuts
        finally:
            if not is_complete:
                del self._kinds[kind]
        return found

    def has(self, kind: str) -> bool:
        """Whether such a fact is at hand already."""
        return bool(self._kinds.get(kind))

    @property
    def is_busy(self) -> bool:
        """Whether it is not yet known to be defined."""
        return self._kinds.get("domain") == []

    @property
    def system(self) -> list[Term]:
        """The calls at n of the functions that it recurs with, itself first."""
        definition = definition_of(self.function)
        functions = [definition.outside(self.function.args[1:])[case.function] for case in definition.all_cases]
        unary = [f for f in dict.fromkeys([self.function, *functions]) if len(definition_of(f).cases[0].arguments) == 1]
        return [apply("call", f, self.n) for f in unary]


def _domain(known: Knowledge, low: int) -> Iterator[Fact | None]:
    """A recurrence that divides, or takes a root, may need a sign or a bound to stay defined."""
    calls = known.system
    signs = [all_of(side(call, 0) for call in calls) for side in (gt, lt, ge, le)]
    defined = all_of(eq(call, call) for call in calls)
    if known.recurrence.is_total:
        yield known.proved(defined, low)
    else:
        yield known.first_of([*signs, *_intervals(known, low), defined], [low])


def _signs(known: Knowledge, low: int) -> Iterator[Fact | None]:
    if any(fact.statement.conclusion.op == "gt" for fact in known.facts("domain")):
        return
    calls, starts = known.system, range(low, low + _LATEST + 1)
    weak, strict = ([all_of(side(call, 0) for call in calls) for side in sides] for sides in ((ge, le), (gt, lt)))
    if fact := known.first_of(strict, [low]):
        yield fact
    else:
        yield known.first_of(weak, starts)
        yield known.first_of(strict, starts[1:])


def landmarks(known: Knowledge, low: int) -> list[Term]:
    """Values that may bound an iteration: its fixed points, its first terms, 0 and 1."""
    early = [known.recurrence.term_at(low + k) for k in range(3)]
    return list(dict.fromkeys([*known.recurrence.fixed_points, *filter(None, early), ZERO, number(1)]))


def _tightest(known: Knowledge, start: int, side: Callable[[Term, Term], Term]) -> list[Term]:
    marks = [mark for mark in landmarks(known, known.low or 0) if known.seems(side(known(known.n), mark), start)]
    score = {a: sum(all(value_at(side(a, b), p) is not False for p in known.points) for b in marks) for a in marks}
    return sorted(marks, key=lambda mark: -score[mark])[:2]


def _intervals(known: Knowledge, start: int) -> Iterator[Term]:
    call = known(known.n)
    lows, highs = (_tightest(known, start, side) for side in (ge, le))
    yield from (all_of([ge(call, low), le(call, high)]) for low in lows for high in highs)
    yield from (*(ge(call, low) for low in lows), *(le(call, high) for high in highs))


def _bounds(known: Knowledge, low: int) -> Iterator[Fact | None]:
    """The later an interval starts, the tighter it may be."""
    seen: set[Term] = set()
    for start in (low, low + 1):
        fixed = known.recurrence.fixed_points
        sides = [side(known(known.n), mark) for mark in fixed for side in (gt, lt, ge, le)]
        single = [side for side in sides if known.seems(side, start) and not seen & {side, *_stricter(side)}]
        for formulas in [[each for each in single if mark in each.args] for mark in fixed] + [_intervals(known, start)]:
            fact = known.first_of((each for each in formulas if not seen.issuperset(conjuncts(each))), [start])
            seen.update(conjuncts(fact.statement.conclusion) if fact else ())
            yield fact


def _stricter(relation: Term) -> list[Term]:
    return [gt(*relation.args)]


def _monotone(known: Knowledge, low: int) -> Iterator[Fact | None]:
    now, following = known(known.n), known(known.n + 1)
    yield known.first_of([ge(following, now), le(following, now)], range(low, low + _LATEST))


def _whole(known: Knowledge, low: int) -> Iterator[Fact | None]:
    yield known.first_of([all_of(apply("whole", call) for call in known.system)], [low])


def _closed(known: Knowledge, low: int) -> Iterator[Fact | None]:
    """Functions that call each other are solved together."""
    forms = []
    for call in known.system:
        recurrence = Recurrence(known.search, Goal(known.given, TRUE), call.args[0], known.n)
        start, formula = next(recurrence.closed_forms(low), (low, None))
        if formula is None:
            return
        forms.append((start, eq(call, formula)))
    yield known.proved(all_of(form for _, form in forms), max(start for start, _ in forms))


_KINDS = {
    "domain": _domain,
    "signs": _signs,
    "bounds": _bounds,
    "monotone": _monotone,
    "whole": _whole,
    "closed": _closed,
}
_knowledge = lru_cache(maxsize=64)(Knowledge)


def knowledge_of(search: Search, goal: Goal, function: Term) -> Knowledge | None:
    if len(definition_of(function).cases[0].arguments) != 1:
        return None
    given = tuple(
        h for h in goal.hypotheses if h.free and h.free <= function.free and not functions_in(h) and not about_limits(h)
    )
    return _knowledge(search, function, given)


def with_facts(search: Search, goal: Goal, kinds: Sequence[str], then: Tactic) -> Proof:
    """Bring in what is known of these kinds about each recursive call."""
    uses: list[tuple[Fact, Term]] = []
    for call in filter(is_recursive, calls_in(*goal.formulas)):
        known, index = knowledge_of(search, goal, call.args[0]), call.args[-1]
        for fact in (fact for kind in kinds if known and not known.is_busy for fact in known.facts(kind)):
            is_idle = all(part.op == "eq" and part.args[0] is part.args[1] for part in conjuncts(fact.at(index)))
            if index.sort == INTEGER and goal.bounds.shows(ge(index, fact.start)) and not is_idle:
                uses.append((fact, index))

    def onward(rest: Goal, left: Sequence[tuple[Fact, Term]] = uses) -> Proof:
        if not left:
            return then(rest)
        fact, index = left[0]
        if all(map(rest.bounds.shows, conjuncts(fact.at(index)))):
            return onward(rest, left[1:])
        return fact.use(search, rest, index, lambda g: onward(g, left[1:]))

    return onward(goal)
