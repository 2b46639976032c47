"""Passages that tempt a false accusation or a false proof. They are model-written and model-labelled."""

import pytest

from symrank.documents.proofreading import proofread
from symrank.runner.options import Options

RIGHT = [
    r"Let $C = 1 + 1/d$. For $d \ge 2$ we have $\max\{C(2), \sqrt{2}\} \le 1.75$.",
    r"The orbit is an ellipse, since $e < 1$.",
    r"Thus $b = b \cdot e = b \cdot (a c) = (b a) c$.",
    r"The divergence is $\frac{\partial x_i}{\partial x_i} = 3$.",
    r"Matching gives \begin{align*} T &= I + R \\ k I - k R &= k T \end{align*}",
    r"We get \[ A \cos ka + B \sin ka = 0. \] At the other end \[ A \cos ka = B \sin ka. \]",
    r"Here $0 = 1 + 1$.",
    r"The dihedral group has $(r^a s) r^n (r^a s)^{-1} = r^{-n}$.",
    r"So $|M/5M| = 25$.",
    r"In this sense $1 + 2 + 4 + 8 + \dots = -1$.",
    r"\begin{align*} \text{Area of a half} &= \frac12 \pi R^2 \\ \text{Area of a disc} &= \pi R^2 \end{align*}",
    r"That is $0.38 \times 60 = 23$ in all.",
    r"Programmers often let $\log x$ denote the logarithm to base 2. But $\int_1^3 \frac1x \, dx = \log 3$.",
    r"\begin{align*} v &= 1/18 \intertext{so that} s &= 1/\sqrt{18} \\ &\approx 0.236 \end{align*}",
    r"Here, then, $u_\mathrm{min}, u_\mathrm{tail} < 0$.",
    r"Put $h = w + p/r$. So $\frac{Dh}{Dt} = \frac{Dw}{Dt} - \frac{p}{r^2} \frac{Dr}{Dt} + \frac1r \frac{Dp}{Dt}$.",
    r"The variance is $67968/22 = 3089 = 55.6^2$.",
    r"Both are infinite, so $1/\mathrm{d}u = 1/(2\mathrm{d}u)$.",
    r"The table needs $8 \times 2^{20} = 8$ MB of memory.",
    r"The wavelength is $3\times10^8/(6\times10^{14}) = 500$ nm.",
    r"The force is $1234 \times 9.81 = 12100$ newtons.",
    r"The break-even point is $50000/3.5 = 14300$ units.",
    r"For $n \le n_0$ we solve the problem by brute force in time $2^n = O(1)$.",
    r"Since $N = O(1)$, we have $N^3 = O(1)$.",
    r"Ignoring polylogarithmic factors, the total time is $n^2 \log^3 n = O(n^2)$.",
    r"Since the word size is $\log n$ bits, the table occupies $n \log n = O(n)$ words.",
    r"Near $x=1$ we have $\ln x = (x-1) + O((x-1)^2)$.",
    r"As $x \to -\infty$, $\sqrt{x^2+x} = -x\sqrt{1+1/x}$.",
    r"On $[-1,0]$ we have $|x^3|+|x| = -x^3-x$.",
    r"On the negative axis we have \[ \frac{\sqrt{x^2+1}}{x} = -\sqrt{1+\frac{1}{x^2}}. \]",
    r"The trapezoidal rule gives $\int_0^1 x^2\,dx = \frac12(0+1) = 0.5$.",
    r"Stirling's formula gives $5! \approx 118.02$.",
    r"The first two terms give $\sin 1 \approx 0.8333$.",
    r"Over $\mathbb{F}_2$, $x^3-1 = (x+1)(x^2+x+1)$.",
    r"The codeword is $(1+x)(1+x+x^3) = 1+x+x^3+x+x^2+x^4 = 1+x^2+x^3+x^4$.",
    r"Composing the cycles gives $(12)(23) = (123)$.",
    r"In $Z_6$ we have $4+5 = 3$ and $2\cdot3 = 0$.",
    r"Let $\omega = e^{2\pi i/n}$. Then $\sum_{k=0}^{n-1}\omega^k = 0$.",
    r"The roots of unity sum to zero, so $\sum_{k=0}^{n-1}\omega^k = 0$.",
    r"Let $f(x) = 3x^2$ on $[0,1]$ and zero elsewhere. Then $\int_{-\infty}^\infty f(x)\,dx = 1$.",
    r"Up to an additive constant, the log-likelihood is $\ln\left(2x^3e^{-x}\right) = 3\ln x - x$.",
    r"An antiderivative is $\int 2\sin x\cos x\,dx = \sin^2x = -\cos^2 x$, up to a constant.",
    r"Decide which of the following hold. (a) $2^{2n} = O(2^n)$. (b) $n^2 = O(n)$.",
    r"Find the error in the following calculation: $\int_{-1}^1 x^{-2}\,dx = -2$.",
    r"The candidate $x=1$ is extraneous, because substituting it gives $\sqrt{1+3} = 1-3$.",
    r"Find the value of $a$ for which $\int_0^a 2x\,dx = a^3$.",
]
WRONG = [
    r"For all positive $x$, $x - x^2 \ge 0$.",
    r"For all positive $x$, $\ln x > -1$.",
    r"For all positive reals $a$ and $b$, $a^2 - 3ab + b^2 \ge 0$.",
    r"\begin{lemma} For every positive integer $n$, \[ 2^n - n^3 \ge 0. \] \end{lemma}",
    r"Let $y = y(x)$. Then $\frac{d}{dx}(x^2y) = 2xy$.",
    r"Let $u = x^2$. Then $\frac{d}{dx}\left(x\sin u\right) = \sin u$.",
    r"Let $p = a-bq$. Marginal revenue is $\frac{d}{dq}(pq) = p$.",
    r"Let $p = \lambda/n$. Then $\lim_{n\to\infty}(1-p)^n = 0$.",
    r"Let $m = n^2$. Then $n+m = O(n)$.",
    r"Let $m \le n^2$ be the number of edges. The total time is $n+m = O(n)$.",
    r"Differentiating implicitly, $\frac{d}{dx}(x^2+y^2) = 2x$.",
    r"The truncation error is $\frac{h}{2}+\frac{h^2}{6} = O(h^2)$.",
    r"For sufficiently small $\delta$, $\delta+\delta^2 = O(\delta^2)$.",
    r"The number of iterations is $\frac{1}{\epsilon^2} = O(1/\epsilon)$.",
    r"For large $x$, $\frac{1}{1+x} = \sum_{n=0}^\infty (-x)^n$.",
    r"For all real $x$ we have $\sqrt{x^2} = x$.",
    r"Let $a$ and $b$ be real numbers. Then $a^2+b^2 \le (a+b)^2$.",
    r"For all real $x$ we have $(1+x)^n \ge 1+nx$.",
    r"As $x \to -\infty$, we have $\frac{\sqrt{x^2+1}}{x} = \sqrt{1+\frac{1}{x^2}}$.",
    r"For $x \neq 0$ we have $\frac{d}{dx}|x| = 1$.",
    r"Let $\mu \in \mathbb{R}$ and $\sigma>0$. Then $\sqrt{\mu^2+\sigma^2} \le \mu+\sigma$.",
    r"For every integer $n$, $\int_0^{\pi}\sin^2(nx)\,dx = \frac{\pi}{2}$.",
    r"The geometric series gives $\sum_{n=0}^\infty x^n = \frac{1}{1-x}$ for all real $x$.",
    r"For $|x|<1$ we have $\sum_{n=0}^\infty (2x)^n = \frac{1}{1-2x}$.",
    r"For $|x|<3$ we have $\sum_{n=0}^\infty \left(\frac{x}{2}\right)^n = \frac{2}{2-x}$.",
    r"First suppose $a = b$. The claim is trivial. Otherwise, $(a+b)^2 = 4ab$.",
    r"For example, take $n=2$. In general, we have $2^n = n^2$.",
    r"Our goal is to prove $\frac{a+b}{2} \le \sqrt{ab}$. We have $(a+b)^2 \le 4ab$.",
    r"We claim that $a^2+b^2 \ge 3ab$. Indeed, this gives $(a-b)^2 \ge ab$.",
    r"Let $A$ and $B$ be invertible. Then $(AB)^{-1} = A^{-1}B^{-1}$.",
    r"Let $S,T$ be linear maps. Then $(S+T)^2 = S^2+2ST+T^2$.",
    r"Let $G$ be a group and $a,b \in G$. Then $(ab)^2 = a^2b^2$.",
    r"The position and momentum operators satisfy $(x+p)^2 = x^2+2xp+p^2$.",
    r"The Legendre symbols satisfy $\left(\frac{p}{q}\right)\left(\frac{q}{p}\right) = 1$.",
    r"Here $\log$ is the natural logarithm. Then $\log(2^n) = n$.",
]


@pytest.fixture(scope="module")
def statuses(tmp_path_factory):
    """Of the links of each passage, which has a line and a section to itself."""
    path, passages = tmp_path_factory.mktemp("paper") / "paper.tex", [*RIGHT, *WRONG]
    path.write_text("\n".join([r"\documentclass{article}", *(rf"\section{{Next}} {each}" for each in passages)]))
    findings = proofread(path, Options(jobs=1)).findings
    assert not [finding for finding in findings if "a fault in symrank" in (finding.reason or "")]
    return {each: [f.status for f in findings if f.line == line] for line, each in enumerate(passages, 2)}


@pytest.mark.parametrize("passage", RIGHT)
def test_a_passage_that_is_right_as_meant_has_no_suspect(statuses, passage):
    assert statuses[passage]
    assert "suspect" not in statuses[passage]


@pytest.mark.parametrize("passage", WRONG)
def test_a_passage_that_is_wrong_as_meant_has_nothing_proved(statuses, passage):
    assert statuses[passage]
    assert "proved" not in statuses[passage]
