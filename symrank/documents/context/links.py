"""Each link of a document, with all that the text had said by then about its letters."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from symrank.documents.context import prose
from symrank.documents.context.directives import Directive
from symrank.documents.context.facts import Setting
from symrank.documents.context.memory import Memory, reaches
from symrank.documents.context.roles import Role
from symrank.documents.source.chains import Chain, plain
from symrank.documents.source.sentences import Sentence
from symrank.documents.source.tokens import Token

_LANDAU = re.compile(r"(?<![A-Za-z])(?:[Oo]|\\Omega|\\Theta)\W{0,3}(?:left|[bB]ig+l?)?\(")
_DOTS = re.compile(r"\\[lc]?dots\w?|\.\.\.")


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


def links_in(sentences: Iterable[Sentence], told: Sequence[Directive] = ()) -> Iterator[Link]:
    memory, earlier = Memory(), ""
    end = Sentence([], (), (), 0)
    for number, (sentence, following) in enumerate(pairwise(_then(sentences, end))):
        if not sentence.scope:
            memory = Memory()
        words = prose.wording(sentence)
        facts = memory.note(sentence, number, words)
        own = set(sentence.chains)
        around = earlier, words, prose.wording(following) if facts else ""
        is_denied, is_absurd = (bool(facts) and test(*around) for test in (prose.may_deny, prose.ends_in_contradiction))
        is_indirect = memory.denied is not None and reaches(memory.denied, sentence.scope)
        for at, fact in ((at, fact) for at, fact in enumerate(facts) if fact.chain in own):
            chain = fact.chain
            indices = [index for index in range(len(chain.signs)) if _is_link(chain, index)]
            said = [each for each, scope in memory.told if reaches(scope, sentence.scope)]
            said += [each for each in told if any(map(each.covers, chain.signs))]
            if indices:
                setting = memory.setting(facts, at, said)
                setting.words, setting.may_be_denied, setting.environments = words, is_denied, sentence.kinds
                setting.words_before = _words_before(chain, sentence)
                setting.speaks_of_other_range = prose.speaks_of_other_range(sentence, words)
                setting.may_be_absurd, setting.next_word = is_absurd, _word_after(chain, sentence)
                setting.is_indirect = is_indirect and fact.role is not Role.REASON
                for index in indices:
                    is_skipped = any(each.verb == "skip" and each.covers(chain.signs[index]) for each in said)
                    yield Link(chain, index, setting, is_skipped or chain.is_skipped)
        earlier = words


def _words_before(chain: Chain, sentence: Sentence) -> str:
    earlier = reversed(sentence.pieces[: sentence.pieces.index(chain)])
    since = takewhile(lambda piece: isinstance(piece, str) or not piece.signs, earlier)
    return " ".join(piece for piece in reversed(list(since)) if isinstance(piece, str))


def _word_after(chain: Chain, sentence: Sentence) -> str:
    following = next((after for piece, after in pairwise(sentence.pieces) if piece is chain), "")
    return following if isinstance(following, str) else ""


def _then(sentences: Iterable[Sentence], last: Sentence) -> Iterator[Sentence]:
    yield from sentences
    yield last
