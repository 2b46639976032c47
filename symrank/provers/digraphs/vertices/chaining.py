"""Derive all that the facts on vertices give, and try each option of what is left."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import permutations, product
from typing import Any, NamedTuple

from symrank.kernel.core.judgement import Rejected
from symrank.kernel.theories.digraphs.cycle_facts import CYCLE_FACTS
from symrank.kernel.theories.digraphs.rules.vertex_logic import ALL_FACTS
from symrank.kernel.theories.digraphs.sorts import GRAPH, TREE, VERTEX
from symrank.kernel.theories.digraphs.vertex_facts import Clause, clauses
from symrank.language.codec import sort_key
from symrank.language.terms import Term, apply, subterms, variables_of

Binding = dict[Term, Term]


class Atom:
    """A shape, and the digraphs and vertices in it. `_atom` makes each once, so that it is quick to look up."""

    __slots__ = ("args", "keys", "shape")

    def __init__(self, shape: Any, args: tuple[Term, ...]) -> None:
        self.shape, self.args = shape, args
        places = [_key(shape, place, arg) for place, arg in enumerate(args) if arg.sort == VERTEX]
        self.keys = [self, _key(shape), *places]


_atom = cache(Atom)


@cache
def _key(shape: Any, place: int = 0, vertex: Term | None = None) -> object:
    """Stands for the atoms of that shape, or for those of them with the vertex in that place."""
    return object()


class Ground(NamedTuple):
    premises: tuple[Atom, ...]
    options: tuple[Atom, ...]
    origin: Any  # a formula, or a fact's name and the values of its variables


class Conflict(NamedTuple):
    origins: frozenset[Any]
    guesses: frozenset[Atom]


@lru_cache(maxsize=1 << 14)
def flat(term: Term) -> Atom:
    if term.sort in (VERTEX, GRAPH, TREE):
        return _atom("", (term,))
    if term.binds or not term.args:
        return _atom(term, ())
    parts = [flat(arg) for arg in term.args]
    return _atom(hash((term.op, *(part.shape for part in parts))), tuple(arg for part in parts for arg in part.args))


@lru_cache(maxsize=1 << 14)
def _clauses(formula: Term) -> tuple[Clause, ...]:
    """None of a formula that has too many: it is then taken apart by other rules."""
    with suppress(Rejected):
        return clauses(formula)
    return ()


@lru_cache(maxsize=1 << 14)
def grounds(formula: Term) -> list[Ground]:
    return [Ground(tuple(map(flat, ps)), tuple(map(flat, os)), formula) for ps, os in _clauses(formula)]


@cache
def _pattern(name: str) -> Ground:
    premises, options = ALL_FACTS[name]
    return Ground(tuple(map(flat, premises)), tuple(map(flat, options)), name)


@lru_cache(maxsize=8)
def triggers_of(left_out: frozenset[str]) -> dict[Any, list[tuple[tuple[Term, ...], list[Atom], Ground]]]:
    """For each shape of atom, the facts that have it as a premise, with its pattern and their other premises."""
    found: dict[Any, Any] = {}
    for name in ALL_FACTS:
        if name not in left_out and name not in _ON_DEMAND:
            fact = _pattern(name)
            for index, premise in enumerate(fact.premises):
                others = _in_turn(premise, [*fact.premises[:index], *fact.premises[index + 1 :]])
                found.setdefault(premise.shape, []).append((premise.args, others, fact))
    return found


def _in_turn(first: Atom, others: list[Atom]) -> list[Atom]:
    """Next is the premise that leaves the fewest variables open, since few atoms will match it."""
    ordered, bound = [], set(variables_of(*first.args))
    while others:
        others.sort(key=lambda atom: len(set(variables_of(*atom.args)) - bound))
        ordered.append(others.pop(0))
        bound.update(variables_of(*ordered[-1].args))
    return ordered


def _paths_and_depths(*formulas: Term) -> tuple[Term, ...]:
    parts = subterms(*formulas, enter=lambda term: () if term.binds else term.args)
    return tuple(part for part in parts if part.op in ("path", "depth"))


# These facts have too many instances to derive them all. They are used for the paths and depths that a question names.
_ON_DEMAND = {name: keys for name, (ps, os) in CYCLE_FACTS.items() if (keys := _paths_and_depths(*ps, *os))}


@lru_cache(maxsize=1 << 12)
def path_atoms(formula: Term) -> tuple[Term, ...]:
    """The atoms of its clauses that speak of a path or a depth."""
    atoms = dict.fromkeys(atom for premises, options in _clauses(formula) for atom in premises + options)
    return tuple(atom for atom in atoms if any(arg.op in ("path", "depth") for arg in atom.args))


@lru_cache(maxsize=1 << 10)
def demanded(atoms: frozenset[Term]) -> list[Ground]:
    ordered = sorted(atoms, key=sort_key)
    stops = dict.fromkeys(v for atom in ordered if atom.op == "member" for v in (atom.args[0], atom.args[1].args[1]))
    return _demanded_for(_paths_and_depths(*ordered), tuple(stops))


@lru_cache(maxsize=1 << 10)
def _demanded_for(terms: tuple[Term, ...], stops: tuple[Term, ...]) -> list[Ground]:
    choices = ((name, chosen) for name, keys in _ON_DEMAND.items() for chosen in permutations(terms, len(keys)))
    return [clause for name, chosen in choices for clause in _instances(name, chosen, stops)]


@lru_cache(maxsize=1 << 14)
def _instances(name: str, chosen: tuple[Term, ...], stops: tuple[Term, ...]) -> list[Ground]:
    if (binding := _match(_ON_DEMAND[name], chosen, {})) is None:
        return []
    left_open = [v for v in variables_of(*CYCLE_FACTS[name][0]) if v not in binding]
    choices = product(stops, repeat=len(left_open))
    return [_instance(_pattern(name), binding | dict(zip(left_open, values, strict=True))) for values in choices]


def _match(patterns: tuple[Term, ...], values: tuple[Term, ...], binding: Binding) -> Binding | None:
    for pattern, value in zip(patterns, values):  # noqa: B905 (the shapes agree, and a keyword is slow here)
        if pattern in binding:
            if binding[pattern] is not value:
                return None
        elif pattern.op == "var":
            binding = {**binding, pattern: value}
        elif pattern.op != value.op or (inner := _match(pattern.args, value.args, binding)) is None:
            return None
        else:
            binding = inner
    return binding


def _filled(pattern: Term, binding: Binding) -> Term:
    return binding.get(pattern) or apply(pattern.op, *[_filled(arg, binding) for arg in pattern.args])


def _atoms(patterns: tuple[Atom, ...], binding: Binding) -> tuple[Atom, ...]:
    return tuple([_atom(a.shape, tuple([binding.get(p) or _filled(p, binding) for p in a.args])) for a in patterns])


class Use:
    """A fact with some of its premises matched."""

    __slots__ = ("binding", "brings", "clause", "fact", "further", "key", "options")

    def __init__(self, fact: Ground, binding: Binding, others: list[Atom]) -> None:
        self.fact, self.binding = fact, binding
        self.key = _key_for(others[0], binding) if others else None
        self.clause: Ground | None = None
        if others:
            self.further = _Further(fact, binding, others).__getitem__
        else:
            self.options = _atoms(fact.options, binding)
            self.brings = {arg for option in self.options for arg in option.args if arg.sort == VERTEX}


def _key_for(premise: Atom, binding: Binding) -> object:
    """Of the true atoms that may match: the one, or those that agree in one vertex, or all of that shape."""
    values = [binding.get(pattern) for pattern in premise.args]
    if all(values):
        return _atom(premise.shape, tuple(values))
    places = (_key(premise.shape, place, v) for place, v in enumerate(values) if v and v.sort == VERTEX)
    return next(places, None) or _key(premise.shape)


class _Further(dict[Atom, Use | None]):
    """What each match of the next premise leads to; None if it does not match, or can give nothing new."""

    __slots__ = ("binding", "fact", "others")

    def __init__(self, fact: Ground, binding: Binding, others: list[Atom]) -> None:
        self.fact, self.binding, self.others = fact, binding, others

    def __missing__(self, atom: Atom) -> Use | None:
        binding = _match(self.others[0].args, atom.args, self.binding)
        use = None if binding is None else Use(self.fact, binding, self.others[1:])
        self[atom] = None if use and not use.key and atom in use.options else use
        return self[atom]


def _instance(fact: Ground, binding: Binding) -> Ground:
    return Ground(_atoms(fact.premises, binding), _atoms(fact.options, binding), (fact.origin, tuple(binding.items())))


@lru_cache(maxsize=1 << 13)
def _all_uses(atom: Atom) -> list[Use]:
    triggers = triggers_of(frozenset()).get(atom.shape, ())
    matches = ((fact, _match(pattern, atom.args, {}), others) for pattern, others, fact in triggers)
    return [Use(fact, binding, others) for fact, binding, others in matches if binding is not None]


@lru_cache(maxsize=1 << 14)
def _uses(left_out: frozenset[str], atom: Atom) -> list[Use]:
    return [use for use in _all_uses(atom) if use.fact.origin not in left_out]


@dataclass(slots=True)
class Case:
    """What the facts give for the vertices of a universe, from some clauses and guesses."""

    universe: frozenset[Term]
    left_out: frozenset[str]
    true: dict[Atom, Ground | None] = field(default_factory=dict)  # with the clause that gave it; None for a guess
    false: dict[Atom, Ground] = field(default_factory=dict)  # with the clause that denies it outright
    rows: dict[object, tuple[Atom, ...]] = field(default_factory=dict)  # the true atoms under each of their keys
    watched: dict[Atom, tuple[Ground, ...]] = field(default_factory=dict)  # clauses, under a premise not yet true
    open: list[Ground] = field(default_factory=list)  # clauses whose premises are true, and that leave a choice
    beyond: list[Use] = field(default_factory=list)  # facts that would bring in a vertex from outside the universe
    conflict: Conflict | None = None

    def extended(self, added: list[Ground], guess: Atom | None = None, more: frozenset[Term] = frozenset()) -> Case:
        """With further clauses, a guess, or more vertices."""
        if self.conflict:
            return self
        true, queue = self.true.copy(), [guess] if guess else []
        case = Case(self.universe | more, self.left_out, true, self.false, self.rows.copy(), self.watched.copy())
        case.open = [clause for clause in self.open if true.keys().isdisjoint(clause.options)]
        if guess:
            true[guess] = None
        if denials := {c.premises[0]: c for c in added if len(c.premises) == 1 and not c.options}:
            case.false, added, case.open = denials | case.false, added + case.open, []
        for clause in added:
            case._watch(clause, queue)
        case.beyond = [] if more else self.beyond.copy()
        case._fire(self.beyond.copy() if more else [], queue)
        for atom in queue:
            if case.conflict:
                break
            for key in atom.keys:
                case.rows[key] = (*case.rows.get(key, ()), atom)
            for clause in case.watched.pop(atom, ()):
                case._watch(clause, queue)
            case._fire(_uses(self.left_out, atom).copy(), queue)
        return case

    def _watch(self, clause: Ground, queue: list[Atom]) -> None:
        for premise in clause.premises:
            if premise not in self.true:
                self.watched[premise] = (*self.watched.get(premise, ()), clause)
                return
        if self.true.keys().isdisjoint(clause.options):
            self._use(clause, queue)

    def _fire(self, uses: list[Use], queue: list[Atom]) -> None:
        rows, is_unmet = self.rows, self.true.keys().isdisjoint
        for use in uses:
            if use.key:
                if use.key in rows:
                    uses += filter(None, map(use.further, rows[use.key]))
            elif is_unmet(use.options):
                if use.brings <= self.universe:
                    use.clause = use.clause or _instance(use.fact, use.binding)
                    self._use(use.clause, queue)
                else:
                    self.beyond.append(use)

    def _use(self, clause: Ground, queue: list[Atom]) -> None:
        options = self.choices(clause)
        if not options:
            self.conflict = self.conflict or self.explained(clause)
        elif len(options) == 1:
            self.true[options[0]] = clause
            queue += options
        else:
            self.open.append(clause)

    def choices(self, clause: Ground) -> list[Atom]:
        return [option for option in clause.options if option not in self.false]

    def explained(self, clause: Ground) -> Conflict:
        """Why the clause's premises are true, and those of its options are not that are no choice."""
        origins, guesses, reasons, seen = set(), set(), [clause], set()
        for reason in reasons:
            origins.add(reason.origin)
            origins.update([self.false[option].origin for option in reason.options if option in self.false])
            for atom in reason.premises:
                if atom not in seen:
                    seen.add(atom)
                    if earlier := self.true[atom]:
                        reasons.append(earlier)
                    else:
                        guesses.add(atom)
        return Conflict(frozenset(origins), frozenset(guesses))


def closed(case: Case, models: list[Case], budget: Iterator[int]) -> Conflict | None:
    """Why no way of completing the case works, or None after adding one to `models`."""
    if case.conflict:
        return case.conflict
    is_unmet = case.true.keys().isdisjoint
    left = [clause for clause in case.open if is_unmet(clause.options)]
    if not left or next(budget, None) is None:
        models.append(case)
        return None
    clause = min(left, key=lambda c: (type(c.origin) is tuple, len(c.options)))
    conflicts = []
    for option in case.choices(clause):
        conflict = closed(case.extended([], option), models, budget)
        if conflict is None or option not in conflict.guesses:
            return conflict
        conflicts.append(Conflict(conflict.origins, conflict.guesses - {option}))
    origins, guesses = zip(case.explained(clause), *conflicts, strict=True)
    return Conflict(frozenset().union(*origins), frozenset().union(*guesses))
