"""What the text has said, and which of it is in force at one place."""

from dataclasses import dataclass, field

from symrank.documents.context.roles import Role
from symrank.documents.source.chains import Chain, plain
from symrank.documents.source.tokens import Token


@dataclass(frozen=True, eq=False)
class Fact:
    """A chain, as something that later links may rest on."""

    chain: Chain
    role: Role
    scope: tuple[int, ...]
    sentence: int
    paragraph: int
    lasts: bool = True  # beyond its sentence
    is_told: bool = False  # by the user
    is_to_be_proved: bool = False
    is_restricted: bool = False  # its sentence has conditions
    is_goal: bool = False  # the text is about to show it

    @property
    def place(self) -> Token:
        return self.chain.signs[0]

    @property
    def is_equation(self) -> bool:
        return plain(self.place) in ("=", ":=", "=:", r"\equiv") and not self.chain.texts[1].count("dots,")


@dataclass(eq=False)
class Setting:
    """What is in force at one chain."""

    own: Fact
    facts: list[Fact] = field(default_factory=list)  # in scope, the nearest first
    distant: list[Fact] = field(default_factory=list)  # equations that are out of scope, and may still define
    kinds: dict[str, set[str]] = field(default_factory=dict)  # a name -> "integer", "complex", "function" and so on
    log_base: str | None = None
    is_base_told: bool = False  # by the user
    topics: frozenset[str] = frozenset()
    stated: frozenset[str] = frozenset()  # the letters that the text has just said to be real, or integers
    words: str = ""
    speaks_of_other_range: bool = False  # as "x → −∞", "on [−1, 1]" and "for large x" do
    words_before: str = ""  # since the last formula of the sentence
    next_word: str = ""  # after the formula, where a unit would stand
    may_be_denied: bool = False
    may_be_absurd: bool = False  # a contradiction is reached here, or a sentence away
    is_indirect: bool = False  # it may follow from what is supposed for a contradiction
    environments: tuple[str, ...] = ()

    def named(self, kind: str) -> frozenset[str]:
        return frozenset(name for name, kinds in self.kinds.items() if kind in kinds)
