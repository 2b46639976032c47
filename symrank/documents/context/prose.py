"""What words alone say: that n is a positive integer, that A is a matrix, that logarithms are to base 2."""

import re
from collections.abc import Iterator

from symrank.documents.source.chains import Chain
from symrank.documents.source.sentences import Sentence

NOT_A_NUMBER = "not a number"
_ADJECTIVES = r"(?:positive|negative|non ?negative|non ?zero|even|odd|real|complex|natural|whole|prime|fixed|arbitrary)"
_NUMBERS = r"(?:integers?|numbers?|reals?|constants?|primes?|parameters?|probabilit(?:y|ies))"
_OTHERS = (
    r"(?:matri(?:x|ces)|vectors?|operators?|groups?|subgroups?|permutations?|ideals?|subsets?|sets|tensors?|strings?|"
    r"invertible|linear (?:maps?|transformations?)|endomorphisms?|cycles?|"
    r"words?|quaternions?|cardinals?|ordinals?|morphisms?|languages?|subspaces?)"
)
_KIND = rf"(?:{_ADJECTIVES} ){{0,3}}(?:{_NUMBERS}|{_OTHERS}|{_ADJECTIVES})"
_LIST = r"#\d+(?:(?: ,| and| , and) #\d+){0,8}"
_BEFORE = re.compile(rf"\b(?P<kind>{_KIND})(?: ,)? (?P<names>{_LIST})")
_AFTER = re.compile(
    rf"(?<!of )(?P<names>{_LIST}) (?:is|are|be) (?:(?:an?|any|some|two|three|both|all) )?"
    rf"(?P<kind>(?:(?:#\d+|(?!not|no)\w+) ){{0,2}}{_OTHERS}|{_KIND})\b"
)
_MEANINGS = {
    r"integer|natural|whole|prime|\b(even|odd)\b": "integer", r"positive": "> 0",
    r"non ?negative|natural|whole": r"\ge 0",
    r"(?<!non)(?<!non )negative": "< 0", r"non ?zero": r"\ne 0", r"prime": r"\ge 2", r"\beven\b": "even",
    r"\bodd\b": "odd", r"probabilit": r"\in [0, 1]", _OTHERS: NOT_A_NUMBER, "complex": "complex", r"\breal": "real",
}  # fmt: skip
_BASE = re.compile(r"\blog\w*\b.{0,60}?\bbase (?:is )?(2|two|10|ten|e)\b|\bbase (2|two|10|ten) log")
_TOPICS = {
    "modular": r"\b(?:modulo|mod|modular|congruen\w+|finite fields?|characteristic|binary|xor|boolean|"
               r"tropical|semiring|"
               r"hexadecimal|octal|floating|ordinals?|cardinals?|residues?|rings?|groups?|adic|bits|nim|roman)\b",
    "matrices": r"\b(?:matri(?:x|ces)|operators?|commut\w+|eigen\w+|groups?)\b",
    "groups": r"\b(?:sub)?groups?\b",
    "complex": r"\b(?:complex|imaginary)\b",
    "finite fields": r"\b(?:codewords?|ideals|quotient rings?|galois field|characteristic (?:two|three|\d))\b",
    "heights": r"\b(?:trees?|heights?|depth)\b",
    "implicit": r"\bimplicit",
    "residue symbols": r"\b(?:legendre|jacobi|kronecker) symbol",
    "integer parts": r"\b(?:integer part|greatest integer)",
    "unity": r"\broots? of unity",
    "indicators": r"\b(?:indicators?|characteristic functions?|idempotents?|projections?|boolean|bernoulli)\b",
    "probability": r"\bprobabilit",
    "harmonic": r"\bharmonic (?:numbers?|sum|series)",
    "fibonacci": r"\bfibonacci",
    "mascheroni": r"\bmascheroni|\beuler s constant",
}  # fmt: skip
_TOPIC_PATTERNS = {name: re.compile(words) for name, words in _TOPICS.items()}
# A formula may be shown in order to be denied: in a sentence next to one of these words, or in one with those.
_DENIES_NEARBY = re.compile(
    r"\b(?:false|wrong\w*|incorrect\w*|mistakes?|fallac\w+|nonsens\w+|paradox\w*|"
    r"erroneous\w*|disprove|untrue|invalid|flaw\w*|bogus|tempt\w+|naive\w*|counterexample|no solutions?|inconsistent|"
    r"which of the following|find the error|extraneous|misprint|typo|"
    r"(?:not|n t) (?:true|correct|valid|right|the case|possible))\b"
)
_DENIES = re.compile(
    r"\b(?:would|fails?|cannot|formally|never|neither|the statement(?= #)|"
    r"(?:not|n t) (?:hold|equal|have|write|mean|seem|say|imply))\b|\?"
)
_NEXT_CASE = re.compile(
    r"^(?:otherwise|conversely)\b|\b(?:remaining|other|general|second) case|\bin general\b|\binducti\w+ (?:step|hypoth)"
)
_GOAL = re.compile(
    r"\b(?:we (?:first |now |next )?claim|(?:goal|aim) is|(?:must|will|to|shall) (?:now )?(?:show|prove|verify))\b"
)
_RESTRICTS = re.compile(r"\bon (?:#\d+|the (?:\w+ )?interval)|elsewhere|otherwise|extend|periodic|support")


def wording(sentence: Sentence) -> str:
    """Its words, with # and a number for each chain."""
    return " ".join(piece if isinstance(piece, str) else f"#{at}" for at, piece in enumerate(sentence.pieces))


def described(sentence: Sentence, words: str) -> Iterator[tuple[str, str]]:
    """Each symbol that is said to be of a kind, with "integer", "even", NOT_A_NUMBER, or the like of `> 0`."""
    for found in (*_BEFORE.finditer(words), *_AFTER.finditer(words)):
        meanings = [meaning for pattern, meaning in _MEANINGS.items() if re.search(pattern, found["kind"])]
        for comma, at in re.findall(r"(, )?#(\d+)", found["names"]):
            chain = sentence.pieces[int(at)]
            assert isinstance(chain, Chain)
            if comma and chain.signs and found.re is _BEFORE:
                break  # "for positive x, x³ > 0" goes on to what is asserted
            subject = chain.texts[1 if len(chain.sides) > 1 and chain.texts[0].isdigit() else 0]
            if len(subject) <= 30:
                yield from (
                    (name.strip(), meaning) for name in re.split(r",(?![^{(]*[})])", subject) for meaning in meanings
                )


def log_base(sentence: Sentence) -> str | None:
    r"""As in "all logarithms are to base 2", or "we write \log k for \log_2 k"."""
    text = " ".join(piece if isinstance(piece, str) else piece.text for piece in sentence.pieces)
    if "log" not in text or re.search(r"\b(often|common\w*|sometimes|texts|books)\b", text):
        return None
    if re.search(r"\\log\s*:?=\s*\\log_\{?2\}?(?:$|\s*[a-z ]{3})", text):
        return "2"
    if re.search(r"\\log(?!_).*\b(?:denot|mean|shorthand|stand|writ)\w*.*\\log_\{?2", text):
        return "2"
    if re.search(r"\b(all|throughout|always|unless|assume\w*|denotes?|means?|are|here)\b", text) and r"\ln" not in text:
        if found := _BASE.search(text):
            return {"two": "2", "ten": "10"}.get(found[1] or found[2], found[1] or found[2])
        if re.search(r"\\log(?!_).*\bnatural log|\blogarithms are natural", text):
            return "e"
    return None


def topics(words: str) -> set[str]:
    return {name for name, pattern in _TOPIC_PATTERNS.items() if pattern.search(words)}


def ends_a_case(words: str) -> bool:
    return bool(_NEXT_CASE.search(words))


def states_a_goal(words: str) -> bool:
    return bool(_GOAL.search(words))


def speaks_of_other_range(sentence: Sentence, words: str) -> bool:
    is_negative = any(re.match(r"[\[(]\s*-.*,|\S+ \\(?:to|rightarrow) -", chain.text) for chain in sentence.chains[:20])
    return is_negative or bool(re.search(r"\bfor (?:large|negative)\b", words))


def restricts(words: str) -> bool:
    """As in "on [0, 1], and zero elsewhere"."""
    return bool(_RESTRICTS.search(words))


def introduced(sentence: Sentence, words: str) -> Iterator[tuple[Chain, bool]]:
    """Each symbol of "let f be …", and whether it is said to be a function of something."""
    for found in re.finditer(r"\blet #(\d+) be( an?(?: \w+)? function of)?", words):
        chain = sentence.pieces[int(found[1])]
        if isinstance(chain, Chain) and not chain.signs:
            yield chain, bool(found[2])


def ends_in_contradiction(*sentences: str) -> bool:
    return any(re.search(r"\b(?:contradict|absurd|impossibl)", words) for words in sentences)


def may_deny(before: str, words: str, after: str) -> bool:
    return bool(_DENIES.search(words) or _DENIES_NEARBY.search(f"{before} {words} {after}"))
