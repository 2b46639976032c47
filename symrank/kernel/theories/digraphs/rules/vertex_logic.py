"""At a counterexample the hypotheses, the negated conclusion and the facts on vertices and cycles all hold.

So there is none if no way of calling their atoms true or not true satisfies all their clauses.
"""

from functools import lru_cache

from symrank.kernel.core.goal import Goal
from symrank.kernel.core.rule import Step, require, rule
from symrank.kernel.theories.digraphs.cycle_facts import CYCLE_FACTS, CYCLES
from symrank.kernel.theories.digraphs.vertex_facts import FACTS, TREES, Clause, clauses
from symrank.language.formulas import negate
from symrank.language.terms import Term, substitute, variables_of

_MAX_CASES = 20_000
ALL_FACTS = FACTS | CYCLE_FACTS
_VARIABLES = {name: variables_of(*premises) for name, (premises, _) in ALL_FACTS.items()}


def _instance(item: Step) -> Clause:
    name = item.choice("fact", ALL_FACTS)
    item.trusts(CYCLES if name in CYCLE_FACTS else TREES)
    return _fact_at(name, *[item.term(v.value, v.sort) for v in _VARIABLES[name]])


@lru_cache(maxsize=1 << 12)
def _fact_at(name: str, *terms: Term) -> Clause:
    (premises, options), values = ALL_FACTS[name], dict(zip(_VARIABLES[name], terms, strict=True))
    return tuple(substitute(p, values) for p in premises), tuple(substitute(o, values) for o in options)


@rule("vertex_logic")
def vertex_logic(goal: Goal, step: Step) -> list[Goal]:
    formulas = [negate(goal.conclusion), *(item.hypothesis(goal, "hypotheses") for item in step.items("hypotheses"))]
    known = [clause for formula in formulas for clause in clauses(formula)] + list(map(_instance, step.items("facts")))
    step.trusts(TREES)
    cases: list[frozenset[Term]] = [frozenset()]  # each is a set of atoms that are true
    for true in cases:
        unmet = [options for premises, options in known if true.issuperset(premises) and true.isdisjoint(options)]
        require(unmet, "the facts leave a case open")
        require(len(cases) < _MAX_CASES, "there are too many cases")
        cases += [true | {option} for option in min(unmet, key=len)]
    return []
