"""The formulas that are one small edit from a printed one, in the author's own LaTeX."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|\s+|.")
_OPPOSITES = {"<": ">", ">": "<", r"\le": r"\ge", r"\ge": r"\le"}
_PARTNERS = [(r"\sin", r"\cos"), (r"\sinh", r"\cosh"), (r"\tan", r"\cot"), (r"\min", r"\max"), ("+", "-")]
_PARTNER = {a: b for pair in _PARTNERS for a, b in (pair, pair[::-1])}
_FUNCTIONS = (r"\sin", r"\cos", r"\tan", r"\sec", r"\csc", r"\cot", r"\sinh", r"\cosh", r"\log", r"\ln")
_FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac")
_GREEK = re.compile(r"\\(?:var)?(?:alpha|beta|gamma|delta|epsilon|theta|lambda|mu|nu|pi|rho|sigma|tau|phi|omega|ell)")
_TERM_ENDS = ("", "}", ")", "]", "|", ",", "+", "-", r"\right", r"\bigr", r"\Bigr", r"\choose", r"\over", r"\rfloor")
_FACTORS = ("(", r"\left", r"\bigl", r"\Bigl", r"\sqrt", r"\sum", r"\int", r"\binom", r"\exp", *_FUNCTIONS, *_FRACTIONS)
_NAMES = re.compile(r"\\(?:text\w*|mathrm|operatorname|mbox|begin|end)")


class _Side:
    def __init__(self, latex: str) -> None:
        self.tokens: list[str] = []
        for token in _TOKEN.findall(latex):
            # In x^23 and \frac12 each digit is an argument.
            last = next((each for each in reversed(self.tokens[-2:]) if not each.isspace()), "")
            self.tokens += list(token) if token.isdigit() and last in ("^", "_", *_FRACTIONS) else [token]

    def visible(self, at: int, step: int = 1) -> int:
        while 0 <= at < len(self.tokens) and self.tokens[at].isspace():
            at += step
        return at

    def at(self, index: int) -> str:
        return self.tokens[index] if 0 <= index < len(self.tokens) else ""

    def before(self, index: int) -> str:
        return self.at(self.visible(index - 1, -1))

    def after(self, index: int) -> str:
        return self.at(self.visible(index + 1))

    def argument_end(self, at: int) -> int:
        depth = 0
        for index in range(self.visible(at), len(self.tokens)):
            depth += (self.tokens[index] == "{") - (self.tokens[index] == "}")
            if depth <= 0:
                return index + 1
        return len(self.tokens)

    def part(self, start: int, end: int | None = None) -> str:
        return "".join(self.tokens[start:end])

    def changed(self, start: int, end: int, new: str) -> str:
        """A bare argument gains braces as it grows."""
        if len(new) > 1 and new[0] not in "{^\\" and end == start + 1 and self.before(start) in ("^", "_", *_FRACTIONS):
            new = f"{{{new}}}"
        head = self.part(0, start)
        space = " " * bool(re.search(r"\\[A-Za-z]+$", head) and (new or self.at(end))[:1].isalpha())
        return (
            head + space + new + " " * bool(re.search(r"\\[A-Za-z]+$", new) and self.at(end).isalpha()) + self.part(end)
        )

    def places(self) -> Iterator[tuple[int, str]]:
        at = 0
        while at < len(self.tokens):
            yield at, self.tokens[at]
            at = self.argument_end(at + 1) if _NAMES.fullmatch(self.tokens[at]) else at + 1


def _is_letter(token: str) -> bool:
    return (len(token) == 1 and token.isalpha()) or bool(_GREEK.fullmatch(token))


def letters_of(latex: str) -> list[str]:
    return sorted(token for token in _TOKEN.findall(latex) if _is_letter(token))


def _signs(side: _Side) -> Iterator[str]:
    for at, token in side.places():
        if token in _PARTNER:
            is_leading = side.before(at) in ("", "{", "(", "[", "=")
            yield side.changed(at, at + 1, "" if token == "-" and is_leading else _PARTNER[token])
        elif token in ("{", "(") and side.after(at) not in ("-", "+") and side.before(at) in ("^", r"\exp"):
            yield side.changed(at + 1, at + 1, "-")
        elif (_is_letter(token) or token.isdigit()) and side.before(at) == "^":
            yield side.changed(at, at + 1, "-" + token)


def _lost_signs(side: _Side) -> Iterator[str]:
    for at, token in side.places():
        before = side.before(at)
        opens = before in ("", "(", "[") or (
            before == "{" and side.before(side.visible(at - 1, -1)) in ("}", *_FRACTIONS)
        )
        if opens and token not in ("-", "+") and not token.isspace():
            yield side.changed(at, at, "-")
        elif token.isdigit() and before == "{" and side.before(side.visible(at - 1, -1)) == "_":
            yield side.changed(at, at, "-")  # the lower limit of an integral


def _lost_letters(side: _Side) -> Iterator[str]:
    """One term of a sum lacks a factor that the others have."""
    letters = list(dict.fromkeys(token for _, token in side.places() if _is_letter(token) and token not in "de"))
    for at, token in side.places():
        if token in ("+", "-") and (side.after(at) in (*_FUNCTIONS, *_FRACTIONS, "(", r"\left")):
            yield from (side.changed(at + 1, at + 1, f" {letter} ") for letter in letters[:4])


def _numbers(side: _Side) -> Iterator[str]:
    for at, token in side.places():
        if token.isdigit() and len(token) < 12:
            before, number, least = side.before(at), int(token), 1
            is_term = before in ("+", "-") and side.after(at) in _TERM_ENDS
            start = side.visible(at - 1, -1)
            if is_term or (before in ("^", "/") and token != "0"):
                yield side.changed(start, at + 1, "")
                least = 1 if is_term else 2  # nobody writes x^1
            elif before not in ("_", "^", "=") and (_is_letter(side.after(at)) or side.after(at)[:1] in ("\\", "(")):
                yield side.changed(at, at + 1, "")
                least = 2  # nobody writes 1x
            for other in dict.fromkeys((number + 1, number - 1, 2 * number, number // 2, number + 2, number - 2)):
                if other != number and (other >= least or (other == 0 and before in ("=", "_"))):
                    yield side.changed(at, at + 1, str(other))


def _indices(side: _Side) -> Iterator[str]:
    for at, token in side.places():
        if _is_letter(token) and token not in ("e", "d", r"\pi") and side.after(at) not in ("=", r"\to", "_"):
            is_enclosed = side.before(at) in ("{", "(", "+", "=") and side.after(at) in ("}", ")", "+", "-", r"\choose")
            for step in ("+1", "-1"):
                is_bare = is_enclosed or side.before(at) in ("^", "_")
                yield side.changed(at, at + 1, token + step if is_bare else f"({token}{step})")


def _powers_and_factors(side: _Side) -> Iterator[str]:
    for at, token in side.places():
        is_script = side.before(at) in ("^", "_")
        if _is_letter(token) or token in (")", "!", *_FUNCTIONS):
            end = side.argument_end(side.visible(at + 1) + 1) if side.after(at) == "_" else at + 1
            if side.at(side.visible(end)) != "^" and not is_script:
                yield side.changed(end, end, "^2")
        if _is_letter(token) and not side.before(at)[:1].isdigit():
            yield from (side.changed(at, at + 1, k + token) for k in "234"[: 1 + 2 * (side.before(at) in _FUNCTIONS)])
            if side.after(at) not in ("^", "_") and not is_script:
                yield side.changed(at, at + 1, "")
        elif token == "!":
            yield side.changed(at, at + 1, "")
        elif token in ("+", "-") and not side.after(at)[:1].isdigit():
            yield from (side.changed(at + 1, at + 1, factor) for factor in (" 2", r" \frac{1}{2}"))
        elif token in _FRACTIONS:
            middle = side.argument_end(at + 1)
            end = side.argument_end(middle)
            yield side.changed(at + 1, end, side.part(middle, end) + side.part(at + 1, middle))
        elif token == "/" and side.before(at) == "}" and side.after(at) == "{":
            opens = (index for index in range(at) if side.at(index) == "{")
            start = next((index for index in opens if side.visible(side.argument_end(index)) == at), at)
            end = side.argument_end(at + 1)
            yield side.changed(start, end, f"{side.part(at + 1, end).strip()} / {side.part(start, at).strip()}")
        elif token == "^" and side.after(at) == "{":
            yield side.changed(at, side.argument_end(at + 1), "")


def _letters(side: _Side) -> Iterator[str]:
    """The index of a sum for one of its other letters, or the reverse."""
    bound = set(re.findall(r"\\(?:sum|prod)\s*(?:\\limits)?_\{\s*(\w)\s*=", side.part(0)))
    letters = dict.fromkeys(token for _, token in side.places() if _is_letter(token))
    for at, token in side.places() if bound else ():
        if token in letters and side.after(at) != "=":
            yield from (side.changed(at, at + 1, o) for o in letters if o != token and {o, token} & bound)


def blanks(latex: str) -> Iterator[tuple[int, Callable[[str], str]]]:
    """Each whole number of a side, and each factor 1 that is not written, with the side as a function of it."""
    side = _Side(latex)
    for at, token in side.places():
        before = side.before(at)
        if token.isdigit() and len(token) < 12 and before != "_":
            yield int(token), partial(side.changed, at, at + 1)
        elif before in ("", "+", "-", "(", "[", "{", *_FUNCTIONS) and (_is_letter(token) or token in _FACTORS):
            yield 1, partial(side.changed, at, at)


def scaled(latex: str, ratio: Fraction, factor: str = "") -> str:
    """The side times a constant, and perhaps a letter."""
    outer = latex
    while (inner := re.sub(r"\{[^{}]*\}|\([^()]*\)", "", outer)) != outer:
        outer = inner
    is_sum = re.search(r"[-+]|\\over|\\pm", outer)
    body = rf"\left({latex}\right)" if is_sum else rf"\cdot {latex}" if latex[:1].isdigit() else latex
    top, bottom = abs(ratio.numerator), ratio.denominator
    size = rf"\frac{{{top}}}{{{bottom}}}" if bottom > 1 else str(top) * (top > 1)
    front = f"{size} {factor}".strip()
    return f"{'-' * (ratio < 0)}{front} {body if front or is_sum else latex}".strip()


def opposite(sign: str) -> str | None:
    return _OPPOSITES.get(sign)


def edits(latex: str) -> Iterator[str]:
    """Of one side, the likeliest slips first."""
    side, seen = _Side(latex), {latex}
    for kind in (_signs, _numbers, _indices, _lost_signs, _powers_and_factors, _letters, _lost_letters):
        for new in sorted(kind(side), key=len) if kind is _numbers else kind(side):  # 1/p before 2/2p
            if new not in seen:
                seen.add(new)
                yield new
