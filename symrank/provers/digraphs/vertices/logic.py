"""Decide how a few vertices can lie in a tree: choose the vertices and facts that a question needs, and chain them."""

from __future__ import annotations

from collections import defaultdict
from functools import cache, lru_cache
from typing import Any, NamedTuple

from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.digraphs.cycle_facts import CYCLE_FACTS
from symrank.kernel.theories.digraphs.sorts import VERTEX
from symrank.kernel.theories.digraphs.vertex_facts import FACTS, ROOT
from symrank.language.formulas import RELATIONS, TRUE, negate
from symrank.language.terms import Term, apply, subterms
from symrank.provers.digraphs.vertices.chaining import (
    Atom,
    Case,
    Conflict,
    Ground,
    closed,
    demanded,
    flat,
    grounds,
    path_atoms,
    triggers_of,
)
from symrank.provers.digraphs.vertices.models import Models, meets
from symrank.provers.proof import Proof
from symrank.provers.search import Stuck

_MAX_BRANCHES = 600
_NONE: frozenset[Term] = frozenset()


@lru_cache(maxsize=1 << 14)
def _operators(formula: Term) -> frozenset[str]:
    return frozenset(part.op for part in subterms(formula))


_ON_PATHS = frozenset(name for name, (ps, os) in FACTS.items() if any("paths" in _operators(f) for f in ps + os))


@lru_cache(maxsize=1 << 12)
def among_cycles(hypotheses: tuple[Term, ...]) -> bool:
    """Whether to reason about how paths go round disjoint cycles, which takes time."""
    return {"disjoint_cycles", "cyclical_tree"} <= {h.op for h in hypotheses}


def _left_out(hypotheses: tuple[Term, ...], denied: Term) -> frozenset[str]:
    """The facts that make many cases and that this question is unlikely to need."""
    return _unlikely(hypotheses, "path" in _operators(denied), "paths" in _operators(denied))


@lru_cache(maxsize=1 << 12)
def _unlikely(hypotheses: tuple[Term, ...], asks_of_path: bool, counts_paths: bool) -> frozenset[str]:
    if among_cycles(hypotheses):
        return frozenset({"ancestors in a line"})
    long_cycles = asks_of_path and any(h.op == "cyclical_tree" for h in hypotheses)
    return _unused(long_cycles, counts_paths or any("paths" in _operators(h) for h in hypotheses))


@cache
def _unused(long_cycles: bool, on_paths: bool) -> frozenset[str]:
    unused = frozenset(CYCLE_FACTS if on_paths else [*CYCLE_FACTS, *_ON_PATHS])
    return unused if long_cycles else unused | {"ancestors in a line"}


@lru_cache(maxsize=1 << 14)
def vertices_in(formula: Term) -> tuple[Term, ...]:
    """The vertex terms that lie under no binder."""
    parts = subterms(formula, enter=lambda term: term.args[2:] if term.binds else term.args)
    return tuple(part for part in parts if part.sort == VERTEX)


@lru_cache(maxsize=1 << 14)
def is_logical(formula: Term) -> bool:
    """Whether the formula can take part in a fact, rather than only match itself."""
    if formula.op in RELATIONS:
        return any(side.op in ("out_degree", "paths") for side in formula.args)
    return formula.op != "all_in"


@lru_cache(maxsize=1 << 12)
def named_vertices(hypotheses: tuple[Term, ...]) -> tuple[Term, ...]:
    """The root, and the vertices whose place the hypotheses describe, the oldest first."""
    described = (v for h in hypotheses if is_logical(h) for v in vertices_in(h))
    return tuple(dict.fromkeys([ROOT, *described]))


@lru_cache(maxsize=1 << 12)
def tree_of(hypotheses: tuple[Term, ...]) -> Term | None:
    """The digraph that a hypothesis calls a tree."""
    return next((h.args[0] for h in hypotheses if h.op in ("rooted_tree", "bidirectional_tree", "cyclical_tree")), None)


@lru_cache(maxsize=1 << 12)
def _universe(hypotheses: tuple[Term, ...], more: tuple[Term, ...] = ()) -> frozenset[Term]:
    tree = tree_of(hypotheses)
    universe = {*named_vertices(hypotheses), *more}
    with_parents = [*named_vertices(hypotheses), *(v for v in more if v.op == "var")]
    universe.update(apply("parent", tree, v) for v in with_parents if tree)
    return frozenset(universe)


@lru_cache(maxsize=512)
def _case(hypotheses: tuple[Term, ...], universe: frozenset[Term], left_out: frozenset[str]) -> Case:
    """Built up one hypothesis at a time, since goals share all but their last few."""
    if not hypotheses:
        return Case(universe, left_out)
    if (own := universe & _universe(hypotheses)) != universe:
        return _case(hypotheses, own, left_out).extended([], more=universe - own)
    earlier = universe & _universe(hypotheses[:-1])
    return _case(hypotheses[:-1], earlier, left_out).extended(grounds(hypotheses[-1]), more=universe - earlier)


# For each denied formula, the conflicts found so far, each with the hypotheses that it needs.
_known: dict[Term, list[tuple[frozenset[Term], Conflict]]] = {}
_models: defaultdict[frozenset[str], Models] = defaultdict(Models)  # by the facts that are left out


@lru_cache(maxsize=1 << 14)
def _conflict(hypotheses: tuple[Term, ...], denied: Term) -> Conflict | None:
    for needed, conflict in _known.get(denied, ()):
        if needed.issubset(hypotheses):
            return conflict
    if found := _new_conflict(hypotheses, denied):
        _known.setdefault(denied, []).append((found.origins.intersection(hypotheses), found))
    return found


class _Setting(NamedTuple):
    """What some hypotheses give every question."""

    logical: tuple[Term, ...]
    others: list[Ground]
    on_paths: frozenset[Term]


@lru_cache(maxsize=1 << 10)
def _setting(hypotheses: tuple[Term, ...]) -> _Setting:
    logical = tuple(filter(is_logical, hypotheses))
    others = [clause for h in hypotheses if not is_logical(h) for clause in grounds(h)]
    return _Setting(logical, others, _NONE.union(*map(path_atoms, logical)) if among_cycles(logical) else _NONE)


def _new_conflict(hypotheses: tuple[Term, ...], denied: Term) -> Conflict | None:
    logical, others, on_paths = _setting(hypotheses)
    universe, left_out = _universe(logical, vertices_in(denied)), _left_out(logical, denied)
    asked = grounds(denied) + others
    facts = demanded(on_paths.union(path_atoms(denied))) if among_cycles(logical) else []
    models = _models[left_out]
    if cases := [case for case in models.of(logical) if universe <= case.universe]:
        shapes = triggers_of(left_out)
        # An atom that is asked for, and that no fact starts from, may be made true in any case.
        free = {c.options[0]: None for c in asked if c.options and not c.premises and c.options[0].shape not in shapes}
        left = _given(free, asked + [clause for atom in free for clause in _by_premise(logical).get(atom, ())])
        if any(meets(case.true, left) and (not facts or meets(case.true | free, facts)) for case in reversed(cases)):
            return None
    return closed(_case(logical, universe, left_out).extended(asked + facts), models.found, iter(range(_MAX_BRANCHES)))


def _given(true: dict[Atom, None], clauses: list[Ground]) -> list[Ground]:
    """What is left of the clauses once these atoms are true."""
    avoids = true.keys().isdisjoint
    return [
        c if avoids(c.premises) else Ground(tuple([p for p in c.premises if p not in true]), c.options, c.origin)
        for c in clauses
        if avoids(c.options)
    ]


@lru_cache(maxsize=1 << 10)
def _by_premise(formulas: tuple[Term, ...]) -> dict[Atom, list[Ground]]:
    found: dict[Atom, list[Ground]] = {}
    for clause in (clause for formula in formulas for clause in grounds(formula)):
        for atom in clause.premises:
            found.setdefault(atom, []).append(clause)
    return found


def forget_conflicts() -> None:
    """So that a proof does not depend on what its process has proved before."""
    _known.clear()
    _models.clear()
    _conflict.cache_clear()


def follows(goal: Goal, formula: Term) -> bool:
    return _conflict(goal.hypotheses, negate(formula)) is not None


def by_logic(goal: Goal) -> Proof:
    conflict = _conflict(goal.hypotheses, negate(goal.conclusion))
    if conflict is None:
        raise Stuck
    used = [index for index, hypothesis in enumerate(goal.hypotheses) if hypothesis in conflict.origins]
    instances = (origin for origin in conflict.origins if isinstance(origin, tuple))
    facts = [{"fact": name, **{v.value: value for v, value in sorted(values, key=str)}} for name, values in instances]
    return Proof("vertex_logic", {"hypotheses": used, "facts": sorted(facts, key=str)})


class Model(NamedTuple):
    """A way for some formulas to be true that the facts allow: its true atoms, and those of them that need no guess."""

    true: dict[Atom, Any]
    certain: dict[Atom, Any]

    def forces(self, atom: Term) -> bool:
        return flat(atom) in self.certain

    def meets(self, formula: Term) -> bool:
        return meets(self.true, grounds(formula))


def examine(hypotheses: tuple[Term, ...], more: tuple[Term, ...]) -> Model | Conflict:
    """The parents of the vertices that only `more` names are left out, as each vertex multiplies the cases."""
    models: list[Case] = []
    universe = _universe(hypotheses).union(*map(vertices_in, more))
    case = _case(hypotheses + more, universe, _left_out(hypotheses, TRUE))
    return closed(case, models, iter(range(_MAX_BRANCHES))) or Model(models[0].true, case.true)
