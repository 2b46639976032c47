"""Any text as ASCII that pdflatex prints literally, with the fonts that every TeX has."""

import re
import unicodedata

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


def escaped(text: str) -> str:
    """A long word may break anywhere, and no pair of signs fuses into a dash or a quotation mark."""
    words = []
    for word in unicodedata.normalize("NFC", visible(text)).split(" "):
        letters = [character(char) for char in word]
        for index in range(1, len(word)):
            if len(word) > _LONGEST_WORD:
                ease = 50 if word[index - 1] in "/-_.," else 400
                letters[index] = rf"\penalty{ease}\relax " + "%\n" * (index % 200 == 0) + letters[index]
            elif re.fullmatch(r"--|''|,,", word[index - 1 : index + 1]):
                letters[index] = r"\kern0pt " + letters[index]
        words.append("".join(letters))
    # TeX reads a line at a time, into a buffer of fixed size.
    return "".join(word + (" %\n" if index % 40 == 0 else " ") for index, word in enumerate(words[:-1], 1)) + words[-1]


def character(char: str) -> str:
    """One character. One that TeX has no glyph for is shown by its code point."""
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
    if plain != char and plain.strip() == plain:
        form = {"<sub>": r"\textsubscript", "<super>": r"\textsuperscript"}
        style = form.get(unicodedata.decomposition(char).partition(" ")[0], "")
        return style + "{" + "".join(map(character, plain)) + "}"
    return f"{{[U+{ord(char):04X}]}}"


def pdf_string(text: str) -> str:
    """Text for a bookmark or the PDF's title, where TeX's commands do not work."""
    plain = re.compile(r"[A-Za-z0-9 .:]")
    return "".join(char if plain.match(char) else f'\\unichar{{"{ord(char):04X}}}' for char in visible(text)[:200])
