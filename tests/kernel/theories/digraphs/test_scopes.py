import pytest
from flint import fmpq
from sympy import Abs, Eq, Ne, Rational, sqrt

from symrank import Claim, integer, real
from symrank import pagerank as pr
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.core.tables import Unknown
from symrank.kernel.core.verdicts.certificates import judge
from symrank.kernel.theories.digraphs.scopes.damping import ALPHA, Cuts, Piece, Sample, SymbolicEvaluator
from symrank.kernel.theories.digraphs.values import Digraph
from symrank.language.codec import decode
from symrank.pagerank import ROOT

G, H = pr.graph("G H")
v, x = pr.vertex("v x")
alpha, beta = real("alpha beta")
V, root = pr.vertices(G), pr.rank(G, ROOT, alpha)
TINY = Rational(1, 10**12)


def checked(conclusion, *given, kind="bidirectional_tree", vertices=3):
    statement = Claim("claim", conclusion, given=given).data.statement
    proof = {"scope": "graphs", "class": kind, "vertices": vertices}
    return judge({"format": 1, "statement": statement.to_json(), "verdict": "checked", "proof": proof})


def test_the_scope_counts_the_cases_that_meet_the_hypotheses():
    found = checked(pr.rank(G, v, alpha) < 1, pr.is_rooted_tree(G), pr.member(v, V))
    assert (found.verdict, found.scope.cases) == ("checked", 1 + 2 + 2 * 3)
    assert "every bidirectional tree G with at most 3 vertices" in found.scope.text
    assert "root-isolation" in found.facts


@pytest.mark.parametrize(
    "conclusion",
    [
        pr.order(G) <= 2,
        pr.out_degree(G, v) < 2,
        Ne(root, Rational(1, 7)),
        Ne(alpha**2, Rational(1, 2)),
        (alpha**2 - Rational(1, 2)) ** 2 > 0,
        (alpha - Rational(1, 3)) ** 2 >= TINY,
        alpha > TINY,
        alpha < 1 - TINY,
        1 / (3 * alpha - 1) ** 2 > 0,
        1 / (2 * alpha**2 - 1) ** 2 > 0,
        pr.depth(G, pr.parent(G, v)) >= 0,
    ],
)
def test_one_failing_graph_vertex_or_damping_factor_is_enough_to_reject(conclusion):
    with pytest.raises(Rejected, match="it fails on"):
        checked(conclusion, pr.is_bidirectional_tree(G))


@pytest.mark.parametrize(
    ("conclusion", "hypothesis"),
    [
        ((alpha**2 - Rational(1, 2)) ** 2 >= 0, root > 0),
        (Eq(4 * alpha**4, 1), Eq(2 * alpha**2, 1)),
        (alpha > Rational(7, 10), 2 * alpha**2 >= 1),
        (1 / (3 * alpha - 1) > 0, alpha > Rational(1, 3)),
    ],
)
def test_what_holds_on_a_piece_of_the_interval_is_accepted_there(conclusion, hypothesis):
    assert checked(conclusion, hypothesis, pr.is_bidirectional_tree(G)).scope.cases == 10


def test_a_value_at_one_vertex_is_not_taken_for_a_value_at_two():
    def degrees(members):
        return pr.sum_over(x, members, alpha * pr.out_degree(G, x))

    links = pr.sum_over(v, V, pr.size(pr.such_that(x, V, pr.arc(G, v, x))))
    assert checked(Eq(degrees(V), alpha * links), alpha > 0, vertices=4).verdict == "checked"
    with pytest.raises(Rejected, match="it fails on"):
        checked(Eq(degrees(pr.subtree(G, v)), degrees(V)), pr.member(v, V))


def test_a_function_that_depends_on_alpha_is_compared_for_every_alpha():
    def positive_below(f):
        return alpha - Rational(1, 5) + pr.size(pr.such_that(v, pr.children(G, x), pr.value_at(f, v) > 0))

    with pytest.raises(Rejected, match="it fails on"):
        checked(pr.value_at(pr.from_leaves("F", G, x, positive_below), ROOT) > 0, pr.order(G) >= 2)


@pytest.mark.parametrize(
    ("conclusion", "options", "why"),
    [
        (root > 0, {"vertices": 10}, "from 1 to 9"),
        (root > 0, {"kind": "digraph", "vertices": 6}, "from 1 to 5"),
        (root > 0, {"kind": "forest"}, "must be one of"),
        (root + pr.order(H) > 0, {}, "one graph variable"),
        (root + beta**2 > 0, {}, "at most one real"),
        (root + integer("n") ** 2 > 0, {}, "no graph, vertex or real"),
        (~pr.arc(G, pr.vertex(2), pr.vertex(2)), {}, "numbered"),
        (pr.member(v, pr.vertices(pr.digraph("10 20"))) & (root > 0), {}, "numbered"),
        (pr.value_at(pr.from_leaves("F", pr.chain(5), x, lambda f: 1), v) + root > 0, {}, "numbered"),
        (root + sqrt(alpha) > 0, {}, "not known exactly"),
        (root + Abs(alpha) > 0, {}, "rational function"),
        (root + sqrt(2) > 0, {}, "not rational"),
        (pr.rank(G, ROOT, 2 * alpha) > 0, {}, "rational function"),
    ],
)
def test_what_the_enumeration_cannot_speak_for_is_rejected(conclusion, options, why):
    with pytest.raises(Rejected, match=why):
        checked(conclusion, **options)


def test_too_many_vertex_variables_are_rejected():
    with pytest.raises(Rejected, match="more than 4 vertex variables"):
        checked(root > 0, *(pr.member(each, V) for each in pr.vertex("a b c d e")))


def test_a_scope_with_no_case_is_rejected():
    with pytest.raises(Rejected, match="no case"):
        checked(root > 0, pr.order(G) > 3)


def checked_on_trees(conclusion, *given):
    statement = {"conclusion": conclusion, "given": [["rooted_tree", "G:graph"], *given]}
    proof = {"scope": "graphs", "class": "rooted_tree", "vertices": 3}
    return judge({"format": 1, "verdict": "checked", "statement": statement, "proof": proof})


def test_a_power_without_the_damping_factor_is_compared_as_a_number():
    squares = [
        "sum_over",
        "y:vertex",
        ["pow", ["value_at", "F:function", "y:vertex"], "2"],
        ["children", "G:graph", "x:vertex"],
    ]
    function = ["from_leaves", "F:function", ["vertex_function", "x:vertex", ["add", "1", squares]], "G:graph"]
    found = checked_on_trees(["ge", ["value_at", function, ["root_vertex"]], "1"], ["gt", "a", "0"], ["lt", "a", "1"])
    assert found.scope.cases == 1 + 1 + 2


def test_a_bound_tree_cannot_be_used_to_read_the_number_of_a_vertex():
    step = ["levels", "1", ["if", ["member", "v:vertex", ["vertices", "T:tree"]], "1", "2"]]
    numbered_high = ["eq", ["order", ["iterate", "T:tree", step, ["levels", "1", "1"], "1"]], "3"]
    with pytest.raises(Rejected, match="number"):
        checked_on_trees(
            numbered_high,
            ["member", "v:vertex", ["vertices", "G:graph"]],
            ["eq", ["depth", "G:graph", "v:vertex"], "2"],
        )


def constant_by_recursion(value, *letters):
    """f(1), where f(0) is the value and f(n) = f(n - 1), with these for the value's letters."""
    f, n = "f:mapping", "n:integer"
    step = ["case", ["call", f, n], ["call", f, ["sub", n, "1"]], ["ge", n, "1"]]
    system = ["system", f, ["cases", ["case", ["call", f, "0"], value, ["true"]], step]]
    return ["call", ["defined", ["definition", system], *letters], "1"]


LINKS = ["sum_over", "x:vertex", ["mul", "a", ["out_degree", "G:graph", "x:vertex"]], ["vertices", "G:graph"]]
RANK = ["root_rank", "G:graph", "a"]


@pytest.mark.parametrize(
    "conclusion",
    [
        ["eq", constant_by_recursion(LINKS, "G:graph", "1"), constant_by_recursion(LINKS, "G:graph", "2")],
        ["eq", ["add", constant_by_recursion(RANK, "G:graph", "1/2"), "0"], RANK],
        [
            "eq",
            constant_by_recursion(["if", ["arc", "G:graph", ["vertex", "1"], ["vertex", "2"]], "1", "0"], "G:graph"),
            "0",
        ],
    ],
)
def test_a_definition_cannot_give_the_letters_other_values_or_hide_the_number_of_a_vertex(conclusion):
    with pytest.raises(Rejected, match="recursive definition"):
        checked_on_trees(conclusion, ["gt", "a", "0"], ["lt", "a", "1"])


def test_no_binder_may_give_the_digraph_or_the_damping_factor_another_value():
    graph, damping = decode("G:graph"), decode("a")
    point = {graph: Digraph(1, ()), damping: ALPHA}
    at = SymbolicEvaluator.on(Piece(Sample(fmpq(1, 2)), Cuts(), point, damping))
    for letter, value in point.items():
        with pytest.raises(Unknown, match="both free and bound"):
            at.with_value(decode("x:vertex"), 0).with_value(letter, value)
