"""Numbers, names and notation templates as LaTeX, and where a formula may be broken into lines."""

import re
import unicodedata
from functools import lru_cache

from flint import fmpq, fmpz

from symrank.report.typeset_before import once

# Marks in generated LaTeX: a good place to break a line, and a place to break it if need be.
MAJOR, MINOR = "\v", "\f"

_LETTERS = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi"
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = {
    name: unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    for case, names in [("SMALL", f"{_LETTERS} psi omega"), ("CAPITAL", _CAPITALS)]
    for name in names.split()
}
_COMMANDS = {spelling: f"\\{name} " for name, letter in GREEK.items() for spelling in (name, letter)}
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_WIDTHLESS = re.compile(r"[_^\s]|\\(?:left|right|Big[lr]|math[a-z]+|text|frac|limits|substack|[,;])")
_is_widthless = lru_cache(maxsize=1024)(_WIDTHLESS.fullmatch)
_MOST_DIGITS = 400
_SHORT = 24  # characters that fit on the narrowest line


@once
def width(latex: str) -> float:
    """Roughly how many characters wide the formula is: a fraction counts its wider half, and scripts are small."""
    groups: list[list[float]] = [[]]  # for each open group, the widths of its parts
    openers: list[str] = []  # what came before each open group
    last = ""
    for token in _TOKEN.findall(latex):
        if token == "{":
            groups.append([])
            openers.append(last)
        elif token == "}" and openers:
            inside, opener = sum(groups.pop()), openers.pop()
            inside *= 0.7 if opener in ("_", "^") else 1
            groups[-1].append(max(inside, groups[-1].pop()) if opener == "numerator" else inside)
            token = "numerator" if opener in (r"\frac", r"\binom") else token
        elif token == "\\\\" and openers[-1:] == [r"\substack"]:  # of stacked lines, count the last
            groups[-1].clear()
        elif not _is_widthless(token):
            groups[-1].append(1)
        last = token
    return sum(map(sum, groups))


@once
def pieces(latex: str) -> list[list[str]]:
    """Cut at the marks that lie outside every group: first at the major ones, then at the minor ones."""
    return [
        [unmarked(piece) for piece in (_cut(part, MINOR) if width(part) > _SHORT else [part])]
        for part in (_cut(latex, MAJOR) if width(latex) > _SHORT else [latex])
    ]


def unmarked(latex: str) -> str:
    return re.sub(f"[{MAJOR}{MINOR}](?:\\{{\\}})?", " ", latex).strip(" ")


def _cut(latex: str, mark: str) -> list[str]:
    parts, depth = [""], 0
    for token in _TOKEN.findall(latex) if mark in latex else [latex]:
        depth += (token in ("{", r"\left", r"\begin")) - (token in ("}", r"\right", r"\end"))
        if token == mark and depth == 0:
            parts.append("")
        else:
            parts[-1] += token
    return [part for part in parts if part.strip()]


def digits(text: str) -> str:
    """A long run of digits may break after every tenth; the middle of a huge one is left out."""
    if len(text) > _MOST_DIGITS:
        count = len(text.replace(".", ""))
        return rf"{digits(text[:40])}{MINOR}\ldots {MINOR}{text[-10:]}{MINOR}\;[{count}\text{{ digits}}]"
    if len(text) <= _SHORT:
        return text
    first = text.find(".") + 1 if 0 <= text.find(".") < 10 else 0
    return text[:first] + MINOR.join(text[start : start + 10] for start in range(first, len(text), 10))


def decimal(value: fmpq) -> str | None:
    """A positive fraction as a decimal, if it ends and was most likely typed as one."""
    if value.q % 5 or value.q < 10 or value.q.bit_length() > 4 * _MOST_DIGITS:
        return None
    places = value.q.bit_length()
    scaled = value * fmpz(10) ** places
    if scaled.q != 1:
        return None
    text = str(scaled.p).rjust(places + 1, "0")
    return f"{text[:-places]}.{text[-places:].rstrip('0')}"


def name(text: str) -> str:
    """A variable's name: alpha is Greek, and n1 or n_p has a subscript."""
    found = re.fullmatch(r"([^\W\d_]+)(?:([0-9]+)|_([^\W_]+))", text)
    return f"{word(found[1])}_{{{word(found[2] or found[3])}}}" if found else word(text)


def word(text: str) -> str:
    if text in _COMMANDS:
        return _COMMANDS[text]
    if text.isascii() and (text.isdigit() or (len(text) == 1 and text.isalpha())):
        return text
    return words(text)


def words(text: str) -> str:
    """Upright text. Callers pass identifiers and the language's own templates, never free text."""
    return r"\text{" + re.sub(r"[_%&#$]", r"\\\g<0>", text) + "}"


def from_template(template: str) -> str:
    """A user's notation, such as P_{#1}(#2), as a LaTeX template."""
    signs = {"*": r"\ast ", "−": "-", " ": r"\;", "'": "^{\\prime}"}
    latex, scripts, inside = "", "", False
    for token in re.findall(r"#.|[^\W\d_]+|[0-9]+|[,;] |.", template):
        script = "" if inside else {"_": "_", "^": "^", "'": "^"}.get(token, "")
        if script and (not latex or script in scripts):  # TeX refuses a second script of one kind
            latex, scripts = latex + "{}", ""
        scripts = scripts + script if script or inside or token == "{" else ""
        inside = token == "{" or (inside and token != "}")
        if token == "'" and inside:
            latex += r"\prime "
        else:
            latex += word(token) if token.isalnum() else signs.get(token, token)
    return latex
