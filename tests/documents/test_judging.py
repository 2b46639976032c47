"""Each passage is a section of one paper, and its last link is the one that is judged."""

import math

import pytest

from symrank.documents.judging.estimates import Undefined, value
from symrank.documents.proofreading import proofread
from symrank.language.parser import parse
from symrank.runner.options import Options

PROVED = {
    r"So \begin{align*} & 1 + 1 = 2, \displaybreak[0]\\ & 2 + 3 = 5 \end{align*}": [],
    r"We have $\sum_{k=1}^n k = n(n+1)/2$.": ["n integer", "n >= 0"],
    r"For $x > 1$ we have $x^2 > x$.": [],
    r"So $\frac{x^2-1}{x-1} = x+1$.": ["the terms are defined: x - 1 != 0"],
    r"Clearly $\sum_{k=0}^\infty x^k = \frac{1}{1-x}$.": [
        "the terms are defined: 1 - x != 0",
        "the series converges: -1 < x, x < 1",
    ],
    r"Hence $\log 8 = 3$.": ["log is to base 2"],
    r"Let $n$ be a positive integer. Then $2^n \ge n + 1$.": [],
    r"Let $h = (b-a)/2$. Then $a + 2h = b$.": [],
    r"Define $f(x) = x^3$. Then $f'(x) = 3x^2$.": [],
    r"So $\Pr[A] (1 - p) + p \Pr[A] = \Pr[A]$.": [],
    r"\begin{lemma} Suppose $a > 2$. \end{lemma} \begin{proof} Then $a^2 > 2a$. \end{proof}": [],
    r"As $x \to 0$ we have $\cos x = 1 + O(x^2)$.": [],
    r"Let $a_0 = 1$ and $a_{n+1} = 2a_n + 1$. Then $a_3 = 15$.": [],
    r"Let $y = \sin 2t$. Then $y'' + 4y = 0$.": [],
    r"Let $y = x^3$. Then $\frac{dy}{dx} = 3x^2$.": [],
    r"Let $y = x^2 + 1$. Then $y'(3) = 6$.": [],
    r"Let $\{a_n\} = \{1/2^n\}$. Then $a_1 + a_2 + a_3 = 7/8$.": [],
    r"Let $g(t) = 3 e^{t} + 1$. Then $g^{-1}(y) = \ln \frac{y-1}{3}$.": ["the terms are defined: (y - 1)/3 > 0"],
    r"So $\lim_{x \to \infty} \frac{e^x}{x^2} = \lim_{x \to \infty} \frac{e^x}{2x}$.": [],
    r"So $t \sum_{k=0}^\infty c_k t^k = \sum_{k=1}^\infty c_{k-1} t^k$.": [
        "the series converges: Sum(c(k)*t**k, (k, 0, oo)), Sum(c(k - 1)*t**k, (k, 1, oo))"
    ],
    r"\begin{example} Here $\varrho = u/v$. \end{example} \section{B} So $\frac{u w^2}{v} = \varrho w^2$.": [
        "the terms are defined: v != 0"
    ],
    "% symrank: given y \\le -1\nThus $y^3 \\le y$.": [],
    "% symrank: define g(t) = t^2\nThus $g(2u) = 4u^2$.": [],
}
FIXES = {
    r"So $(a+b)^2 = a^2 - 2ab + b^2$.": "(a+b)^2 = a^2 + 2ab + b^2",
    r"So $\sum_{k=1}^n 2^k = 2^{n+1} - 1$.": r"\sum_{k=1}^n 2^k = 2^{n+1} - 2",
    r"Recall that $\frac{d}{dx} x^3 = 3x$.": r"\frac{d}{dx} x^3 = 3x^2",
    r"Then $\int_0^1 x^n \, dx = \frac{1}{n}$.": r"\int_0^1 x^n \, dx = \frac{1}{n+1}",
    r"For all $x$ we have $e^x \le 1 + x$.": r"e^x \ge 1 + x",
    r"Thus $3 \cdot 17 = 54$.": r"3 \cdot 17 = 51",
    r"Thus $\sqrt{2} \approx 1.441$.": r"\sqrt{2} \approx 1.414",
    r"Thus \[ 3(x + 2y) - 4 = 5(x - y) \] and so \[ 3x + 6y - 4 = 5x + 5y . \]": "3x + 6y - 4 = 5x - 5y",
    r"Put $w = t/m$. Then $\sum_{j=1}^m c w^2 = c t w^2$.": r"\sum_{j=1}^m c w^2 = c t w",
    r"So $(2x+3)^2 = 4x^2 + 17x + 9$.": "(2x+3)^2 = 4x^2 + 12x + 9",
    r"So $x(1-x) - 1 = x^2 + x - 1$.": "x(1-x) - 1 = -x^2 + x - 1",
    r"Take the step, where $h = \frac{7-1}{4} = \frac{5}{2}$.": r"\frac{7-1}{4} = \frac{3}{2}",
    r"So $|u_n + v_n| \le |u_n| - |v_n|$.": r"|u_n + v_n| \ge |u_n| - |v_n|",
    r"So $(s_n + 2t)(s_n - 2t) + t^2 = s_{n+1}^2 - 3t^2$.": "(s_n + 2t)(s_n - 2t) + t^2 = s_{n}^2 - 3t^2",
    r"For all $x > 0$ we have $\ln(1+x) \le x/2$.": r"\ln(1+x) \le x",
    r"If $z$ is complex, then $\sin^2 z - \cos^2 z = 1$.": r"\sin^2 z + \cos^2 z = 1",
    r"Thus $10^6 \times 10^6 = 10^{14}$.": r"10^6 \times 10^6 = 10^{12}",
    r"So $\begin{pmatrix} 1 & 2 \\ 0 & 1 \end{pmatrix}^2 = \begin{pmatrix} 1 & 5 \\ 0 & 1 \end{pmatrix}$.": (
        r"\begin{pmatrix} 1 & 2 \\ 0 & 1 \end{pmatrix}^2 = \begin{pmatrix} 1 & 4 \\ 0 & 1 \end{pmatrix}"
    ),
    r"So $\int x e^x \, dx = (x+1) e^x + C$.": r"\int x e^x \, dx = (x-1) e^x + C",
    r"So $\int_0^\infty e^{-pt} \, dt = \frac{1}{2p}$.": r"\int_0^\infty e^{-pt} \, dt = \frac{1}{p}",
    r"The matrix has determinant $2 \cdot 5 - 3 \cdot 1 = 8$.": r"2 \cdot 5 - 3 \cdot 1 = 7",
}
INNOCENT = [
    r"Setting the slope to zero gives $4x^3 - 4x = 0$.",
    r"The rule gives $\int_0^1 x^2 \, dx \approx 0.3328$.",
    r"Hence $e^{\delta} - 1 \le 1.001 \delta$.",
    r"Hence $|\kappa| \le \frac{0.2}{2 (10^{13} - 6)}$.",
    r"For a prime $p$ we have $(p-1)! \equiv -1 \pmod p$.",
    r"The arrivals are at times $t = 0, 2, 4, \ldots$.",
    r"They wait $1/6 + 4/6 - 1/6 + 1/6 = 5/6h$.",
    r"So $U_D(-f) - L_D(-f) = U_D f - L_D f$.",
    r"These are indicators. So $u v + u w - u w u v = u v + u w - u v w$.",
    r"So the mean is $\frac{pq}{(1-q)(1-q)} = \frac{pq}{1 - 2q + q^2} = \frac{pq}{(1-q)^2} = \frac{q}{p}$.",
    r"Hence $\int_0^\infty \int_0^{2\pi} e^{-r^2/2} r \, dr \, d\theta = 2\pi$.",
    r"Hence $\frac12 (x^2 + 1) + C = \frac{x^2}{2} + C$.",
    r"Hence $2 C x^2 (1 + x) \le C x^2 (1 + x)$.",
    r"There are roughly $n(n-1)/2 = n^2/2$ pairs.",
    r"The middle is at $(2 + 7)/2 = 4$.",
    r"Let $\lambda(n) = \lambda$ and $\mu(n) = \mu$. So $\frac{\lambda(n)}{\mu(n+1)} w = \frac{\lambda}{\mu} w$.",
    r"Let $r = a/b$. Hence $F_k(t) = r F_k^1(t) + (1 - r) F_k^0(t)$.",
    r"In $\mathbb F_2$ we have $1 + 1 = 0$.",
    r"Because $x^2 = x$ for an indicator $x$, we have $x^3 - x^2 = 0$.",
    r"For $t > 0$ we have $f(t) = t$. Hence $\int_{-1}^1 f(t) \, dt = 2 \int_0^1 t \, dt$.",
    r"Let $y = e^x$. Now $y' = 2y$ has another one.",
    r"Suppose $y = x^2 - 1 = 2x + 1$.",
    r"Solve $x^2 - 2x + 1 = (x+1)^2$.",
    r"Thus $x^2 + y^2 = 2xy + 1$.",
    r"Then $2 + 2 < 3$, a contradiction.",
    r"It is tempting to write $(a+b)^2 = a^2 - 2ab + b^2$.",
    r"We work modulo $5$. So $3 + 4 = 2$.",
    r"The trip takes $\frac{20}{8} = \frac{5}{2} \text{ h}$.",
    r"So $1/3 = 0.33$.",
    r"Hence $\sum_{i=1}^{r-1} m_i s_i = \sum_{i=1}^{r} m_i s_i$.",
    r"The integral is $\frac14 - \frac14 = 0$ (the area $= \frac12$).",
    r"This gives $0 = \frac{1}{2}$.",
    r"The share is $17/20 = 85$ percent.",
    r"This implies $b^2 \le 0$.",
    r"Let $f(x) = x^2 + 1$. Now $f(x) = x^2 - 1$.",
    r"Let $u = x^2$. Then $du = 2x \, dx$.",
    r"Therefore $\Pr[A \cup B] = \Pr[A] - \Pr[B]$.",
    r"So $\log 4 \times 5 = \log 20$.",
    r"Hence $\frac{d}{dx} (xy) = 2y$.",
    r"Is it so? \[ \sum_{k=1}^n k \stackrel{?}{=} n(n-1)/2 \]",
    "% symrank: skip\nSo $(a+b)^2 = a^2 - 2ab + b^2$.",
    "So $(a+b)^2 = a^2 - 2ab + b^2$. % symrank: skip",
]
NOT_PROVED = [
    r"Hence $x > 0$.",
    r"Hence $u_j^1 = u_j$.",
    r"Let $f(x) = 5x^2$. One. Two. Three. Four. Five. Six. Seven. Then $f(2x) = 4 f(x)$.",
    r"Hence $f(x) + g(x) > 0$.",
    r"Hence $\int_0^\infty f(x) \, dx < \infty$.",
    r"Let $A$ and $B$ be matrices. Then $AB = BA$.",
    r"Let $z$ be a complex number. Then $z^2 \ge 0$.",
    r"\begin{example} Let $x_n = 1$. \end{example} \begin{example} Then $x_n^2 = x_n^3$. \end{example}",
    r"\begin{theorem} We have $S = 2m$. \end{theorem} \begin{proof} Indeed $S = m + m$. \end{proof}",
    r"So $\sum_{k=1}^n k = n^2$. Also $\sum_{k=1}^n k^2 = n^3$.",
    r"For $x < 0$ it is plain. Then $|x| = -x + 0$.",
]
OTHERS = {
    r"It follows that $2^n > n^2$.": "conditional",
    r"So $\sum_{i=m}^j a_i + \sum_{i=j+1}^n a_i = \sum_{i=m}^n a_i$.": "conditional",
    r"So $\sqrt{4 \cos^2 \theta} = 2 \cos \theta$.": "conditional",
    r"Let $y = x + 1$.": "context",
    r"So $2^{64} = 18446744073709551615$.": "suspect",
    r"We find $\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix} + 1 = 2$.": "unread",
    r"So $\mathbb{E}[X] \le 1$.": "unread",
    r"So $x^2 + y \le 7$.": "undecided",
}
PASSAGES = [*PROVED, *FIXES, *INNOCENT, *NOT_PROVED, *OTHERS]


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    """The last link of each passage."""
    path, lines, last = tmp_path_factory.mktemp("paper") / "paper.tex", [r"\documentclass{article}"], {}
    for passage in PASSAGES:
        lines += [r"\section{Next} Some words. More words.", *passage.split("\n")]
        last[passage] = len(lines)
        lines.append("Some words.")
    path.write_text("\n".join(lines))
    by_line = {finding.line: finding for finding in proofread(path, Options(jobs=1)).findings}
    assert not [finding for finding in by_line.values() if "a fault in symrank" in (finding.reason or "")]
    return {passage: by_line[line] for passage, line in last.items()}


@pytest.mark.parametrize("passage", PROVED)
def test_a_true_link_is_proved_and_lists_what_was_assumed(judged, passage):
    finding = judged[passage]
    assert (finding.status, list(finding.assumed)) == ("proved", PROVED[passage])
    assert finding.result.judgement.statement == finding.statement


@pytest.mark.parametrize("passage", FIXES)
def test_a_slip_is_refuted_by_the_kernel_and_its_fix_is_proved(judged, passage):
    finding = judged[passage]
    assert (finding.status, finding.fix) == ("suspect", FIXES[passage])
    assert (finding.result.verdict, finding.fix_result.verdict) == ("refuted", "proved")


@pytest.mark.parametrize("passage", INNOCENT)
def test_what_the_author_does_not_assert_as_read_is_not_suspect(judged, passage):
    assert judged[passage].status != "suspect"


@pytest.mark.parametrize("passage", NOT_PROVED)
def test_nothing_is_proved_by_assuming_it_or_from_what_is_out_of_scope(judged, passage):
    assert judged[passage].status not in ("proved", "conditional")


@pytest.mark.parametrize("passage", OTHERS)
def test_each_other_status_comes_with_its_reason(judged, passage):
    assert judged[passage].status == OTHERS[passage]
    assert judged[passage].reason


def test_a_conditional_link_states_where_it_holds(judged):
    assert "n >= 5" in str(judged[r"It follows that $2^n > n^2$."].statement)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sum(1/k^2, (k, 1, oo))", math.pi**2 / 6),
        ("Sum((-1)^k/(2*k + 1), (k, 0, oo))", math.pi / 4),
        ("Integral(exp(-x^2), (x, -oo, oo))", math.sqrt(math.pi)),
        ("Integral(log(x), (x, 0, 1))", -1),
        ("limit((1 + 1/x)^x, x, oo)", math.e),
        ("limit(sin(x)/x, x, 0)", 1),
        ("binomial(1/2, 2) + 5!!", 14.875),
    ],
)
def test_estimates_are_close(text, expected):
    assert value(parse(text), {}) == pytest.approx(expected, rel=1e-5)


def test_an_estimate_tells_the_undefined_from_what_is_out_of_reach():
    found = [value(parse(text), {}) for text in ("1/0", "Sum(2^k, (k, 0, oo))", "9^9^9^9", "Sum(k, (k, 1, 10^9))")]
    assert found == [Undefined, Undefined, None, None]
