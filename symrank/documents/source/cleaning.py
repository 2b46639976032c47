"""The tokens of a formula without what only lays it out."""

import re
from collections.abc import Sequence

from symrank.documents.source.chains import OPERATORS, QUESTIONED, RELATIONS, ROW, plain
from symrank.documents.source.tokens import Token, names, spelt
from symrank.language.latex.vocabulary import SPACES, TEXTS

_TRANSPARENT = re.compile(r"\\(begin|end)\{(split|aligned|gathered|multlined|alignedat|subequations|lgathered)\}")
_NOTHING = names(r"""
    \nonumber \notag \displaystyle \textstyle \qedhere \qed \allowbreak \displaybreak \hline \nobreak \par
    \centering \raggedright \small \footnotesize \scriptsize \tiny \large \Large \normalsize \hfil \noindent \!
""")
# What is written after a command that only lays out, with spaces removed.
_LENGTH = r"-?[\d.,]*(?:[a-z]{2}|\\[a-z]+)"
_THIN = re.compile(r"\*?\{(-.*|0?\.[0-4]\d*(em|ex)|\d?(\.\d+)?(pt|mu)|[12]mm)\}")
_MERGED = {
    "<<": r"\ll", ">>": r"\gg", "==": "=", r"\not=": r"\ne", r"\not\in": r"\notin", r"\not<": r"\nless",
    r"\not>": r"\ngtr", r"\not\le": r"\nleq", r"\not\leq": r"\nleq", r"\not\ge": r"\ngeq", r"\not\geq": r"\ngeq",
}  # fmt: skip
_SETTINGS = {
    **dict.fromkeys((r"\begin{aligned}", r"\begin{gathered}", r"\begin{multlined}"), r"\[[tbc]\]"),
    **dict.fromkeys((r"\hskip", r"\kern", r"\mskip", r"\mkern", r"\vskip", r"\raise", r"\lower"), _LENGTH),
    **dict.fromkeys((r"\arraycolsep", r"\jot", r"\medmuskip", r"\thickmuskip", r"\thinmuskip"), f"=?{_LENGTH}"),
    **dict.fromkeys((r"\postdisplaypenalty", r"\predisplaypenalty", r"\penalty"), r"=?-?\d+"),
    r"\displaybreak": r"\[\d\]",
}
# A box -> how many arguments stand before what it holds.
_BOXES = {r"\parbox": 1, r"\raisebox": 1, r"\scalebox": 1, r"\resizebox": 2, r"\makebox": 0, r"\framebox": 0}
_DROPPED = dict.fromkeys(names(r"""
    \label \vspace \index \phantom \hphantom \vphantom \footnote \color \noalign \begin{alignedat} \hspace \tikzmark
    \marginpar \marginnote \todo \cline \stepcounter \refstepcounter
"""), 1) | dict.fromkeys((r"\rule", r"\setlength", r"\addtolength", r"\addtocounter", r"\setcounter"), 2)  # fmt: skip
_UNWRAPPED = (r"\ensuremath", r"\lefteqn", r"\boxed", r"\shoveleft", r"\shoveright", r"\mathrel", r"\fbox")


def after_group(tokens: Sequence[Token], at: int) -> int:
    while at < len(tokens) and tokens[at].text in (" ", "*"):
        at += 1
    depth = 0
    for index in range(at, len(tokens)):
        depth += (tokens[index].text == "{") - (tokens[index].text == "}")
        if depth <= 0:
            return index + 1
    return len(tokens)


def _after_arguments(tokens: Sequence[Token], at: int, count: int) -> int:
    """And after any options before, between or, for a box, after them."""
    for left in range(count, -1, -1):
        while (left or not count) and (end := _after(r"\[[^\]]*\]", tokens, at)) > at:
            at = end
        at = after_group(tokens, at) if left else at
    return at


def _after(pattern: str, tokens: Sequence[Token], at: int) -> int:
    """The index after the fewest tokens that spell the pattern, if any do."""
    text = ""
    for end in range(at, min(at + 12, len(tokens))):
        text += tokens[end].text.strip()
        if re.fullmatch(pattern, text):
            return end + 1
    return at


def contents(tokens: Sequence[Token], at: int, end: int) -> list[Token]:
    group = list(tokens[at:end])
    while group and group[0].text in (" ", "*"):
        del group[0]
    return group[1:-1] if group and group[0].text == "{" else group


def cleaned(tokens: Sequence[Token], nesting: int = 0) -> list[Token]:
    """Without what only lays the formula out, and with each relation as one token."""
    kept: list[Token] = []
    at = 0
    while at < len(tokens):
        token, at = tokens[at], at + 1
        text, last = token.text, kept[-1].text if kept else ""
        if text in _SETTINGS:
            kept += [token._replace(text=r"\,")] * text.endswith(("hskip", "kern"))
            at = _after(_SETTINGS[text], tokens, at)
        elif text in _DROPPED:
            start, at = at, _after_arguments(tokens, at, _DROPPED[text])
            if text == r"\hspace":
                kept.append(token._replace(text=r"\," if _THIN.fullmatch(spelt(tokens[start:at])) else r"\quad"))
        elif text in (*_BOXES, *TEXTS) and nesting < 20:
            start = _after_arguments(tokens, _after_arguments(tokens, at, _BOXES[text]), 0) if text in _BOXES else at
            at = after_group(tokens, start)
            held = cleaned(contents(tokens, start, at), nesting + 1)
            kept += _text(token._replace(text=r"\text") if text in _BOXES else token, held)
        elif text in _UNWRAPPED and nesting < 20:
            end = after_group(tokens, at)
            kept, at = kept + cleaned(contents(tokens, at, end), nesting + 1), end
        elif text in (r"\stackrel", r"\overset", r"\underset"):
            middle = after_group(tokens, at)
            end = after_group(tokens, middle)
            note, sign = spelt(tokens[at:middle]), [t for t in contents(tokens, middle, end) if t.text != " "]
            if len(sign) == 1 and plain(sign[0]) in RELATIONS and plain(sign[0]) != r"\to":
                is_definition = re.search(r"def|Delta|triangle", note)
                kept.append(sign[0]._replace(text=":=") if is_definition else sign[0])
                kept += [token._replace(text=QUESTIONED)] * bool(re.search(r"[?!]|\b[dD]\b|law", note))
                at = end
            elif len(sign) == 1 and plain(sign[0]) == r"\to":
                kept.append(sign[0]._replace(text=rf"\xrightarrow{{{spelt(contents(tokens, at, middle))}}}"))
                at = end
            else:
                kept.append(token)
        elif text == r"\xrightarrow":
            below = next((end for end in range(at, min(at + 30, len(tokens))) if tokens[end].text == "]"), None)
            middle = below + 1 if below and tokens[at].text == "[" else at
            end = after_group(tokens, middle)
            note = spelt(tokens[at + 1 : middle - 1] if middle > at else []) or spelt(contents(tokens, middle, end))
            kept.append(token._replace(text=rf"\xrightarrow{{{note}}}"))
            at = end
        elif text in ("<", ">") and re.fullmatch(
            r"\\(left|right|[bB]igg?[lr]?) ?", "".join(t.text for t in kept[-1 - (last == " ") :])
        ):
            kept.append(token._replace(text=r"\langle" if text == "<" else r"\rangle"))
        elif text == "_" and [each.text for each in kept[-2:]] == ["_", "{"]:
            pass  # n_{_1} only sets the subscript lower
        elif text == "#" and (end := _code_span(tokens, at)):
            name = spelt(tokens[at:end])
            wrapper = [r"\mathtt", "{", name.replace(".", ""), "}"] if re.fullmatch(r"[A-Za-z.]{2,}", name) else None
            kept += [token._replace(text=each) for each in wrapper] if wrapper else tokens[at:end]
            at = end + 1
        elif last + text in (":=", "=:", "<=", ">=") or (last, text) in ((r"\colon", "="), (r"\vcentcolon", "=")):
            kept[-1] = token._replace(text=last + text if len(last) == 1 else ":=")
        elif last + text in _MERGED:
            kept[-1] = token._replace(text=_MERGED[last + text])
        elif text in (r"\eqno", r"\leqno"):
            break
        elif text == "}" and last == "{" and (len(kept) < 2 or kept[-2].text in RELATIONS | {"&", " "}):
            if any(each.text in "^_" for each in tokens[at : at + 1]):
                kept.append(token)  # {}^nC_k
                continue
            del kept[-1]
        elif text == "}" and len(kept) > 1 and kept[-2].text == "{" and plain(kept[-1]) in RELATIONS - {r"\to"}:
            del kept[-2]
        elif text in (ROW, r"\cr", r"\newline"):
            kept.append(token._replace(text=ROW))
            at = _after(rf"\[{_LENGTH}\]", tokens, _after(r"\*", tokens, at))
        elif _is_repeated(kept, token):
            pass
        elif text not in _NOTHING and not _TRANSPARENT.fullmatch(text) and not (text == " " and last in (" ", r"\not")):
            kept.append(token)
    return kept


def _text(command: Token, held: list[Token]) -> list[Token]:
    """A box of text. One that holds a formula alone is that formula, and one that holds no words is at most a gap."""
    visible = [token.text for token in held if not is_blank(token)]
    if set(visible) <= set("`'\"“”"):
        return [command._replace(text=r"\quad")] * (bool(held) and not visible)
    if [text for text in visible if text not in "${}"] == ["^", r"\circ"]:
        return [token for token in held if token.text in ("^", r"\circ")]
    if visible[:1] == visible[-1:] == ["$"] and visible.count("$") == 2 and not RELATIONS & set(map(plain, held)):
        return [command._replace(text="{"), *(t for t in held if t.text != "$"), command._replace(text="}")]
    if held and held[0].text in TEXTS and after_group(held, 1) == len(held):
        return held
    return [command, command._replace(text="{"), *held, (held or [command])[-1]._replace(text="}")]


def _is_repeated(kept: list[Token], token: Token) -> bool:
    """Some end a row with a sign, and start the next with it again."""
    if plain(token) not in OPERATORS and plain(token) not in RELATIONS:
        return False
    before = [plain(each) for each in kept[-12:] if not is_blank(each)]
    return before[-2:] == [plain(token), ROW]


def _code_span(tokens: Sequence[Token], at: int) -> int:
    """The end of #name#, which books on programming use for a variable of the code."""
    return next((end for end in range(at + 1, min(at + 20, len(tokens))) if tokens[end].text == "#"), 0)


def is_blank(token: Token) -> bool:
    return token.text in (" ", "&", *SPACES)


def unboxed(tokens: list[Token]) -> list[Token]:
    """Without an array, cases or braces that hold the whole formula and only align its equations."""
    visible = [index for index, token in enumerate(tokens) if not is_blank(token) and token.text not in ".,"]
    texts = [tokens[index].text for index in visible]
    if texts[:2] == [r"\left", r"\{"] and texts[-1] == r"\right":
        visible, texts = visible[2:-1], texts[2:-1]
    is_box = len(texts) > 2 and re.fullmatch(r"\\begin\{(array|d?cases)\}", texts[0]) and texts.count(texts[0]) == 1
    if is_box and texts[-1] == texts[0].replace("begin", "end"):
        start = after_group(tokens, visible[0] + 1) if "array" in texts[0] else visible[0] + 1
        return tokens[start : visible[-1]]
    if texts[:1] == ["{"] and after_group(tokens, visible[0]) == visible[-1] + 1:
        return tokens[visible[0] + 1 : visible[-1]]
    return tokens
