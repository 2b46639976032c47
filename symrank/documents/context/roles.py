"""Whether a sentence asserts a formula, supposes it or defines by it, as far as its words tell."""

import re
from collections.abc import Iterator
from enum import Enum

from symrank.documents.source.chains import DEFINING, Chain, plain
from symrank.documents.source.sentences import Sentence


class Role(Enum):
    ASSERTED = "asserted"
    REASON = "given as a reason"  # since …
    CONDITION = "a condition"  # for …, if …: it ends with its sentence
    SUPPOSED = "a hypothesis"  # let …, suppose …: it lasts
    DEFINED = "a definition"
    SOLVED = "an equation or inequality to be solved"

    @property
    def is_granted(self) -> bool:
        return self in (Role.CONDITION, Role.SUPPOSED, Role.DEFINED)


# The last of these before a formula decides. In the text that they are looked for in, $ is a formula with no relation.
_NEAR = r"(?=(?: [^ ,:;]+){0,5} ?\(?$| :$)"
_CUES = [
    (Role.ASSERTED, r"then|thus|hence|therefore|so|have|has|gets?|obtains?|see|follows|gives|yields|impl(?:y|ies)|"
                    r"shows?|prove|claim|note|notice|observe|recall|know|conclude|deduce|becomes|compute|find that|"
                    r"verify|check|identity|consequently|holds|arrive at"),
    (Role.REASON, rf"(?:since|because|as|using|use|by|from|fact that){_NEAR}"),
    (Role.CONDITION, rf"(?:for|when|whenever|with|provided|unless|at|case|cases|on|around|near|until|while|over|some|"
                     rf"any|every|each|all|range|interval|region|regime|long as){_NEAR}|if(?=[^,;]*$)"),
    (Role.SUPPOSED, r"(?:let|letting|assume|assuming|suppose|supposing|fix|given|take|taking|choose|choosing|pick|set|"
                    r"setting|put|putting|consider|substitut\w+|plug\w*|such that|s t|where|here(?! we)|there exists?|"
                    r"hypothesis|assumption)(?=[^,;]*$)"),
    (Role.DEFINED, r"(?:defin(?:e|es|ed|ing)|denot\w+|given by|abbreviat\w+|introduc\w+)(?=[^;]*$)"),
    (Role.SOLVED, r"(?:solv\w+|solutions?|roots? of|satisf\w+|iff|only if|equivalent(?:ly)?|requires?|conditions?|"
                  r"constraints?|subject to|equating|must|whether|want|need)(?=[^;]*$)"),
]  # fmt: skip
_CUE = re.compile("|".join(rf"\b(?P<{role.name}>{words})(?!\w)" for role, words in _CUES))
_JOINING = re.compile(r"[ ,;()$]*(?:(?:and|or|but|also|that)[ ,;($]*)*")
_LIFTS = re.compile(r"\b(?:for (?:example|instance)|in (?:this|that|any|either|which) case|at (?:least|most)|"
                    r"let us|let s|as (?:follows|before|above|well)|by definition|on the other hand)\b")  # fmt: skip


def is_bound(chain: Chain) -> bool:
    """Like x > 0, 1 ≤ k ≤ n or n ∈ N: too short to be a calculation."""
    lengths = sorted(sum(token.text not in (" ", "{", "}") for token in side) for side in chain.sides)
    is_range = any(plain(sign) == r"\in" for sign in chain.signs) or "dots" in chain.texts[-1]
    return (
        not re.search(r"\b[Oo]\(", chain.text)
        and lengths[0] <= 4
        and (lengths[-1] <= 7 or (is_range and len(lengths) == 2))
    )


def roles_in(sentence: Sentence) -> Iterator[tuple[Chain, Role]]:
    """Of each chain that has a sign."""
    pieces, words = sentence.pieces, list[str]()
    last: tuple[Chain, Role] | None = None
    for at, piece in enumerate(pieces):
        if isinstance(piece, str) or not piece.signs:
            words.append(piece if isinstance(piece, str) else "$")
            continue
        following = pieces[at + 1] if at + 1 < len(pieces) else ""
        role = _role(piece, _LIFTS.sub("", " ".join(words[-30:])).strip(), following, last)
        if role is Role.ASSERTED and "definition" in sentence.kinds[-2:] and plain(piece.signs[0]) == "=":
            role = Role.DEFINED
        yield piece, role
        # A condition in the middle of a list of formulas does not pass its role on.
        last, words = last if piece.is_remark and last else (piece, role), []


def _role(chain: Chain, before: str, following: Chain | str, last: tuple[Chain, Role] | None) -> Role:
    if chain.signs[0].text in DEFINING:
        return Role.DEFINED
    cues = [Role[found.lastgroup or ""] for found in _CUE.finditer(before)]
    if chain.is_remark and is_bound(chain) and (plain(chain.signs[0]) != "=" or "," in chain.text) and not cues:
        return Role.CONDITION
    if cues:
        is_result = chain.is_displayed and not chain.is_remark and not is_bound(chain)
        if cues[-1] is Role.CONDITION and is_result and not re.search(r"\b(if|when|whenever|provided|with)$", before):
            return Role.SOLVED if Role.SOLVED in cues else Role.ASSERTED
        if cues[-1] is Role.REASON and Role.DEFINED in cues[-3:] and re.search(r"\b(by|as)\W*$", before):
            return Role.DEFINED
        return cues[-1]
    if last and _JOINING.fullmatch(before):
        earlier, role = last
        is_listed = bool(re.search("and|or", before)) or (chain.is_displayed and earlier.is_displayed)
        if role not in (Role.CONDITION, Role.REASON) and (is_listed or not chain.is_displayed):
            return role
        if is_listed and (is_bound(chain) or not is_bound(earlier) or role is Role.REASON):
            return role
        is_result = chain.is_displayed and not chain.is_remark and not earlier.is_displayed
        if (
            is_bound(chain)
            and not is_result
            and (following or (role is Role.CONDITION and plain(chain.signs[0]) != "="))
        ):
            return role
    return Role.SUPPOSED if following == "be" else Role.ASSERTED
