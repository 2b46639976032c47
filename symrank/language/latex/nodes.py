"""A formula as it is laid out: a row of atoms, each with its scripts and its inner rows."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from symrank.language.latex.tokens import TOUCHING

LETTER, NUMBER, WORD, SIGN, GROUP, COMMAND = "letter", "number", "word", "sign", "group", "command"
Row: TypeAlias = Sequence["Node"]


@dataclass
class Node:
    kind: str
    text: str  # a letter's name, a numeral, a word, a sign, an opening bracket or a command
    start: int
    gap: int = TOUCHING
    rows: list[Row] = field(default_factory=list)  # a command's arguments; or what a group holds, and its count
    closer: str = ""
    below: Row | None = None
    above: Row | None = None
    primes: int = 0
    is_upright: bool = False
    is_braced: bool = False  # it stood alone in braces
    is_operator: bool = False  # a word that is known to name a function
    is_unknown: bool = False  # a command that is nowhere defined

    @property
    def sign(self) -> str:
        """Its text, unless that is a name or a numeral."""
        return "" if self.kind in (LETTER, NUMBER, WORD) else self.text

    @property
    def inside(self) -> Row:
        return self.rows[0]

    @property
    def is_bare(self) -> bool:
        return self.below is None and self.above is None and not self.primes

    def is_letter(self, *names: str) -> bool:
        return self.kind == LETTER and self.text in names

    def is_word(self, *words: str) -> bool:
        return self.kind == WORD and self.text in words


def sign_at(row: Row, at: int) -> str:
    return row[at].sign if 0 <= at < len(row) else ""


def find(row: Row, signs: Container[str], start: int = 0) -> int:
    """The index of the first of these signs, or the row's length."""
    return next((index for index in range(start, len(row)) if row[index].sign in signs), len(row))


def has(row: Row, signs: Container[str]) -> bool:
    return find(row, signs) < len(row)


def split(row: Row, signs: Container[str]) -> tuple[list[Row], list[Node]]:
    """The parts, and the signs between them."""
    cuts = [index for index, node in enumerate(row) if node.sign in signs]
    parts = [row[first + 1 : last] for first, last in zip([-1, *cuts], [*cuts, len(row)], strict=True)]
    return parts, [row[index] for index in cuts]


def unbraced(row: Row) -> Row:
    while len(row) == 1 and row[0].sign == "{" and row[0].is_bare and len(row[0].rows) == 1:
        row = row[0].inside
    return row


def rows_within(row: Row) -> Iterator[Row]:
    """The row, and every row at any depth in it."""
    pending = [row]
    while pending:
        yield (row := pending.pop())
        pending += [inner for node in row for inner in (*node.rows, node.below, node.above) if inner]


def mentions(row: Row, name: str) -> bool:
    return any(node.is_letter(name) for inner in rows_within(row) for node in inner)


def words_of(row: Row) -> str:
    """Its words in small letters, with # for each run of anything else."""
    parts = [node.text.lower() if node.kind == WORD or node.is_upright else "#" for node in row]
    return " ".join(part for part, before in zip(parts, ["", *parts], strict=False) if part != "#" or before != "#")
