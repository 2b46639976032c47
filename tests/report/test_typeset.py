import re

import pytest
from flint import fmpq

from symrank.language.codec import decode
from symrank.language.parser import parse
from symrank.language.terms import apply, number, variable
from symrank.report.notation import pieces, unmarked, width
from symrank.report.proofs.text import spelt
from symrank.report.prose import Code, formula
from symrank.report.typeset import chained, latex

x, y = variable("x"), variable("y")


def compact(typeset):
    return unmarked(typeset).replace(" ", "").replace(r"\,", "").replace(r"\;", "")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - (b - c)", "a-(b-c)"),
        ("a - (b + c)", "a-(b+c)"),
        ("(a - b) - c", "a-b-c"),
        ("-(a + b)", "-(a+b)"),
        ("a * (-b)", "a(-b)"),
        ("(-2)**n", "(-2)^{n}"),
        ("-2**n", "-2^{n}"),
        ("(a**b)**c", "(a^{b})^{c}"),
        ("a**(b**c)", "a^{b^{c}}"),
        ("(a*b)**2", "(ab)^{2}"),
        ("(a/b)**2", r"\left(\frac{a}{b}\right)^{2}"),
        ("2*3", r"2\cdot3"),
        ("2*(1/2)", r"2\cdot\frac{1}{2}"),
        ("x*2**n", r"x\cdot2^{n}"),
        ("x/x", r"\frac{x}{x}"),
        ("factorial(2*n)", "(2n)!"),
        ("factorial(factorial(n))", "(n!)!"),
        ("log(x, 2)**2", r"(\log_{2}(x))^{2}"),
        ("Sum(k + 1, (k, 0, n))", r"\sum\limits_{k=0}^{n}(k+1)"),
        ("Sum(k, (k, 0, n)) * n", r"\left(\sum\limits_{k=0}^{n}k\right)n"),
        ("Sum(k, (k, 0, n)) + n", r"\left(\sum\limits_{k=0}^{n}k\right)+n"),
        ("alpha0 < 0.27568", r"\alpha_{0}<0.27568"),
        ("1e-30", "10^{-30}"),
        ("Abs(x - 1) >= 0", r"\left|x-1\right|\ge0"),
        ("0 < a < 1", "0<a<1"),
        ("total_count", r"\text{total}_{\text{count}}"),
    ],
)
def test_a_formula_is_bracketed_so_that_it_reads_one_way(text, expected):
    assert compact(latex(parse(text, ["n"] if "Sum" in text else []))) == expected


def test_the_kernels_sums_and_products_read_as_differences_and_fractions():
    assert compact(latex(x - y)) == "x-y"
    assert compact(latex(x - (y + 1))) == "x-(y+1)"
    assert compact(latex(-(x / (y + 1)))) == r"-\frac{x}{y+1}"
    assert compact(latex(x ** number(1, 3))) == "x^{1/3}"


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (fmpq(17, 20), "0.85"),
        (fmpq(1, 2), r"\frac{1}{2}"),
        (fmpq(1, 30), r"\frac{1}{30}"),
        (fmpq(-1001, 100), "-10.01"),
    ],
)
def test_a_number_is_a_decimal_only_when_that_is_exact(value, expected):
    assert latex(number(value)) == expected


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["a > 0", "a < 1"], ["0<a<1"]),
        (["a <= 1", "a > 0"], [r"0<a\le1"]),
        (["a > b", "b > c"], ["a>b>c"]),
        (["a > 0", "b < 0"], ["a>0", "b<0"]),
        (["a > 0", "a > b"], ["a>0", "a>b"]),
    ],
)
def test_comparisons_are_chained_only_through_a_shared_middle(texts, expected):
    assert [compact(chain) for chain in chained([parse(text) for text in texts])] == expected


def test_a_notation_shows_its_name_and_brackets_an_undelimited_argument():
    assert compact(latex(apply("named", x, x + 1, y, value="P_{#1}(#2)"))) == "P_{x+1}(y)"
    assert compact(latex(apply("named", x, x + 1, value="#1_{ρ}"))) == r"{(x+1)}_{\rho}"
    assert compact(latex(2 * apply("named", x, x, y, value="#1+#2"))) == "2(x+y)"


def test_a_long_fraction_is_cut_into_short_pieces_and_keeps_every_digit():
    above, below = 7**80, 3**150
    cut = [piece for part in pieces(latex(number(above, below))) for piece in part]
    assert max(map(width, cut)) <= 12
    assert compact("".join(cut)) == f"{above}/{below}"


def test_a_formula_that_cannot_be_broken_falls_back_on_text():
    text = "sqrt(" + " + ".join(f"x**{k}" for k in range(2, 80)) + ")"
    assert formula(parse(text)) == Code(text)


def test_a_comparison_of_constant_vertices_does_not_look_like_one_of_numbers():
    same = ["same", ["root_vertex"], ["vertex", "1"]]
    for vertices, numbers in ((same, ["eq", "r", "1"]), (["not", same], ["ne", "r", "1"])):
        shown = [re.sub(r"[\s{}]", "", latex(decode(each))) for each in (vertices, numbers)]
        assert shown[0] != shown[1]


def test_the_root_does_not_look_like_the_vertex_whose_number_is_r():
    root, numbered = (decode(["out_degree", "G:graph", v]) for v in (["root_vertex"], ["vertex", "r:integer"]))
    assert all(printed(root) != printed(numbered) for printed in (str, latex, spelt))


def test_a_digraph_shows_its_order_unless_its_arcs_name_each_vertex_by_a_number():
    two, also_two = ["add", "1", "0", "1"], ["add", ["add", "1", "0"], "1"]
    assert "vertices" in latex(decode(["digraph", "4", two, "0", "1", also_two]))
    assert "vertices" not in latex(decode(["digraph", "3", "2", "0", "1", "2"]))
