"""Every fair reading of a formula from a paper, and the quantities in it that are unknown."""

import pytest

from symrank.language.latex import Context, Unreadable, close, name_of, readings
from symrank.language.parser import parse
from symrank.language.statements import Statement
from symrank.language.terms import E, number, substitute, variable

COUNTS = Context(integers=frozenset({"n", "k"}))


def read(latex, context=COUNTS):
    """With ? for each unknown quantity."""
    texts = []
    for reading in readings(latex, context):
        text = str(reading.term)
        for name in sorted(reading.unknowns, key=len, reverse=True):
            text = text.replace(name, "?") if name[1:] else text
        texts.append(text)
    return texts


@pytest.mark.parametrize(("latex", "expected"), [
    ("1/2n", ["1/(2*n)", "1/2*n"]),
    (r"\log n/\delta", ["log(n)/delta", "log(n/delta)"]),
    (r"\lambda(N-n)", ["lambda*(N - n)", "?"]),
    (r"\lambda(n)", ["?"]),
    ("q(1-q)", ["q*(1 - q)"]),
    ("f(x+y)", ["?"]),
    (r"\sum_{k=1}^n k + k^2", ["Sum(k + k**2, (k, 1, n))", "Sum(k, (k, 1, n)) + k**2"]),
    (r"x = \pm 1", ["x == 1", "x == -1"]),
    ("x = 0.33", ["x == 33/100", "x ≈ 0.33"]),
    (r"1/2n = 1/2n", ["1/(2*n) == 1/(2*n)", "1/2*n == 1/2*n"]),
    (r"\int x\,dx = x^2/2 + C", ["x == Derivative(x**2/2 + C, x)"]),
    (r"\sin 30 = 1/2", ["sin(30) == 1/2", "sin(30*pi/180) == 1/2"]),
    (r"\sum_{m \le n} m", ["Sum(m, (m, 1, n))", "Sum(m, (m, 0, n))"]),
    (r"du = 2x\,dx", ["? == 2*x*?"]),
    (r"e^{-ix} = \cos x + i \sin x", ["cos(x) == cos(x) and -sin(x) == sin(x)"]),
    ("(a+ib)^2 = a^2 - b^2", ["a*a - b*b == a**2 - b**2 and a*b + b*a == 0", "(a + i*b)**2 == a**2 - b**2"]),
    ("[n/2] = a_{1j} - a_j", ["n/2 == ? - ?", "floor(n/2) == ? - ?"]),
    ("(n, k) = 1", ["gcd(n, k) == 1"]),
    (r"\int_a^b c\,dx + \int_a^b y\,dx", ["Integral(c, (x, a, b)) + ?"]),
    (r"\ln \left(2^3\right)^{2}", ["log((2**3)**2)", "log(2**3)**2"]),
    (r"\ln 4 \times 5", ["log(4)*5", "log(4*5)"]),
    (r"\genfrac{(}{)}{}{}{1}{4} + \genfrac(){0pt}{}{n}{2}", ["1/4 + binomial(n, 2)"]),
    (r"\left(\begin{array}{c} n \\ k \end{array}\right) \overline{e^{ix}}", ["binomial(n, k)*?"]),
    (r"\ln x \approx 0.693 \log_2 x", ["log(x)/log(x, 2) ≈ 0.693"]),
    (r"\left< a, b \right> + ||x||_1 + \E_{}[X] + \left [ x^2 \right ]_a^b", ["? + ? + ? + (b**2 - a**2)"]),
    (r"Wealth + abcde + Var(X) + a^{\rm lin}", ["Wealth + a*b*c*d*E + ? + a_lin"]),
    (r"n_p(x) + k(x) + \Omega'(x)", ["? + ? + ?"]),
    (r"O(n) \subset O(n^2)", ["O(n, (n, oo)) == O(n**2, (n, oo))"]),
    (r"\sum_p 1/p + \sup_x f(x) + \det A + \|y\|^2", ["? + ? + ? + ?**2"]),
])  # fmt: skip
def test_the_fair_readings_come_likeliest_first(latex, expected):
    assert read(latex) == expected


@pytest.mark.parametrize(("latex", "expected"), [
    (r"\Delta t^3 + \Delta y_k^2", ["Delta_t**3 + ?**2"]),
    (r"\lim_{\Delta t \to 0} \Delta t", ["limit(Delta_t, Delta_t, 0)"]),
    (r"\delta u^2", ["delta_u**2", "delta*u**2"]),
    (r"(1+\delta) \delta x", ["(1 + delta)*delta*x"]),
    (r"\mathsf{E}[T]^3 + \E UV", ["?**3 + ?"]),
    (r"\frac{2,5}{5}", ["5/2/5"]),
    (r"C_6^2", ["binomial(6, 2)", "C_6**2"]),
    (r"x\,{}^nC_k", ["x*binomial(n, k)"]),
    (r"\binom{n}{k, 2}", ["factorial(n)/(factorial(k)*factorial(2))"]),
    (r"3n!", ["3*factorial(n)", "factorial(3*n)"]),
    (r"y^{(k+1)}", ["y**(k + 1)", "?"]),
    (r"g^{(n+1)}(y) + \frac{dg}{dy}(a) + (f-g)(y) + \int_0^1 dG(y)", ["? + ? + ? + ?"]),
    (r"y^{\underline{n}} + (y-1)^+", ["Product(y - j, (j, 0, n - 1)) + Max(y - 1, 0)"]),
    (r"3{a-b}", ["3*(a - b)", "3*a - b"]),
    (r"y\textcolor{red}{+2}", ["y + 2"]),
    (r"\begin{aligned}[t] a \end{aligned}", ["a"]),
    (r"\lim_{c\to\infty} \frac1t\Big|_2^c", ["limit(1/c - 1/2, c, oo)"]),
    (r"t^2 + t\Big|_1^2 + 5", ["2**2 + 2 - (1**2 + 1) + 5", "t**2 + (2 - 1) + 5"]),
    (r"\int_1^2 t\,dt + t\Big|_1^2", ["Integral(t, (t, 1, 2)) + (2 - 1)"]),
    (r"\left. t^2 + t\right]_1^2", ["2**2 + 2 - (1**2 + 1)"]),
    (r"\lim_{c\to\infty} 1 - 1/c", ["limit(1 - 1/c, c, oo)"]),
    (r"\lim 1/n + \lim\sup a_k", ["limit(1/n, n, oo) + ?"]),
    (r"\int_{\R} e^{-t^2} dt + \int_u^v \frac{dt}{v-u}",
     ["Integral(E**(-t**2), (t, -oo, oo)) + Integral(1/(v - u), (t, u, v))"]),
    (r"\frac11 + \frac{-1}{2} + \frac13 + \frac{-1}{4} + \dots", ["Sum((-1)**(k + 1)*(1/k), (k, 1, oo))"]),
    (r"\lim_{\delta c \to 0} \delta c", ["limit(delta_c, delta_c, 0)", "?"]),
    (r"\lim_n 1/n", ["limit(1/n, n, oo)"]),
    (r"\sum_0^n j y", ["Sum(j*y, (j, 0, n))", "Sum(j*y, (y, 0, n))"]),
    (r"\sum_k^n k^2", ["Sum(k**2, (k, 1, n))", "Sum(k**2, (k, 0, n))"]),
    (r"\sum_{k=1}^n 2k + 1", ["Sum(2*k, (k, 1, n)) + 1", "Sum(2*k + 1, (k, 1, n))"]),
    (r"\sum_{k=1}^n{}' k", ["?"]),
    (r"\frac{d}{dt} t^2 + t", ["Derivative(t**2, t) + t", "Derivative(t**2 + t, t)"]),
    (r"\cos t\ g(t) + \sin\theta r", ["cos(t)*? + sin(theta)*r", "cos(t*?) + sin(theta)*r",
                                     "cos(t)*? + sin(theta*r)", "cos(t*?) + sin(theta*r)"]),
    (r"n \bmod 3 + k \bmod 3", ["Mod(n, 3) + Mod(k, 3)"]),
    (r"n + k \bmod 3", ["Mod(n + k, 3)", "n + Mod(k, 3)"]),
    (r"y \approx 2.5e-3", ["y ≈ 0.0025"]),
    (r"y \approx 12.5\%", ["y ≈ 0.125"]),
    (r"y \approx 12.5^\circ", ["y/(1*pi/180) ≈ 12.5"]),
    (r"0.\dot3 + \sec^{-1} y", ["1/3 + acos(1/y)"]),
    (r"1 + 2 + \dots + n - 1", ["Sum(k - 1, (k, 2, n))", "Sum(k, (k, 1, n)) - 1"]),
    (r"2n(2n-1)\cdots(n+1)", ["Product(2*n - k, (k, 0, n - 1))"]),
    (r"2 \cdot \frac19 + 3 \cdot \frac29 + \dots + 12 \cdot \frac19", ["?"]),
    (r"\underbrace{u + \dots + v}_{n}", ["?"]),
    (r"\int t e^t dt = t e^t - \int e^t dt", ["t*E**t == Derivative(t*E**t, t) - E**t"]),
    (r"\frac13 \int t\,dt = \frac{\int 2t\,dt}{6}", ["1/3*t == 2*t/6"]),
    (r"t \int t\,dt = \int t^2 dt", ["t*? == ?"]),
    (r"\int u\,du = \int t\,dt", ["? == ?"]),
    (r"\int_0^1 t \d t + \frac{\mathd}{\mathd t} t", ["Integral(t, (t, 0, 1)) + Derivative(t, t)"]),
    (r"\paren{a+b}^2 + \br[a-b] + n\var(X) + \pr(A)", ["(a + b)**2 + (a - b) + n*? + ?"]),
    (r"2\speed^2 + \mean{a+b} + \op a b", ["2*?**2 + ? + ?"]),
    (r"\begin{vmatrix} a & b \\ c & 2 \end{vmatrix}", ["a*2 - b*c"]),
    (r"\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix} \begin{bmatrix} a \\ b \end{bmatrix} = 2\begin{bmatrix} c & d "
     r"\end{bmatrix}^T", ["1*a + 2*b == 2*c and 3*a + 4*b == 2*d"]),
    (r"(a, b) - (1, 2) = (c, d)", ["a - 1 == c and b - 2 == d"]),
    (r"\begin{pmatrix} n \\ k \end{pmatrix} = \begin{pmatrix} n \\ n-k \end{pmatrix}",
     ["binomial(n, k) == binomial(n, n - k)"]),
])  # fmt: skip
def test_what_papers_write_loosely_is_read_as_it_may_be_meant(latex, expected):
    assert read(latex) == expected


def test_the_differences_of_letters_do_not_make_a_pattern():
    term = only(r"(m-n)(m-n+1)\cdots(m-0)").term
    assert str(term.args[3]) == "n"


def test_the_inverse_of_a_matrix_is_that_of_a_textbook():
    inverse = r"\begin{bmatrix} 1 & 2 \\ 3 & 5 \end{bmatrix}^{-1} = \begin{bmatrix} -5 & 2 \\ 3 & -1 \end{bmatrix}"
    assert eval(str(only(inverse).term))


def test_the_context_settles_calls_constants_and_the_base_of_log():
    context = Context(functions=frozenset("w"), variables=frozenset({"lambda", "e"}), log_bases=(number(2), E))
    assert read(r"\lambda(1-x) w(1-x) e \log x", context) == [
        "lambda*(1 - x)*?*e*log(x, 2)",
        "lambda*(1 - x)*?*e*log(x)",
    ]


def only(latex):
    (reading,) = readings(latex, COUNTS)
    return reading


@pytest.mark.parametrize(("first", "second"), [
    ("x_{n+1}", "x_{1+n}"), (r"\Pr\left[A \cap B\right]", r"\Pr[A\cap B]"), (r"\int_0^1 f(x)dx", r"\int_0^1 f(t)\,dt"),
])  # fmt: skip
def test_one_quantity_has_one_name(first, second):
    assert only(first).term is only(second).term


def test_different_quantities_have_different_names():
    quantities = (
        r"x_{1n} x_n "
        + r"x_{n+1} x_{n-1} f(a-b) f(a)+f(-b) f'(a) f^{-1}(a) f((a+b)c) f(a+bc) \Pr[A] \Pr[B] E[A] f_1(a)"
    )
    assert len({only(each).term for each in quantities.split()}) == len(quantities.split())


@pytest.mark.parametrize(
    "body", ["a_k", r"\Pr[X = k]", "f(k/2)", r"\int_0^1 k f(y)\,dy", r"\sup_x kx", "a_{i_k}", "a_{xyk}", r"\term"]
)
def test_an_unknown_under_a_sum_still_depends_on_the_index(body):
    total = only(rf"\sum_{{k=1}}^n {body}").term
    assert total.op == "sum" and total.args[0] in total.args[1].free


def test_dots_that_are_counted_differently_are_different():
    assert only(r"\underbrace{a b \cdots b}_{n}").term is not only(r"\underbrace{a b \cdots b}_{k}").term


def test_an_integral_of_an_unknown_is_unknown_even_through_an_inner_integral():
    assert only(r"\int_0^1 \int_0^1 x f(y)\,dy\,dx").term.op == "var"


def test_the_terms_of_one_sequence_are_related():
    statement = Statement(only(r"a_1 + \dots + a_n + a_{n+1} = \sum_{k=1}^{n+1} a_k").term)
    assert str(statement).startswith("Sum(a(k), (k, 1, n)) + a(n + 1) == Sum(a(k), (k, 1, n + 1))")


def test_substitution_reaches_into_an_open_unknown():
    n = variable("n", "integer")
    assert close(substitute(only("x_{n+1}").open, {n: n - 1})).term is only("x_n").term is parse("x_n")


@pytest.mark.parametrize(("latex", "doubt"), [
    ("e^{ix}", "complex"), (r"\vec u \cdot v", "vector"), (r"\frac{d}{dx} xy", "implicit"), (r"1 + \dots + n", "dots"),
    (r"\int t\,dt = t^2/2", "antiderivative"), (r"\speed", "informal"), (r"(4, 6) = (2, 0)", "informal"),
    (r"\left(\frac27\right) = 1", "informal"), (r"1 + t + t^2/2 + \dots", "informal"), (r"g^2(t)", "informal"),
    (r"\overset{\circ}{A}", "informal"), (r"(AB)^T", "vector"), (r"e^{j\omega}", "informal"),
    ("T(x) = O(x)", "open"), ("t * e^t", "informal"), (r"\frac\pi5 \text{ rad}", "informal"),
])  # fmt: skip
def test_a_reading_says_what_may_be_wrong_with_it(latex, doubt):
    assert doubt in only(latex).doubts


@pytest.mark.parametrize(("latex", "reason"), [
    (r"\begin{pmatrix} 1 & 0 \end{pmatrix}", "matrix"), (r"A \cup B", "sets"), ("(a, b)", "pair"),
    (r"x \approx y", "tolerance"), (r"\text{number of heads}", "prose"), ("(a + b", "not closed"),
    (r"a \join b", "not known"), (r"1 d_1 \dots d_n", "digits"), (r"O_\le(x)", "constant"), (r"{}_2F_1(x)", "script"),
    (r"A \begin{bmatrix} 1 \\ 2 \end{bmatrix} = \begin{bmatrix} 1 \\ 2 \end{bmatrix}", "capital"),
    (r"\begin{bmatrix} 1 \\ 2 \end{bmatrix} = \begin{bmatrix} 1 & 2 \end{bmatrix}", "size"),
])  # fmt: skip
def test_an_unread_formula_has_its_reason(latex, reason):
    with pytest.raises(Unreadable, match=reason):
        readings(latex)


def test_a_symbol_has_a_name():
    assert [name_of(each) for each in (r"\hat{x}_1", r"\varepsilon", "x^*", r"q_{\min}", "x+1")] == [
        "x_hat_1", "epsilon", "x_star", "q_min", None,
    ]  # fmt: skip
