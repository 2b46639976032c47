"""What spares the search work must cost no proof, and leave no trace in the next search."""

import json
import random

import pytest
from sympy import Eq

from symrank import Claim, integer, real
from symrank import pagerank as p
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.verdicts.certificates import judge
from symrank.language.formulas import difference
from symrank.provers.decide import decide
from symrank.provers.order import ORDER
from symrank.provers.polynomials.positivity import may_keep_sign
from symrank.provers.samples import fails_near_an_end, looks_false
from symrank.provers.search import Search
from tests.provers.deciding import read


@pytest.mark.parametrize(
    "line", ["x**2 > 2; 1.414 < x < 2", "x**2 < 2; 0 < x < 1.4143", "x*n > 2*n - 0.001; x > 1.99; n >= 1"]
)
def test_a_bound_that_is_slightly_too_wide_is_seen_to_fail(line):
    goal = Goal.of(read(line))
    assert not looks_false(goal) and fails_near_an_end(goal)


@pytest.mark.parametrize("line", ["x**2 > 2; 1.415 < x < 2", "x**2 > 1; x > 1", "x*y > 1; x > 0; y > 0; x*y > 2"])
def test_a_true_goal_does_not_fail_near_an_end(line):
    assert not fails_near_an_end(Goal.of(read(line)))


def test_the_look_at_corners_rules_out_only_what_the_coefficients_cannot_show():
    rng, outcomes = random.Random(0), set()
    for _ in range(300):
        terms = (f"({rng.randint(-1, 5)})*x**{rng.randint(0, 2)}*y**{rng.randint(0, 2)}" for _ in range(3))
        ranges = (rng.choice(["{} > 0", "{} <= -1", "0 <= {} < 1", "1 <= {} <= 1", "{} != 7"]).format(v) for v in "xy")
        goal = Goal.of(read("; ".join([f"x + y + {' + '.join(terms)} {rng.choice(['>', '>=', '=='])} 0", *ranges])))
        hopeful = may_keep_sign(goal, goal.algebra.quotient(difference(goal.conclusion)))
        outcomes.add((hopeful, bool(Search(ORDER).attempt_rule(goal, "coefficients"))))
    assert outcomes == {(True, True), (True, False), (False, False)}


def test_a_long_sum_of_powers_with_parameters_has_a_short_certificate():
    """Peeling it takes more than 500 kB."""
    alpha, (m, h) = real("alpha"), integer("m h")
    lower, higher = (p.root_rank(p.queue(p.m_ary(arity, 2 * h)), alpha) for arity in (m, m + 1))
    claim = Claim("c", lower > higher, given=[100 * alpha >= 85, 1000 * alpha <= 851, m >= 2, h >= 5])
    certificate = json.dumps(decide(claim.data.statement, seconds=60).certificate)
    assert judge(json.loads(certificate)).verdict == "proved" and len(certificate) < 200_000


def test_a_proof_about_vertices_does_not_depend_on_the_proofs_before_it():
    G, alpha, (u, v, x) = p.graph("G"), real("alpha"), p.vertex("u v x")
    given = [alpha > 0, alpha < 1, p.is_rooted_tree(G), p.member(u, p.vertices(G))]
    weight = p.sum_over(x, p.subtree(G, u), alpha ** (p.depth(G, x) - p.depth(G, u)))
    formula = Eq(p.rank(G, u, alpha), (1 - alpha) / p.order(G) * weight)
    own, other = (Claim("c", formula, given=each).data.statement for each in (given, [p.arc(G, v, u), *given]))
    first = decide(own, seconds=60).certificate
    assert decide(other, seconds=60).certificate["verdict"] == first["verdict"] == "proved"
    assert decide(own, seconds=60).certificate == first
