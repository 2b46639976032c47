"""Any text is read or refused: it raises nothing else, and what is read has nothing of the reader's own left in it."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symrank.language.errors import InputError
from symrank.language.latex import Context, Unreadable, name_of, readings
from symrank.language.latex.unknowns import is_placeholder
from symrank.language.parser import parse_statement
from symrank.language.terms import subterms

PIECES = r"""
    x n k e d f O a_k 0 1 2 10 1,000 0.5 + - / ! ' , . ^ _ { } ( ) [ ] | = < & \\ $ % # \{ \} \| \, \cdot \dots \pm
    \frac \sqrt \binom \over \choose \left \right \big \sin \log \max \sum \prod \int \lim \infty \to \le \in \sim
    \approx \equiv \bmod \pmod \mid \text \text{and} \text{if} \text{odd} \text{as} \mathrm \mathbb{N} \hat \Pr \Delta
    \substack \underset \underbrace \begin{cases} \end{cases} \lfloor \rfloor \lvert \rvert \not \neg \partial \rm ² α
    \genfrac \begin{array} \end{array} \overline i ° \mod \foo \paren \pr \delta C \det \d \E \underline \overset 1e5
""".split()  # noqa: SIM905
FORMS = r"""
    @+@ @-@ @@ @/@ (@) {@} |@| @! @^{@} x_{@} f(@) f'(@) O(@) \frac{@}{@} \sqrt[@]{@} \sin~@ \log_{@}@ \max\{@,@\} @,@
    \sum_{k=@}^{@}@ \prod_{@\le~k<@}@ \sum_{@}@ \int_{@}^{@}@dx \int@dx \lim_{x\to@}@ \frac{d}{dx}@ @\Big|_{@}^{@} (@)'
    @+@+\dots+@ @-@+@-\dots @@\cdots@ @=@ @\le@ @\in[@,@) @\in\{@,\dots,@\} @\approx@ @\to@ @\sim@ @\equiv@\pmod{@}
    \begin{cases}@&@\\@&\text{otherwise}\end{cases} \Pr[@] @\text{~and~}@ [@]_{x=@} a_{@},\dots,a_{@}>@
    \begin{bmatrix}@&@\\@&1\end{bmatrix} \begin{vmatrix}@&@\\1&2\end{vmatrix} (@,@) \foo{@} \pr(@) \pr{@} \Delta@
    C_{@}^{@} {}^{@}C_{@} @\bmod@ @|_1^2@ \sum_1^{@}@ x^{(@)} x^{\underline{@}} \E@ \binom{@}{@} \int@dx=@ \det@ \lim_n@
""".split()  # noqa: SIM905


def filled(form, parts):
    first, *rest = form.split("@")
    return first + "".join(f" {part} {text}" for part, text in zip(parts, rest, strict=False))


SOUP = st.lists(st.sampled_from(PIECES), max_size=12).map(" ".join)
FORMULAS = st.recursive(
    st.sampled_from([*PIECES[:14], r"\infty", ""]),
    lambda parts: st.builds(filled, st.sampled_from(FORMS), st.lists(parts, min_size=3, max_size=3)),
    max_leaves=14,
)


def read_every_way(text):
    name_of(text)
    with suppress(Unreadable):
        for reading in readings(text, Context(integers=frozenset("n"))):
            assert "open" in reading.doubts or not any(map(is_placeholder, subterms(reading.term)))
    for told in ((f"{{{text}}}",), (f"{{{text}}} = 1",), (r"a_n \ge x", [text], ["n"]), (r"x \ge 1", (), (), [text])):
        with suppress(InputError):
            assert not any(map(is_placeholder, subterms(parse_statement(*told).conclusion)))


@settings(max_examples=500)
@given(st.one_of(SOUP, FORMULAS, st.text(max_size=12)))
def test_any_text_is_read_or_refused(text):
    read_every_way(text)


@pytest.mark.parametrize("piece", ["(", "|x", r"\sin ", r"\sum_{k=1}^2 ", r"\int_0^1 ", "-", "x^", r"\neg ", "1/2a+",
                                   r"\frac{d}{dx}", r"\det ", r"1+\dots+", "x,", "x|_0^1+", r"\foo ",
                                   "|_{x=xx}x", "(1,2)+"])  # fmt: skip
def test_a_piece_repeated_many_times_is_read_or_refused(piece):
    read_every_way(piece * 300 + "x")
