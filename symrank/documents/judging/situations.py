"""The statements that a link may stand for: each reading, with some definitions put in, on some range."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice

from symrank.documents.context.facts import Fact, Setting
from symrank.documents.context.roles import Role
from symrank.documents.judging.forms import USUAL, Case, Form, Scope, is_lean
from symrank.documents.judging.in_force import far_rules, is_an_instance, rules_in
from symrank.documents.judging.ranges import COUNTERS, definedness, indices_in, natural_range, with_integers
from symrank.documents.judging.reading import Reader
from symrank.documents.judging.recurrences import recurrences
from symrank.documents.judging.rules import Rule
from symrank.documents.judging.sampling import points
from symrank.documents.judging.symbols import is_constant, is_symbol, size, unknowns
from symrank.language.errors import InputError
from symrank.language.formulas import conjuncts
from symrank.language.growth import landau_terms
from symrank.language.latex import Reading, Unknown, close
from symrank.language.signature import INTEGER, TRUTH
from symrank.language.terms import ONE, Term, subterms, variables_of

_MAX_FORMS, _MAX_RULES, _MAX_SIZE, _MAX_CONDITIONS, _RECENT = 14, 6, 400, 8, 2


class Situation:
    """A setting, read."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.reader = setting, Reader.of(setting)
        self._applied: dict[tuple[Term, Term, Term], Term] = {}

    @cached_property
    def rules(self) -> list[Rule]:
        rules = rules_in(self.setting, self.reader)
        return [*rules[:3], *recurrences(rules), *rules[3:]]

    def _parts(self, fact: Fact) -> list[Term]:
        whole = self.reader.terms(fact.chain.text)
        links = (self.reader.terms(fact.chain.link(at)) for at in range(len(fact.chain.signs)))
        terms = whole[:1] or [found[0] for found in links if found]
        parts = (part for term in terms if term.sort == TRUTH for part in conjuncts(term))
        return [
            part
            for part in parts
            if not is_constant(part) and part.op != "asymptotically" and not any(arg.op == "oo" for arg in part.args)
        ]

    @cached_property
    def conditions(self) -> list[tuple[Term, Fact]]:
        """The hypotheses in force, other than equations."""
        own = self.setting.own
        facts = (
            f for f in self.setting.facts if f.role.is_granted or (f.role is Role.REASON and f.sentence == own.sentence)
        )
        return [(part, f) for f in facts for part in self._parts(f) if part.op != "eq" or part.args[0].op == "mod"]

    @cached_property
    def premises(self) -> list[tuple[Term, Fact]]:
        """The equations that were supposed, and what was asserted just before."""
        own, known = self.setting.own, {term for term, _ in self.conditions}
        facts = (f for f in self.setting.facts if f.role.is_granted or own.sentence - f.sentence <= _reach(f, own))
        said = ((part, f) for f in facts for part in self._parts(f) if part not in known and part.op != "approx")
        # A sum or an integral that was worked out is no condition on its letters: it is right, or it is wrong.
        said = ((t, f) for t, f in said if f.role.is_granted or unknowns(t) or not any(p.binds for p in subterms(t)))
        # The value of a letter in some example is soon out of date.
        return [(t, f) for t, f in said if own.sentence - f.sentence <= 1 or not _is_value(t)]

    def forms(self, reading: Reading, limit: int = _MAX_FORMS) -> Iterator[Form]:
        """With no definition put in, then with each one, and with the nearest of all that apply."""
        first = Form(reading.open, reading)
        yield first
        seen, waiting = {first.open}, deque([first])
        greedy = self._greedy(first, self.rules)
        while waiting and len(seen) < limit:
            form = waiting.popleft()
            for later in self._steps(form, self.rules):
                if later.open not in seen and len(seen) < limit:
                    seen.add(later.open)
                    waiting.append(later)
                    yield later
        yield from (form for form in greedy if form.open not in seen)

    def far_forms(self, reading: Reading) -> Iterator[Form]:
        """With what the letters of one side last stood for, in scope or not."""
        first, far = Form(reading.open, reading), far_rules(self.setting, self.reader, self.rules)
        for start in islice(self._steps(first, far, only_lone=True), 4):
            yield start
            yield from self._greedy(start, [*self.rules, *far], only_lone=True)

    def _greedy(self, form: Form, rules: Sequence[Rule], *, only_lone: bool = False) -> Iterator[Form]:
        while later := next(self._steps(form, rules, only_lone=only_lone), None):
            yield (form := later)

    def _steps(self, form: Form, rules: Sequence[Rule], *, only_lone: bool = False) -> Iterator[Form]:
        """First for the symbols that stand on one side only, since those must go."""
        parts, shared = set(subterms(form.open)), list[Form]()
        for rule in rules if len(form.rules) < _MAX_RULES else ():
            if _clashes(rule, form.rules) or (rule.symbol.op == "var" and rule.symbol not in parts):
                continue
            term = rule.applied(form.open)
            if term is form.open or size(term) > _MAX_SIZE:
                continue
            later = Form(term, form.reading, (*form.rules, rule))
            if any(old is new for old, new in zip(form.open.args, term.args, strict=False)):
                yield later
            elif not only_lone and not is_an_instance(rule, self.setting.own):
                shared.append(later)
        yield from shared

    def case(self, form: Form, level: int, scope: Scope = USUAL) -> Case | None:
        try:
            return self._case(form, level, scope)
        except InputError:
            return None

    def _case(self, form: Form, level: int, scope: Scope) -> Case:
        said = [*self.conditions * scope.conditions, *self.premises * bool(scope.premises)]
        said = [(self._carried(form.rules, t), fact) for t, fact in said if not scope.is_local or self.is_local(fact)]
        declared = self.setting.named("integer") | {str(t.args[0]) for t, _ in said if t.op == "whole"}
        indices, real = indices_in(form.open) | indices_in(form.reading.open), self.setting.named("real")
        letters = frozenset(
            v
            for v in variables_of(form.open, *(term for term, _ in said))
            if v.value in declared or (v.value not in real and (v in indices or (level > 0 and v.value in COUNTERS)))
        )
        own = closed_with(form.open, letters & form.open.free)
        named = dict(own.unknowns)
        candidates = []
        for term, fact in said:
            if term.op != "whole" or not is_symbol(term.args[0]):
                try:
                    closed = closed_with(term, letters & term.free)
                except InputError:
                    continue
                is_circular = closed.term is own.term and not fact.role.is_granted
                candidates += [(closed.term, fact)] * (not is_circular and _is_plain(closed.term))
                named |= closed.unknowns
        printed = _relevant(own.term, candidates, scope.premises or _MAX_CONDITIONS)
        printed = [(term, fact) for term, fact in printed if not scope.is_lean or is_lean(term, own.term)]
        given = [term for term, _ in printed]
        # The sign of an unknown quantity is often the very thing that an inequality is about.
        unsigned = {name for name in own.unknowns if not all(name in map(str, side.free) for side in own.term.args)}
        exempt = () if own.term.op == "eq" else {*unsigned, *_only_on_its_side(own.term)}
        assumed = natural_range(own.term, given, level, self._probabilities(own.term), exempt)
        assumed += definedness(own.term, [*given, *(each.condition for each in assumed)], sparing=scope.is_sparing)
        variables = variables_of(own.term, *given)
        guessed = tuple(v.value for v in variables if v.sort == INTEGER and v.value not in declared)
        in_use = {v.value: named[v.value] for v in variables if v.value in named}
        return Case(form, own.term, tuple(printed), tuple(assumed), guessed, in_use, scope.premises)

    def _carried(self, rules: tuple[Rule, ...], term: Term) -> Term:
        for rule in rules:
            key = rule.symbol, rule.body, term
            term = self._applied.get(key) or self._applied.setdefault(key, rule.applied(term))
        return term

    def is_local(self, fact: Fact) -> bool:
        """Whether it certainly bears on the link: it is of its sentence, or of the same theorem."""
        own = self.setting.own
        in_theorem = self.setting.environments[-1:] == ("theorem",) and fact.scope == own.scope
        return fact.sentence == own.sentence or in_theorem

    def _probabilities(self, term: Term) -> set[str]:
        complements = {str(p.args[1]) for p in subterms(term) if p.op == "sub" and p.args[0] is ONE}
        is_topic = "probability" in self.setting.topics
        return {name for name in complements if is_topic or name[0] in ("p", "q")}


def _is_value(term: Term) -> bool:
    return term.op == "eq" and term.args[0].op == "var" and is_constant(term.args[1])


def _reach(fact: Fact, own: Fact) -> int:
    """In sentences. A proof shows its bounds well before it uses them."""
    return _RECENT * (5 if not fact.is_equation and fact.scope == own.scope and len(own.scope) > 1 else 1)


def _clashes(rule: Rule, earlier: Sequence[Rule]) -> bool:
    """One symbol has one meaning, and what was put in for it does not bring it back."""
    return any(
        (used.symbol is rule.symbol and (used is not rule or rule.symbol.op == "var"))
        or (used.symbol.op == "var" and used.symbol in rule.body.free and rule.symbol.op == "var")
        or (used.fact is rule.fact and used.symbol is rule.body)
        for used in earlier
    )


def _only_on_its_side(term: Term) -> list[str]:
    """The x of x > 1/y."""
    return (
        [a.value for a, b in (term.args, term.args[::-1]) if a.op == "var" and a not in b.free]
        if len(term.args) == 2
        else []
    )


@lru_cache(maxsize=1 << 12)
def closed_with(term: Term, integers: frozenset[Term]) -> Reading:
    return close(with_integers(term, integers))


def _is_plain(condition: Term) -> bool:
    return bool(condition.free) and not landau_terms(condition)


def _relevant(conclusion: Term, candidates: list[tuple[Term, Fact]], equations: int) -> list[tuple[Term, Fact]]:
    """Those on the conclusion's letters, and on letters tied to them. A later one overrules one that it contradicts."""
    kept: dict[Term, Fact] = {}
    letters = set(conclusion.free)
    is_growth = conclusion.op == "asymptotically"
    for is_wide in (False, True, False):
        for term, fact in candidates:
            is_bound = size(term) <= 6 or term.op == "eq"
            bears = term.free <= letters or (
                is_wide and is_bound and not is_growth and bool(term.free & conclusion.free)
            )
            bears &= term.op != "eq" or sum(each.op == "eq" for each in kept) < equations
            if bears and term not in kept and len(kept) < _MAX_CONDITIONS and _leaves_room((*kept, term)):
                kept[term] = fact
                letters |= term.free
    # A letter that one condition alone speaks of constrains nothing.
    counts = [v for term in kept for v in term.free]
    return [
        (t, f)
        for t, f in kept.items()
        if all(v in conclusion.free or counts.count(v) > 1 for v in t.free) or t.op == "eq"
    ]


@lru_cache(maxsize=1 << 12)
def _leaves_room(conditions: tuple[Term, ...]) -> bool:
    """So x ≥ 0 from one case and x ≤ 0 from the next do not leave just x = 0."""
    tied = [term for term in conditions if term.free & conditions[-1].free]
    sample = points(conditions if len(tied) > 1 else tied)
    return next(sample, None) is not None and (any(t.op == "eq" for t in tied) or next(sample, None) is not None)


def opaque_parts(term: Term) -> list[Unknown]:
    return list(unknowns(term).values())
