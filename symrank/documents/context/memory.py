"""What is remembered of each letter as the sentences go by."""

import re
from collections import defaultdict, deque
from collections.abc import Sequence

from symrank.documents.context import prose
from symrank.documents.context.directives import Directive, directive
from symrank.documents.context.facts import Fact, Setting
from symrank.documents.context.roles import Role, roles_in
from symrank.documents.source.chains import Chain, letters_in, plain
from symrank.documents.source.sentences import Sentence
from symrank.documents.source.splitting import split
from symrank.documents.source.tokens import tokens_of
from symrank.language.latex import name_of

_REMEMBERED, _MAX_LETTERS, _MAX_TOLD = 10, 24, 200  # for each letter, so that time stays linear
_FINITE_RING = re.compile(r"\\(?:mathbb|mathbf|Bbb)\W*[FZ][\s}]*(?:_\W*[\dpqnm]|/)|\bGF\b|^Z_\{?\d")
_CONGRUENCE = re.compile(r"\\[pb]?mod\b")
_COMPLEX = re.compile(r"[-+]\s*i\s*(?:[a-z]|\\[a-z]+)\s*$|e\^\{[^}]*(?:\\pi|[{\d])\s*i(?![a-z]{2})")
_INTEGERS = re.compile(r"\\(?:mathbb|mathbf|Bbb|mathds|bf)\W*[NZ]\b|\\[NZ]+\b|dots")


def reaches(scope: tuple[int, ...], here: tuple[int, ...]) -> bool:
    return here[: len(scope)] == scope


class Memory:
    def __init__(self) -> None:
        self.facts: dict[tuple[str, bool], deque[Fact]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))
        self.definitions: dict[str, deque[Fact]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))
        self.kinds: dict[str, deque[tuple[str, str, tuple[int, ...]]]] = defaultdict(lambda: deque(maxlen=_REMEMBERED))
        self.told: deque[tuple[Directive, tuple[int, ...]]] = deque(maxlen=_MAX_TOLD)
        self.log_base: str | None = None
        self.topics: dict[str, int] = {}  # -> the last section that spoke of it
        self.ended: set[Fact] = set()  # hypotheses of a case that is over, and meanings that gave way to new ones
        self.case: list[Fact] = []  # what was last supposed
        self.declared: dict[str, tuple[int, tuple[int, ...] | None]] = {}  # a name -> its sentence, and its theorem
        self.denied: tuple[int, ...] | None = None  # the scope of an argument by contradiction

    def note(self, sentence: Sentence, number: int, words: str) -> list[Fact]:
        scope, chains = sentence.scope, list(roles_in(sentence))
        self.told += [(directive(token, token.text[1:]), scope) for token in sentence.directives]
        self.log_base = prose.log_base(sentence) or self.log_base
        self.topics |= dict.fromkeys(prose.topics(words), scope[0] if scope else 0)
        for topic, pattern in (("finite fields", _FINITE_RING), ("modular", _FINITE_RING), ("modular", _CONGRUENCE)):
            if any(pattern.search(chain.text) for chain in sentence.chains):
                self.topics[topic] = scope[0] if scope else 0
        self._end_meanings(sentence, words)
        if re.search(r"contradiction|contrary|suppose not", words) and re.search(r"suppos|assum|by contra", words):
            self.denied = scope
        is_standing = "definition" in sentence.kinds or re.search("throughout|what follows|from now on", words)
        is_hypothesis = sentence.kinds[-1:] == ("theorem",)
        is_restricted = any(role is Role.CONDITION for _, role in chains) or prose.restricts(words)
        declared = number, scope if is_hypothesis else None
        facts = []
        for name, meaning in prose.described(sentence, words):
            if meaning.isalpha() or meaning == prose.NOT_A_NUMBER:
                self._note_kind(name, meaning, scope, declared)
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
            marks["is_goal"] = role is Role.ASSERTED and not is_hypothesis and prose.states_a_goal(words)
            facts.append(Fact(chain, role, reach, number, sentence.paragraph, lasts, **marks))
            if (plain(chain.signs[0]) == r"\in" or "," in chain.texts[1]) and _INTEGERS.search(chain.texts[1]):
                for name in chain.texts[0].split(","):
                    self._note_kind(name, "integer", scope, declared if "Z" in chain.texts[1] else None)
            elif plain(chain.signs[0]) == r"\in" and (kind := self._kind_of_member(chain.texts[1], scope)):
                for name in chain.texts[0].split(","):
                    self._note_kind(name, kind, scope, declared)
            elif plain(chain.signs[0]) == "=" and _COMPLEX.search(chain.texts[1]):
                self._note_kind(chain.texts[0], "complex", scope)
        if re.search(r"\b(?:suppose|assume|case|example|instance)\b", words) and not is_hypothesis:
            self.case = [fact for fact in facts if fact.role is Role.SUPPOSED] or self.case
        for fact in facts:
            if not fact.chain.fault:
                for letter in fact.chain.letters if fact.lasts else ():
                    self.facts[letter, fact.role.is_granted].append(fact)
                if fact.is_equation and len(fact.chain.texts[0]) < 30 and (head := _head(fact.chain)):
                    self.definitions[head + "!" * (fact.role is Role.DEFINED or "(" in fact.chain.texts[0])].append(
                        fact
                    )
        return facts

    def _end_meanings(self, sentence: Sentence, words: str) -> None:
        if prose.ends_a_case(words):
            self.ended.update(fact for fact in self.case if fact.scope == sentence.scope)
        for chain, is_dependent in prose.introduced(sentence, words):
            head = _head(chain) or ""
            earlier = (*self.definitions.get(head, ()), *self.definitions.get(head + "!", ()))
            self.ended.update(fact for fact in earlier if fact.chain.texts[0].partition("(")[0] == chain.text)
            if is_dependent:
                self._note_kind(chain.text, "dependent", sentence.scope)

    def _note_kind(
        self, latex: str, kind: str, scope: tuple[int, ...], declared: tuple[int, tuple[int, ...] | None] | None = None
    ) -> None:
        if name := name_of(latex):
            self.kinds[name.split("_")[0]].append((name, kind, scope))
            if declared and kind in ("real", "integer"):
                self.declared[name] = declared

    def _kind_of_member(self, collection: str, scope: tuple[int, ...]) -> str | None:
        is_group = re.fullmatch(r"[GH]|[SA]_\{?\w\}?", collection) and self.topics.get("groups") in scope[:1]
        if is_group or re.search(r"\\(mathbb|mathbf|Bbb)\W*[RC]\W*\^\s*\{?[^+*>\\]|\\times|GL|SL|M_|^S_n$", collection):
            return prose.NOT_A_NUMBER
        found = re.search(r"\\(?:mathbb|mathbf|Bbb)\W*([RC])\b", collection)
        return {"R": "real", "C": "complex"}[found[1]] if found else None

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
                if fact.sentence != own.sentence and fact not in self.ended:
                    if fact.is_to_be_proved and len(own.scope) > len(fact.scope) and reaches(fact.scope, own.scope):
                        continue  # a proof does not rest on its own theorem
                    in_force = fact.lasts and reaches(fact.scope, own.scope)
                    if in_force or fact in defining:
                        (found if in_force else distant)[fact] = None
            for fact in [*near[:8], *defining[-2:]]:
                letters += sorted(fact.chain.letters - set(letters))[: _MAX_LETTERS - len(letters)]
            for name, kind, scope in self.kinds.get(letter, ()):
                if reaches(scope, own.scope):
                    kinds = setting.kinds.setdefault(name, set())
                    kinds -= {"integer", "complex", prose.NOT_A_NUMBER} if kind in ("real", "integer") else set()
                    kinds.add(kind)
        setting.stated = frozenset(
            name
            for name in setting.kinds
            for sentence, theorem in filter(None, [self.declared.get(name)])
            if own.sentence - sentence <= 1 or theorem == own.scope
        )
        setting.facts = near + sorted(found, key=_recency)
        setting.distant = sorted(distant, key=_recency)
        for each in told:
            if each.verb == "log":
                setting.log_base, setting.is_base_told = each.text, True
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
