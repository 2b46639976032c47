"""Each link of a document, with all that the text had said by then about its letters."""

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from symrank.documents.context import prose
from symrank.documents.context.directives import Directive, directive
from symrank.documents.context.roles import Role, roles_in
from symrank.documents.source.chains import Chain, letters_in, plain
from symrank.documents.source.sentences import Sentence
from symrank.documents.source.splitting import split
from symrank.documents.source.tokens import Token, tokens_of
from symrank.language.latex import name_of

_REMEMBERED, _MAX_LETTERS, _MAX_TOLD = 10, 24, 200  # for each letter, so that time stays linear
_LANDAU = re.compile(r"(?<![A-Za-z])(?:[Oo]|\\Omega|\\Theta)\W{0,3}(?:left|[bB]ig+l?)?\(")
_DOTS = re.compile(r"\\[lc]?dots\w?|\.\.\.")
_FINITE_RING = re.compile(r"\\(?:mathbb|mathbf|Bbb)\W*[FZ][\s}]*(?:_\W*[\dpqnm]|/)|\bGF\b|\\[pb]?mod\b")
_INTEGERS = re.compile(r"\\(?:mathbb|mathbf|Bbb|mathds|bf)\W*[NZ]\b|\\[NZ]+\b|dots")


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
    topics: frozenset[str] = frozenset()
    words: str = ""
    may_be_denied: bool = False
    may_be_absurd: bool = False  # a contradiction is reached here, or a sentence away
    is_indirect: bool = False  # it may follow from what is supposed for a contradiction
    environments: tuple[str, ...] = ()

    def named(self, kind: str) -> frozenset[str]:
        return frozenset(name for name, kinds in self.kinds.items() if kind in kinds)


@dataclass(frozen=True, eq=False)
class Link:
    chain: Chain
    index: int
    setting: Setting
    is_skipped: bool = False

    @property
    def sign(self) -> Token:
        return self.chain.signs[self.index]

    @property
    def latex(self) -> str:
        return self.chain.link(self.index)

    @property
    def lines(self) -> tuple[int, int]:
        sides = self.chain.sides[self.index : self.index + 2]
        lines = [t.line for side in sides for t in side if t.file == self.sign.file and t.line and t.text != " "]
        return min([*lines, self.sign.line]), max([*lines, self.sign.line])


def _is_link(chain: Chain, index: int) -> bool:
    """Membership, inclusion and arrows are links only where they speak of growth or of a limit."""
    sign, left, right = plain(chain.signs[index]), chain.texts[index], chain.texts[index + 1]
    if sign in (r"\in", r"\notin", r"\subset"):
        return bool(_LANDAU.search(right))
    if sign == r"\to":
        return (
            len(left) > 8 and bool(right) and not re.search(r":|\\colon", chain.text) and not re.search("[A-Z]", right)
        )
    return bool(left or right) and not any(_DOTS.fullmatch(side) for side in (left, right))


def _reaches(scope: tuple[int, ...], here: tuple[int, ...]) -> bool:
    return here[: len(scope)] == scope


class _Memory:
    def __init__(self) -> None:
        self.facts: dict[tuple[str, bool], deque[Fact]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))
        self.definitions: dict[str, deque[Fact]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))
        self.kinds: dict[str, deque[tuple[str, str, tuple[int, ...]]]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))
        self.told: deque[tuple[Directive, tuple[int, ...]]] = deque(maxlen=_MAX_TOLD)
        self.log_base: str | None = None
        self.topics: dict[str, int] = {}  # -> the last section that spoke of it
        self.denied: tuple[int, ...] | None = None  # the scope of an argument by contradiction

    def note(self, sentence: Sentence, number: int, words: str) -> list[Fact]:
        scope, chains = sentence.scope, list(roles_in(sentence))
        self.told += [(directive(token, token.text[1:]), scope) for token in sentence.directives]
        self.log_base = prose.log_base(sentence) or self.log_base
        self.topics |= dict.fromkeys(prose.topics(words), scope[0] if scope else 0)
        if any(_FINITE_RING.search(chain.text) for chain in sentence.chains):
            self.topics["modular"] = scope[0] if scope else 0
        if re.search(r"contradiction|contrary|suppose not", words) and re.search(r"suppos|assum|by contra", words):
            self.denied = scope
        is_standing = "definition" in sentence.kinds or re.search("throughout|what follows|from now on", words)
        is_hypothesis = sentence.kinds[-1:] == ("theorem",)
        is_restricted = any(role is Role.CONDITION for _, role in chains)
        facts = []
        for name, meaning in prose.described(sentence, words):
            if meaning.isalpha() or meaning == prose.NOT_A_NUMBER:
                self._note_kind(name, meaning, scope)
            if meaning in ("even", "odd") or not meaning[0].isalpha():
                line = sentence.chains[0].start
                text = f"{name} {meaning}" if not meaning.isalpha() else rf"({name}) \bmod 2 \le 0"
                text = text.replace(r"\le 0", r"\ge 1") if meaning == "odd" else text
                tokens = [token._replace(line=line.line) for token in tokens_of(text, line.file)]
                lasts = is_hypothesis or bool(re.search(r"\b(let|suppose|assume|fix|given)\b", words))
                facts += [Fact(chain, Role.CONDITION, scope, number, sentence.paragraph, lasts)
                          for chain in split(tokens, False) if isinstance(chain, Chain) and chain.signs]  # fmt: skip
        for chain, role in chains:
            lasts = role is not Role.CONDITION or is_hypothesis or words.startswith(("case", "for any", "for all"))
            reach = scope[:1] if is_standing and role is not Role.CONDITION else scope
            marks = {"is_restricted": is_restricted, "is_to_be_proved": is_hypothesis and role is Role.ASSERTED}
            facts.append(Fact(chain, role, reach, number, sentence.paragraph, lasts, **marks))
            if (plain(chain.signs[0]) == r"\in" or "," in chain.texts[1]) and _INTEGERS.search(chain.texts[1]):
                for name in chain.texts[0].split(","):
                    self._note_kind(name, "integer", scope)
            elif plain(chain.signs[0]) == r"\in" and (kind := _kind_of_member(chain.texts[1])):
                for name in chain.texts[0].split(","):
                    self._note_kind(name, kind, scope)
        for fact in facts:
            if not fact.chain.fault:
                for letter in fact.chain.letters if fact.lasts else ():
                    self.facts[letter, fact.role.is_granted].append(fact)
                if fact.is_equation and len(fact.chain.texts[0]) < 30 and (head := _head(fact.chain)):
                    self.definitions[head + "!" * (fact.role is Role.DEFINED or "(" in fact.chain.texts[0])].append(
                        fact
                    )
        return facts

    def _note_kind(self, latex: str, kind: str, scope: tuple[int, ...]) -> None:
        if name := name_of(latex):
            self.kinds[name.split("_")[0]].append((name, kind, scope))

    def setting(self, facts: Sequence[Fact], at: int, told: Sequence[Directive]) -> Setting:
        """For one of the facts of the latest sentence."""
        own = facts[at]
        setting = Setting(own, log_base=self.log_base)
        around = sorted(range(max(at - 12, 0), min(at + 12, len(facts))), key=lambda index: abs(index - at - 0.1))[1:]
        near = [facts[i] for i in around if i < at or facts[i].role not in (Role.ASSERTED, Role.SOLVED)]
        letters, found, distant = sorted(own.chain.letters)[:_MAX_LETTERS], dict[Fact, None](), dict[Fact, None]()
        for letter in letters:  # grows, as definitions bring in more
            defining = [*self.definitions.get(letter, ()), *self.definitions.get(letter + "!", ())]
            for fact in (*defining, *self.facts.get((letter, True), ()), *self.facts.get((letter, False), ())):
                if fact.sentence != own.sentence:
                    if fact.is_to_be_proved and len(own.scope) > len(fact.scope) and _reaches(fact.scope, own.scope):
                        continue  # a proof does not rest on its own theorem
                    in_force = fact.lasts and _reaches(fact.scope, own.scope)
                    if in_force or fact in defining:
                        (found if in_force else distant)[fact] = None
            for fact in [*near[:8], *defining[-2:]]:
                letters += sorted(fact.chain.letters - set(letters))[: _MAX_LETTERS - len(letters)]
            for name, kind, scope in self.kinds.get(letter, ()):
                if _reaches(scope, own.scope):
                    kinds = setting.kinds.setdefault(name, set())
                    kinds -= {"integer", "complex", prose.NOT_A_NUMBER} if kind in ("real", "integer") else set()
                    kinds.add(kind)
        setting.facts = near + sorted(found, key=_recency)
        setting.distant = sorted(distant, key=_recency)
        for each in told:
            if each.verb == "log":
                setting.log_base = each.text
            elif each.verb in ("given", "define"):
                role = Role.DEFINED if each.verb == "define" else Role.SUPPOSED
                setting.facts[:0] = [
                    Fact(chain, role, (), own.sentence, own.paragraph, is_told=True) for chain in each.chains
                ]
            elif each.verb != "skip":
                setting.kinds |= {name or "": {each.verb} for name in each.names}
        section = own.scope[0] if own.scope else 0
        lasting = ("harmonic", "fibonacci", "mascheroni", "probability")
        setting.topics = frozenset(name for name, last in self.topics.items() if last == section or name in lasting)
        return setting


def _recency(fact: Fact) -> tuple[int, int]:
    return -fact.sentence, -fact.place.line


def _head(chain: Chain) -> str | None:
    return next(letters_in(chain.sides[0]), None)


def _kind_of_member(collection: str) -> str | None:
    if re.search(r"\\(mathbb|mathbf|Bbb)\W*[RC]\W*\^\s*\{?[^+*>\\]|\\times|GL|SL|M_", collection):
        return prose.NOT_A_NUMBER
    found = re.search(r"\\(?:mathbb|mathbf|Bbb)\W*([RC])\b", collection)
    return {"R": "real", "C": "complex"}[found[1]] if found else None


def links_in(sentences: Iterable[Sentence], told: Sequence[Directive] = ()) -> Iterator[Link]:
    memory, earlier = _Memory(), ""
    end = Sentence([], (), (), 0)
    for number, (sentence, following) in enumerate(pairwise(_then(sentences, end))):
        if not sentence.scope:
            memory = _Memory()
        words = prose.wording(sentence)
        facts = memory.note(sentence, number, words)
        own = set(sentence.chains)
        around = earlier, words, prose.wording(following) if facts else ""
        is_denied, is_absurd = (bool(facts) and test(*around) for test in (prose.may_deny, prose.ends_in_contradiction))
        is_indirect = memory.denied is not None and _reaches(memory.denied, sentence.scope)
        for at, fact in ((at, fact) for at, fact in enumerate(facts) if fact.chain in own):
            chain = fact.chain
            indices = [index for index in range(len(chain.signs)) if _is_link(chain, index)]
            said = [each for each, scope in memory.told if _reaches(scope, sentence.scope)]
            said += [each for each in told if any(map(each.covers, chain.signs))]
            if indices:
                setting = memory.setting(facts, at, said)
                setting.words, setting.may_be_denied, setting.environments = words, is_denied, sentence.kinds
                setting.may_be_absurd = is_absurd
                setting.is_indirect = is_indirect and fact.role is not Role.REASON
                for index in indices:
                    is_skipped = any(each.verb == "skip" and each.covers(chain.signs[index]) for each in said)
                    yield Link(chain, index, setting, is_skipped or chain.is_skipped)
        earlier = words


def _then(sentences: Iterable[Sentence], last: Sentence) -> Iterator[Sentence]:
    yield from sentences
    yield last
