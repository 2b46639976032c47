"""A statement in LaTeX means what its spelling in plain text means, or is refused with its column."""

import json
import subprocess
import sys

import pytest

from symrank.language.errors import InputError
from symrank.language.parser import parse, parse_statement

SAME = {
    r"\frac1x + \frac 1 2 + {a \over b} + \tfrac{1}2 x": "1/x + 1/2 + a/b + 1/2*x",
    r"{n \choose k} \binom n2": "binomial(n, k)*binomial(n, 2)",
    r"\left(a + b\right)^2 \bigl[ab - 1\bigr] \Big\{ a - b \Big\}": "(a + b)^2*(a*b - 1)*(a - b)",
    r"t^\frac12 + 2^{-x} + e^{x} + {(-1)}^n + {x^2}^3": "t^(1/2) + 2^(-x) + E^x + (-1)^n + (x^2)^3",
    r"-2^{2} + 24/4/2 + a/b \cdot c + 2 \times -3": "-2^2 + 24/4/2 + a/b*c + 2*(-3)",
    r"\log n! + \log \log n + \ln 2x + \log_2 n \log_{10} 5": "log(n!) + log(log(n)) + log(2*x) + log(n, 2)*log(5, 10)",
    r"\log n / \log 2": "log(n)/log(2)",
    r"\sin^2 x + \sin x^2 + \sin(x)^2 + \sin x \cos y": "sin(x)^2 + sin(x^2) + sin(x)^2 + sin(x)*cos(y)",
    r"\tan^{-1} x + \operatorname{sgn}(x) + \sin{\left(x \right)} y": "atan(x) + sign(x) + sin(x)*y",
    r"10,000 + 10{,}000 + 1\,000\,000 + .5 + 0{,}25": "10000 + 10000 + 1000000 + 0.5 + 0.25",
    r"\max\{u, v\} + \min(1, 100) + \gcd(a,b)": "Max(u, v) + Min(1, 100) + gcd(a, b)",
    r"||x| - |y|| + |x||y| + \left|x\right| + \lvert x \rvert^2": "abs(abs(x) - abs(y)) + abs(x)*abs(y) + |x| + |x|^2",
    r"\lfloor x \rfloor \left\lceil x/2 \right\rceil": "floor(x)*ceiling(x/2)",
    r"5!! + 4!^2 + (2n)! + 2n! \,": "5!! + (4!)^2 + (2*n)! + 2*n!",
    r"\sqrt2 + \sqrt[4]{x} + \sqrt[3]{-8}": "sqrt(2) + x^(1/4) + -(8^(1/3))",
    r"{p}_{1} + p_1 + x_{\max} + \hat x + x' + \alpha": "p_1 + p_1 + x_max + x_hat + x_prime + alpha",
    r"\sin 30^\circ + 5\%": "sin(30*pi/180) + 5/100",
    r"\Gamma(x) \zeta(2) + \gamma + \gamma_{\mathrm{E}}": "gamma(x)*zeta(2) + gamma + EulerGamma",
    "a + % a comment\n b \\label{sum} \\nonumber \\,.": "a + b",
    r"\sum_{k=1}^n k + 1": "Sum(k, (k, 1, n)) + 1",
    r"\sum_{0 \le k < n} k \prod_{k \ge 2} k": "Sum(k, (k, 0, n - 1))*Product(k, (k, 2, oo))",
    r"\sum_{1 \le i < j \le n} ij": "Sum(Sum(i*j, (i, 1, j - 1)), (j, 2, n))",
    r"\sum_{\substack{k=3 \\ k \text{ odd}}}^\infty x^k": "Sum(x^(2*k + 1), (k, 1, oo))",
    r"\lim_{x \to 0^+} x + \lim\limits_{n\to\infty} 1/n": "limit(x, x, 0, '+') + limit(1/n, n, oo)",
    r"\int_0^1 \frac{dx}{1 + x} - \int_0^1 dx\, x": "Integral(1/(1 + x), (x, 0, 1)) - Integral(x, (x, 0, 1))",
    r"\int_0^1 \int_0^x x + y \, dy \, dx": "Integral(Integral(x + y, (y, 0, x)), (x, 0, 1))",
    r"\frac{d^2}{dx^2} \sin x + (x^2)'": "Derivative(sin(x), (x, 2)) + Derivative(x^2, x)",
    r"\frac{x^3}{3} \Big|_a^b": "b^3/3 - a^3/3",
    r"\left[ e^{-t} \right]_{t=0}^\infty": "limit(E^(-t), t, oo) - E^(-0)",
    r"\left. t^2 \right|_{t=2}": "2^2",
    r"1 + 2 + \dots + n": "Sum(k, (k, 1, n))",
    r"1 + 3 + \cdots + (2n - 1)": "Sum(2*k - 1, (k, 1, n))",
    r"2 + 4 + ... + 100 + \pi": "Sum(2*k, (k, 1, 50)) + pi",
    r"\frac1{n+1} + \dots + \frac1{2n}": "Sum(1/(k + n), (k, 1, n))",
    r"\binom n0 + \binom n1 + \dots + \binom nn": "Sum(binomial(n, k), (k, 0, n))",
    r"1 - \frac12 + \frac13 - \dots - \frac1{2n}": "Sum((-1)^(k + 1)*(1/k), (k, 1, 2*n))",
    r"1 + x + \frac{x^2}{2} + \frac{x^3}{6} + \cdots": "Sum(x^k/k!, (k, 0, oo))",
    r"-1 + \frac14 - \frac19 + \cdots": "Sum((-1)^k*(1/k^2), (k, 1, oo))",
    r"1 + x + \dots + x^n + \dots": "Sum(x^k, (k, 0, oo))",
    r"1 \cdot 2 \cdot 3 \cdots n": "Product(k, (k, 1, n))",
    r"2 \cdot 4 \cdots 2n": "Product(2*k, (k, 1, n))",
    r"1 - \frac{x^2}{2!} + \frac{x^4}{4!} - \dots": "Sum((-1)^k*(x^(2*k)/(2*k)!), (k, 0, oo))",
    r"\underbrace{x + \dots + x}_{n \text{ times}} - \underbrace{2 \cdot 2 \cdots 2}_n": "n*x - 2^n",
    r"\sum_{i \in [n]} i + (x - 1)_+": "Sum(i, (i, 1, n)) + Max(x - 1, 0)",
    r"\[ 1.2\overline{34} + \log_28 + \mleft( 5 \mod 3 \mright) \]": "611/495 + log(8, 2) + Mod(5, 3)",
    r"1 + 2 + 3 \dots + n - (1 + 2 + \dots n)": "Sum(k, (k, 1, n)) - Sum(k, (k, 1, n))",
    r"0 < a \leq b \neq 1": "0 < a <= b != 1",
    r"a, b \ge 0": "a, b >= 0",
    r"x \in (0, 1]": "0 < x <= 1",
    r"n \in \{1, \dots, 9\}": "1 <= n <= 9",
    r"a \equiv b \pmod{7} \text{ or } 3 \mid n": "Mod(a - b, 7) == 0 or Mod(n, 3) == 0",
    r"x > 1 \Rightarrow x^2 > 1": "x > 1 implies x^2 > 1",
    r"\pi = 3.14\ldots \land x \approx 6.02 \times 10^{23}": "(pi ≈ 3.14 and pi >= 3.135) and x ≈ 6.02e23",
    r"\log n = \mathcal{O}(n)": "log(n) == O(n)",
    r"\sin x = x + o(x) \text{ as } x \to 0": "sin(x) == x + o(x, (x, 0))",
}


@pytest.mark.parametrize(("latex", "text"), SAME.items())
def test_latex_reads_as_the_plain_text_does(latex, text):
    assert str(parse(latex, ["n"])) == str(parse(text, ["n"]))


@pytest.mark.parametrize(
    "dx", [r"\,dx", r"\mathrm{d}x", r"{\rm d} x", r"\operatorname{d}\!x", r"\text{d}x", r"\dd{x}", r"\dx"]
)
def test_each_spelling_of_dx_ends_an_integral(dx):
    assert parse(rf"\int_0^d \sin x {dx} + d") is parse("Integral(sin(x), (x, 0, d)) + d")


@pytest.mark.parametrize(("latex", "column", "words"), [
    (r"1/2n \le 1", 4, "two ways"), (r"\sin x / x \le 1", 8, "two ways"), (r"x^23 \ge 0", 2, "two ways"),
    (r"2\frac12 = 1", 2, "two ways"), (r"\log(1+x)^2 \ge 0", 5, "two ways"), (r"\cos(2n+1)\pi = 1", 11, "two ways"),
    (r"\sum_{k=1}^n k + k^2 = 1", 16, "two ways"), (r"{a+b}^2 \ge 0", 1, "two ways"), (r"|a|b|c| \ge 0", 1, "two ways"),
    (r"x^2^3 \ge 0", 4, "two ways"), (r"x = \pm 1", 5, "two ways"), (r"\lg 8 = 3", 1, "two ways"),
    (r"n \in \mathbb{N}", 7, "two ways"), (r"0 < a, b \le 1", 8, "two ways"), (r"\max(1,100,2) = 1", 6, "two ways"),
    (r"1 + 2 + \dots + 2^n = 1", 9, "two ways"), (r"\frac{d}{dx}(x+1)(x+2) = 1", 18, "two ways"),
    (r"1 + 2 + 5 + \dots + n = 1", 13, "no plain pattern"), (r"1 + 2 + \dots = 1", 9, "no plain pattern"),
    (r"1 - 2 + 3 - \dots + n = 1", 13, "no plain pattern"), (r"f(x) \ge 0", 1, "no function f"),
    (r"\frac{1}{2 = 1", 9, "not closed"), (r"x \otimes y = 1", 3, "otimes is not known"),
    (r"\Pr[A] \le 1", 1, "probability"), (r"\int_0^1 x = 1", 1, "no dx"), (r"\frac{dy}{dx} = 0", 1, "no function of x"),
    (r"1.5e3 \ge 0", 1, "two ways"), (r"10^-1 \ge 0", 3, "two ways"), (r"\log_10 x \ge 0", 5, "two ways"),
    ("\tan{x} = 0", 1, "backslash was lost"), ("1 = \frac{2}{2}", 5, "backslash was lost"),
    (r"\sqrt12 \ge 0", 1, "two ways"), (r"\forall x: x = x", 1, "as a condition"),
    (r"sqrt{x} \ge 0", 1, "reads as a product"), (r"\frac{1}{2}", 1, "compares nothing"),
    (r"\pi+" * 6000 + "1=1", 1, "limit is 20,000"),
    ("{" * 50 + "x" + "}" * 50 + "=1", 41, "nested more than 40"),
], ids=lambda part: str(part)[:40])  # fmt: skip
def test_what_has_no_one_reading_is_refused_with_its_column(latex, column, words):
    with pytest.raises(InputError, match=rf"^statement, column {column}: .*{words}"):
        parse_statement(latex, integers=["n"])


@pytest.mark.parametrize(("statement", "given", "read"), [
    (r"\ln x > 1", ["x > e"], "log(x) > 1  for x > E"),
    (r"\frac e2 > 0", ["e > 0"], "e/2 > 0  for e > 0"),
    (r"\frac ed > \ln \mathrm{e}", ["d, e > 0"], "e/d > log(E)  for d > 0 and e > 0"),
    ("e + x > x", [r"e \ge x"], "e + x > x  for e >= x"),
    (r"a + b \ge 2", ["ab = 1"], "a + b >= 2  for a*b == 1"),
    (r"\alpha \ge 0", ["α > 0", "alpha < 1"], "alpha >= 0  for alpha > 0, alpha < 1"),
    ("n^2 >= n", [r"n \in \mathbb{Z}"], "n**2 >= n  for integer n"),
    ("k <= n", [r"k \in \{1, \dots, n\}", r"n \in \mathbb{N}^+"],
     "k <= n  for integer k, integer n, 1 <= k and k <= n, n > 0"),
    ("x >= y", [r"x, y \in \mathbb{R}"], "x >= y"),
    (r"x_1 \ge x_n", ["x_1 > 0"], "x_1 >= x_n  for x_1 > 0"),
])  # fmt: skip
def test_the_texts_of_a_statement_share_their_letters(statement, given, read):
    assert str(parse_statement(statement, given)) == read


def test_definitions_and_sequences_read_as_in_plain_text():
    latex = parse_statement(
        r"a_1 + \dots + a_n \le T(n) x_{n+1}",
        [r"a_k < 1 \text{ for } k \ge 1"],
        ["n"],
        ["T(1) = 0", r"T(n) = 2T(\lfloor n/2 \rfloor) + n for n \ge 2", "x_1 = 2", r"x_{n+1} = \frac{x_n}{2}"],
    )
    assert latex == parse_statement(
        "Sum(a(k), (k, 1, n)) <= T(n)*x(n + 1)",
        ["a(k) < 1 for k >= 1"],
        ["n"],
        ["T(1) = 0", "T(n) = 2*T(floor(n/2)) + n for n >= 2", "x(1) = 2", "x(n + 1) = x(n)/2"],
        ["a"],
    )


def test_a_list_with_dots_is_a_condition_on_each_term():
    latex, text = (parse_statement("Sum(a_k, (k, 1, n)) >= 0", [condition], ["n"], (), ["a"]) for condition in
                   (r"a_1, \dots, a_n > 0", "a(k) > 0 for 1 <= k <= n"))  # fmt: skip
    assert latex == text


def test_check_prints_the_statement_as_read(command):
    done = command("check", r"\sqrt[3]{x^3} = x", "--json")
    assert done.returncode == 0 and json.loads(done.stdout)["statement"] == "sign(x**3)*Abs(x**3)**(1/3) == x"


def test_plain_text_does_not_load_the_reader():
    code = "import sys; from symrank.language.parser import parse_statement as p; p('x > 0'); print(*sys.modules)"
    assert "language.latex" not in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
