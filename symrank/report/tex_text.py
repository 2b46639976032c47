"""Any text as LaTeX that prints it literally and can wrap.

What the fonts of every TeX lack goes into `\\foreign`, with a stand-in: see templates/scripts.tex.
"""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from anyascii import anyascii

from symrank.report.notation import GREEK
from symrank.report.prose import visible

_PAIRS = """
\\ textbackslash  { textbraceleft  } textbraceright  | textbar  < textless  > textgreater  ~ textasciitilde
^ textasciicircum  _ textunderscore  – textendash  — textemdash  ‘ textquoteleft  ’ textquoteright
“ textquotedblleft  ” textquotedblright  … ldots  ß ss  æ ae  Æ AE  œ oe  Œ OE  ø o  Ø O  ł l  Ł L  ı i
¿ textquestiondown  ¡ textexclamdown
"""
_SIGNS = """
≤ le  ≥ ge  ≠ ne  ≈ approx  ≡ equiv  ∼ sim  × times  · cdot  ⋅ cdot  ÷ div  ± pm  ∓ mp  ∞ infty  √ surd  ∑ Sigma  ∏ Pi
∫ smallint  ∂ partial  ∇ nabla  ∈ in  ∉ notin  ⊂ subset  ⊆ subseteq  ⊃ supset  ⊇ supseteq  ∪ cup  ∩ cap  ∅ emptyset
∖ setminus  ∀ forall  ∃ exists  ¬ neg  ∧ wedge  ∨ vee  → to  ← leftarrow  ↔ leftrightarrow  ↦ mapsto  ⇒ Rightarrow
⇐ Leftarrow  ⇔ Leftrightarrow  ⌊ lfloor  ⌋ rfloor  ⌈ lceil  ⌉ rceil  ⟨ langle  ⟩ rangle  ≪ ll  ≫ gg  ∘ circ  ○ circ
• bullet  ✓ checkmark  ✗ times  ℓ ell  ς varsigma  ϕ phi  ϵ epsilon  ϑ vartheta  µ mu  § mathsection  ¶ mathparagraph
† dagger  £ mathsterling  ⋯ cdots  ∣ mid  ‖ Vert  ⊥ perp  ∝ propto  ≅ cong  « ll  » gg
"""
_MATH = {
    **{sign: "\\" + name for sign, name in map(str.split, re.split(r"  |\n", _SIGNS.strip()))},
    **{letter: "\\" + name for name, letter in GREEK.items()},
    **{greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)},
    **{bold: rf"\mathbb{{{latin}}}" for bold, latin in zip("ℕℤℚℝℂ", "NZQRC", strict=True)},
    **{"ο": "o", "−": "-", "′": "{}'", "°": r"{}^\circ"},
}
_CHARACTERS = {
    **{char: f"{{\\{name}}}" for char, name in map(str.split, re.split(r"  |\n", _PAIRS.strip()))},
    **{char: rf"\ensuremath{{{command}}}" for char, command in _MATH.items()},
    **{char: "\\" + char for char in "%&#"},
    **{char: f"{{{char}}}" for char in "[]*"},  # else they could be read as a command's options
    **{"$": r"{\char36}", '"': r"{\plaindoublequote}", "`": r"{\plaingrave}"},
}
# Each combining mark's command in text and in a formula.
_ACCENTS = {
    "\u0300": ("`", "grave"), "\u0301": ("'", "acute"), "\u0302": ("^", "hat"), "\u0303": ("~", "tilde"),
    "\u0304": ("=", "bar"), "\u0306": ("u", "breve"), "\u0307": (".", "dot"), "\u0308": ('"', "ddot"),
    "\u030a": ("r", "mathring"), "\u030b": ("H", ""), "\u030c": ("v", "check"), "\u0323": ("d", ""),
    "\u0326": ("c", ""), "\u0327": ("c", ""), "\u0328": ("plainogonek", ""),
}  # fmt: skip
_LONGEST_WORD = 22
_GREEK_LETTER = "[\u0370-\u03ff\u1f00-\u1fff]"
# A few Greek letters in a row are mathematics. More, or one with an accent, are a word.
_GREEK_WORD = re.compile(f"{_GREEK_LETTER}{{4}}|[\u0386-\u0390\u03aa-\u03b0\u03ca-\u03ce\u1f00-\u1fff]")


@lru_cache(maxsize=1 << 14)
def escaped(text: str, *, exact: bool = False) -> str:
    """A long word may break anywhere, and no pair of signs fuses into a dash or a quotation mark.

    Where no font has a letter, it is transliterated, or shown by its code point if the spelling must be `exact`.
    """
    text = unicodedata.normalize("NFC", visible(text))
    is_greek = bool(_GREEK_WORD.search(text))
    words = [_word(word, is_greek, exact) for word in text.split(" ")]
    # TeX reads a line at a time, into a buffer of fixed size.
    return "".join(word + (" %\n" if index % 40 == 0 else " ") for index, word in enumerate(words[:-1], 1)) + words[-1]


@lru_cache(maxsize=1 << 14)
def _word(word: str, is_greek: bool, exact: bool) -> str:
    if word.isascii() and word.isalnum() and len(word) <= _LONGEST_WORD:
        return word

    def is_foreign(char: str) -> bool:
        return _native(char) is None or (is_greek and bool(re.match(_GREEK_LETTER, char)))

    has_wide = any(map(_is_wide, word))
    if len(word) <= _LONGEST_WORD and not has_wide:
        runs = [("".join(run), foreign) for foreign, run in groupby(word, is_foreign)]
        return "".join(_foreign(run, exact) if foreign else _unfused(run) for run, foreign in runs)
    spelt = ""
    for index, char in enumerate(word):
        spelt += _break_between(word[index - 1], char) + "%\n" * (index % 200 == 0) if index else ""
        spelt += _foreign(char, exact) if is_foreign(char) else _unfused(char)
    return spelt


def _unfused(run: str) -> str:
    fuses = (index > 0 and run[index - 1 : index + 1] in ("--", "''", ",,") for index in range(len(run)))
    return "".join(r"\kern0pt " * fused + (_native(char) or "") for char, fused in zip(run, fuses, strict=True))


def _is_wide(char: str) -> bool:
    return unicodedata.east_asian_width(char) in ("W", "F")


def _break_between(before: str, after: str) -> str:
    """Chinese and Japanese have no spaces: a line may end anywhere but on the wrong side of a mark."""
    if not (_is_wide(before) or _is_wide(after)):
        return rf"\penalty{50 if before in '/-_.,' else 400}\relax "
    is_bound = unicodedata.category(after) in ("Po", "Pe", "Pf") or unicodedata.category(before) in ("Ps", "Pi")
    return rf"\penalty{9000 if is_bound else 0}\relax "


def _foreign(run: str, exact: bool) -> str:
    stand_in = ""
    for char in run:
        is_wording = not exact and (unicodedata.category(char)[0] in "LMP")
        latin = _unfused(anyascii(char)) if is_wording else ""
        stand_in += _native(char) or latin or rf"\penalty400\relax{{[U+{ord(char):04X}]}}"
    if any(unicodedata.bidirectional(char) in ("R", "AL", "AN") for char in run):
        return rf"\standin{{{stand_in}}}"  # set from left to right, the text would read backwards
    return rf"\foreign{{{run}}}{{{stand_in}}}"


def _native(char: str) -> str | None:
    """One character in the fonts that every TeX has, if they have it."""
    if char in _CHARACTERS or char.isascii():
        return _CHARACTERS.get(char, char)
    base, *marks = list(unicodedata.normalize("NFD", char))
    if marks and all(mark in _ACCENTS for mark in marks):
        spelt = _MATH.get(base, base)
        if base in _MATH and all(_ACCENTS[mark][1] for mark in marks):
            return (
                r"\ensuremath{" + "".join(f"\\{_ACCENTS[mark][1]}{{" for mark in marks) + spelt + "}" * (len(marks) + 1)
            )
        if base.isascii():
            return "".join(f"\\{_ACCENTS[mark][0]}{{" for mark in reversed(marks)) + base + "}" * len(marks)
    plain = unicodedata.normalize("NFKC", char).replace("\u2044", "/")
    parts = [_native(part) for part in plain] if plain != char and plain.strip() == plain else [None]
    if None not in parts and not _is_wide(char):
        form = {"<sub>": r"\textsubscript", "<super>": r"\textsuperscript"}
        style = form.get(unicodedata.decomposition(char).partition(" ")[0], "")
        return style + "{" + "".join(filter(None, parts)) + "}"
    return None


def pdf_string(text: str) -> str:
    """Text for a bookmark or the PDF's title, where TeX's commands do not work."""
    plain = re.compile(r"[A-Za-z0-9 .:]")
    return "".join(char if plain.match(char) else f'\\unichar{{"{ord(char):04X}}}' for char in visible(text)[:200])
