"""LaTeX source to tokens: one character or command each, without what prints nothing."""

import re
from typing import NamedTuple

from symrank.language.latex.context import Unreadable
from symrank.language.latex.vocabulary import LETTERS, MARKS, NAMED, RANDOM, SIGNS, SILENT, SPACES, TEXTS, UPRIGHT
from symrank.language.naming import GREEK

MAX_LENGTH = 20_000
_TOKEN = re.compile(
    r"""(?P<blank>[\s\ufeff\u200b]+|%[^\n]*)
    |(?P<skip>\\(?:m?kern|[hm]skip)\s*-?[\d.]+\s*[a-z]{2})
    |\\(?:begin|end)\s*\{[a-zA-Z*]+\} | \\\\(?:\[-?[\d.]+\s*[a-z]{2}\])? | \\(?:operatorname|tag|hspace)\*
    |\\[a-zA-Z]+ | \\. | \.\s?\.\s?\. | :=|=:|<=|>=|==|\*\* | .""",
    re.VERBOSE | re.DOTALL,
)
_SIZE = re.compile(r"\\(left|right|[bB]igg?[lrm]?)")
_PAIRS = {":=": "=", "=:": "=", "<=": r"\le", ">=": r"\ge", "==": "="}
_NEGATED = {"=": r"\ne", r"\in": r"\notin", r"\mid": r"\nmid", "|": r"\nmid", r"\equiv": r"\nequiv", "<": r"\ge",
            ">": r"\le", r"\le": ">", r"\ge": "<"}  # fmt: skip
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))
_SHIFTS = ("$", r"\(", r"\)")  # between text and mathematics
_JOINING = ("and", "or", "not", "implies", "iff", "for", "all", "if", "when", "otherwise", "mod")
_OF_TEXT = (
    "pi",
    "oo",
    "sqrt",
    "frac",
    "abs",
    "Abs",
    "floor",
    "ceil",
    "Sum",
    "sum",
    "limit",
    "lim",
    "binomial",
    "infty",
)
TOUCHING, BLANK, SPACED, WIDE = range(4)  # what stands before a token; only the last two are seen in print


class Token(NamedTuple):
    text: str
    start: int
    gap: int = TOUCHING
    is_prose: bool = False  # a word inside \text


def tokenize(source: str, *, strict: bool = False) -> list[Token]:
    if len(source) > MAX_LENGTH:
        raise Unreadable(f"the formula has {len(source):,} characters, and the limit is {MAX_LENGTH:,}")
    return _sized(_with_words(_with_prose(_printing(_scan(source))), strict))


def _scan(source: str) -> list[Token]:
    tokens: list[Token] = []
    gap = TOUCHING
    for match in _TOKEN.finditer(source):
        text = match[0]
        if match.lastgroup or text in SPACES:
            gap = max(gap, BLANK if match.lastgroup == "blank" else WIDE if "quad" in text else SPACED)
            continue
        if text == "**" and source[match.start() - 1 : match.start()] != "{":
            raise Unreadable("in LaTeX a power is written with ^", match.start())
        if SIGNS.get(text, text) == r"\degree":
            tokens += [Token(each, match.start()) for each in ("^", r"\circ")]
            continue
        if re.fullmatch(r"\\d[stuxyz]", text):  # the usual macros for a differential
            tokens += [Token(r"\dd", match.start(), SPACED), Token(text[2], match.start())]
            continue
        if text in _RAISED:
            follows = match.start() > 0 and source[match.start() - 1] in _RAISED
            tokens[len(tokens) - follows :] = [
                Token(each, match.start()) for each in ("" if follows else "^{") + _RAISED[text] + "}"
            ]
            continue
        if len(text) > 2:
            text = r"\dots" if text[0] == "." else text[:2] if text[1] == "\\" else "".join(text.rstrip("*").split())
        text = _PAIRS.get(text) or SIGNS.get(text, text)
        if tokens and tokens[-1].text == r"\not" and text in _NEGATED:
            tokens[-1] = tokens[-1]._replace(text=_NEGATED[text])
        else:
            tokens.append(Token(text, match.start(), gap))
        gap = TOUCHING
    return tokens


def after_argument(tokens: list[Token], at: int) -> int:
    """The index after the one token, or the group in braces, that starts here."""
    depth = 0
    for index in range(at, len(tokens)):
        depth += (tokens[index].text == "{") - (tokens[index].text == "}")
        if depth <= 0:
            return index + 1
    raise Unreadable(
        "a brace is not closed" if depth else "an argument is missing", tokens[min(at, len(tokens) - 1)].start
    )


def _printing(tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    at, gap = 0, TOUCHING
    while at < len(tokens):
        token, at = tokens[at], at + 1
        gap = max(gap, token.gap)
        if token.text == r"\genfrac":
            at = _general_fraction(tokens, at, kept)
        elif token.text in SILENT and not _is_accent(token, tokens, at):
            for _ in range(SILENT[token.text]):
                at = after_argument(tokens, at)
        else:
            kept.append(token._replace(gap=gap))
            gap = TOUCHING
    return kept


def _is_accent(token: Token, tokens: list[Token], at: int) -> bool:
    """What is set over a letter makes another letter of it."""
    if token.text not in (r"\overset", r"\stackrel"):
        return False
    first = after_argument(tokens, at)
    base = [each.text for each in tokens[first : after_argument(tokens, first)] if each.text not in "{}"]
    return len(base) == 1 and (base[0].isalpha() or base[0] in LETTERS)


def _general_fraction(tokens: list[Token], at: int, kept: list[Token]) -> int:
    """Its arguments are two brackets, the rule's thickness, a style, and the two parts. Only the parts stay."""
    start, arguments = tokens[at - 1].start, []
    for _ in range(6):
        first, at = at, after_argument(tokens, at)
        arguments.append(tokens[first:at])
    left, right, rule = ([t for t in each if t.text not in "{}"] for each in arguments[:3])
    if rule and not re.fullmatch(r"\(\)0[0.]*[a-z]*", "".join(token.text for token in (*left, *right, *rule))):
        raise Unreadable("this stack is neither a fraction nor a binomial coefficient", start)
    parts = [token for token in (*arguments[4], *arguments[5]) if SILENT.get(token.text) != 0]
    kept += [Token(r"\binom", start), *parts] if rule else [*left, Token(r"\frac", start), *parts, *right]
    return at


def _with_prose(tokens: list[Token]) -> list[Token]:
    r"""Each \text{…} becomes a group of words, with any $…$ in it as it was."""
    kept: list[Token] = []
    at = 0
    while at < len(tokens):
        token, at = tokens[at], at + 1
        if token.text not in TEXTS:
            kept += [token] * (token.text not in _SHIFTS)
            continue
        end, in_prose, first = after_argument(tokens, at), True, len(kept)
        for each in tokens[at:end]:
            if each.text in _SHIFTS:
                in_prose = not in_prose
            elif not (in_prose and (each.text.isalnum() or each.text == r"\_")):
                kept += [each] * (each.text not in TEXTS)
            elif len(kept) > first and kept[-1].is_prose and each.gap == TOUCHING:
                kept[-1] = kept[-1]._replace(text=kept[-1].text + each.text.lstrip("\\"))
            else:
                kept.append(each._replace(text=each.text.lstrip("\\"), is_prose=not each.text.isdigit()))
        kept[first : first + 1] = [each._replace(gap=token.gap) for each in kept[first : first + 1]]
        at = end
    return kept


def _with_words(tokens: list[Token], strict: bool) -> list[Token]:
    """Letters that spell sin or log are that function, though its backslash is missing."""
    kept: list[Token] = []
    at = 0
    while at < len(tokens):
        token, end = tokens[at], at
        while end < len(tokens) and _is_letter(tokens[end]) and (end == at or tokens[end].gap == TOUCHING):
            end += 1
        word = "".join(each.text for each in tokens[at:end])
        is_script = at > 1 and tokens[at - 1].text == "{" and tokens[at - 2].text in ("_", "^", *UPRIGHT, *MARKS)
        is_script = is_script or (at > 0 and tokens[at - 1].text in ("_", "^", *UPRIGHT))
        is_applied = end < len(tokens) and (tokens[end].text in ("(", "_", "^", r"\left") or word[2:])
        if word in NAMED and word.islower() and is_applied and not is_script:
            kept.append(token._replace(text=f"\\{word}"))
        elif not is_script and (word in _JOINING and token.gap > TOUCHING if strict else _is_word(word)):
            kept.append(token._replace(text=word, is_prose=True))
        elif strict and not is_script and (word in _OF_TEXT or (word in GREEK and word[2:])):
            raise Unreadable(f"this is LaTeX, where {word} reads as a product: write its command", token.start)
        else:
            kept += tokens[at : max(end, at + 1)]
        at = max(end, at + 1)
    return kept


def _is_word(letters: str) -> bool:
    """In a paper, Wealth and Var are names, while abcde and uvdudv are products."""
    is_spoken = re.fullmatch(r"[A-Za-z][a-z]{4,}", letters) and re.search("[aeiou]", letters[1:])
    is_product = list(letters) == sorted(letters) or re.search(r"d[t-z]$", letters)
    return letters in RANDOM or bool(is_spoken and not is_product)


def _is_letter(token: Token) -> bool:
    return token.text.isalpha() and token.text.isascii() and not token.is_prose


def _has_script(tokens: list[Token], at: int) -> bool:
    return at < len(tokens) and tokens[at].text in ("_", "^")


def _sized(tokens: list[Token]) -> list[Token]:
    r"""Without \left, \big and their like, which matter only where they tell which way a bar faces."""
    kept: list[Token] = []
    lefts: list[int] = []
    at = 0
    while at < len(tokens):
        token, at = tokens[at], at + 1
        if not _SIZE.fullmatch(token.text):
            kept.append(token)
            continue
        end = after_argument(tokens, at)
        sign, at = tokens[at + (end - at == 3)].text, end
        opens, closes = token.text.endswith(("left", "l")), token.text.endswith(("right", "r"))
        if opens or closes:
            sign = {"|": r"\lvert" if opens else r"\rvert", "<": r"\langle", ">": r"\rangle"}.get(sign, sign)
        if token.text == r"\left":
            lefts.append(len(kept))
        elif token.text == r"\right" and lefts:
            left = lefts.pop()
            if kept[left].text == "" and (sign == r"\rvert" or (sign == "]" and _has_script(tokens, at))):
                kept[left], sign = kept[left]._replace(text=r"\left."), r"\rvert"
            elif kept[left].text == "[" and sign == r"\rvert" and _has_script(tokens, at):
                sign = "]"
            elif kept[left].text == r"\{" and sign == "." and kept[-1].text.startswith(r"\end"):
                sign = r"\}"
        kept.append(token._replace(text="" if sign == "." else sign))
    return [token for token in kept if token.text]
