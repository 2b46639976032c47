"""A chain such as a = b ≤ c: the sides of a formula, and the signs between them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from symrank.documents.source.tokens import Token, names, spelt
from symrank.language.latex.vocabulary import LETTERS, SIGNS

DEFINING = (":=", "=:", r"\coloneqq", r"\coloneq", r"\eqqcolon", r"\triangleq", r"\defeq", "≔")
RELATIONS = names(r"= \ne < \le > \ge \approx \sim \ll \gg \asymp \equiv \in \notin \subset \to := =: <= >=")
OPERATORS = names(r"+ - * / \pm \mp")
QUESTIONED = r"\questioned"  # follows a sign that has a question mark or the like above it
ROW = "\\\\"


def plain(token: Token) -> str:
    return r"\to" if token.text.startswith(r"\xrightarrow{") else SIGNS.get(token.text, token.text)


def letters_in(tokens: Sequence[Token]) -> Iterator[str]:
    for token in tokens:
        if token.text in LETTERS:
            yield LETTERS[token.text]
        elif token.text[0].isalpha():
            yield from token.text


@dataclass(eq=False)
class Chain:
    """Sides with a sign between each two. With no sign it is a formula that is only named, such as $n$."""

    sides: list[list[Token]] = field(default_factory=lambda: [[]])
    signs: list[Token] = field(default_factory=list)
    is_displayed: bool = False
    is_remark: bool = False  # it stands beside a formula, after a gap or in brackets
    fault: str | None = None  # why it cannot be read
    is_skipped: bool = False

    @cached_property
    def texts(self) -> list[str]:
        return [spelt(side) for side in self.sides]

    def link(self, index: int) -> str:
        return f"{self.texts[index]} {self.signs[index].text} {self.texts[index + 1]}".strip()

    @cached_property
    def text(self) -> str:
        return " ".join([self.texts[0], *(f"{s.text} {t}" for s, t in zip(self.signs, self.texts[1:], strict=True))])

    @cached_property
    def letters(self) -> frozenset[str]:
        return frozenset(letter for side in self.sides for letter in letters_in(side))

    @property
    def start(self) -> Token:
        return (self.sides[0] or self.signs)[0]


Piece = Chain | str
