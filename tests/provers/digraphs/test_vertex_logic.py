"""The cases found for earlier questions about a few vertices must not hide the answer to a later one."""

import random

import pytest

from symrank.kernel.core.goal import Goal
from symrank.kernel.core.replay import replay
from symrank.kernel.core.rule import Record
from symrank.kernel.theories.digraphs.sorts import GRAPH, VERTEX
from symrank.kernel.theories.digraphs.vertex_facts import ROOT, below, inside, member, reaches, same
from symrank.language.formulas import any_of, ge, negate
from symrank.language.terms import apply, variable
from symrank.provers.digraphs.vertices.logic import by_logic, follows, forget_conflicts
from symrank.provers.proof import to_json

G = variable("G", GRAPH)
NAMES = [variable(name, VERTEX) for name in "uvw"]


def literal(rng):
    x, y, z = rng.choices([*NAMES, *NAMES, ROOT, apply("parent", G, NAMES[0])], k=3)
    deeper = ge(apply("depth", G, x), apply("depth", G, y))
    on_path = member(z, apply("path", G, x, y))
    atom = rng.choice([same(x, y), below(G, x, y), apply("arc", G, x, y), reaches(G, x, y), on_path, deeper])
    return rng.choice([atom, atom, negate(atom)])


@pytest.mark.parametrize("classes", [["rooted_tree"], ["bidirectional_tree"], ["cyclical_tree", "disjoint_cycles"]])
def test_what_follows_from_a_fresh_start_follows_later_too_and_the_kernel_accepts_it(classes):
    rng, goals = random.Random(0), []
    base = Goal((), literal(rng)).assuming(*(apply(name, G) for name in classes), *(inside(G, x) for x in NAMES))
    for _ in range(12):
        goal = base
        for _ in range(3):
            goal = goal.assuming(any_of(literal(rng) for _ in range(rng.choice([1, 1, 2]))))
            goals += [goal.asking(literal(rng)) for _ in range(5)]
    forget_conflicts()
    in_turn = [follows(goal, goal.conclusion) for goal in goals]
    assert 20 < sum(in_turn) < len(goals) - 20
    for goal, answer in zip(goals, in_turn, strict=True):
        forget_conflicts()
        if follows(goal, goal.conclusion):
            assert answer, goal
            replay(goal, to_json(by_logic(goal)), Record())
