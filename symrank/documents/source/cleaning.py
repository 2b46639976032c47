"""The tokens of a formula without what only lays it out."""

import re
from collections.abc import Sequence

from symrank.documents.source.chains import QUESTIONED, RELATIONS, ROW, plain
from symrank.documents.source.tokens import Token, names, spelt
from symrank.language.latex.vocabulary import SPACES

_TRANSPARENT = re.compile(r"\\(begin|end)\{(split|aligned|gathered|multlined|alignedat|subequations|lgathered)\}")
_NOTHING = names(r"""
    \nonumber \notag \displaystyle \textstyle \qedhere \qed \allowbreak \displaybreak \hline \nobreak \par
""")
_DROPPED = (r"\label", r"\vspace", r"\index", r"\phantom", r"\hphantom", r"\vphantom", r"\footnote", r"\color")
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
        if text == r"\displaybreak" and re.fullmatch(r"\[\d\]", "".join(t.text for t in tokens[at : at + 3])):
            at += 3
        elif text in (*_DROPPED, r"\hspace", r"\begin{alignedat}"):
            kept += [token._replace(text=r"\quad")] * (text == r"\hspace")
            at = after_group(tokens, at)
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
        elif last + text in ("<<", ">>", "==", r"\not=", r"\not\in"):
            merged = {"<<": r"\ll", ">>": r"\gg", "==": "=", r"\not=": r"\ne", r"\not\in": r"\notin"}
            kept[-1] = token._replace(text=merged[last + text])
        elif text == "}" and last == "{" and (len(kept) < 2 or kept[-2].text in RELATIONS | {"&", " "}):
            del kept[-1]
        elif text == "}" and len(kept) > 1 and kept[-2].text == "{" and plain(kept[-1]) in RELATIONS - {r"\to"}:
            del kept[-2]
        elif text in (ROW, r"\cr", r"\newline"):
            kept.append(token._replace(text=ROW))
            if option := re.match(r"\*?\[-?[\d.]+ ?\\?[a-z]+\]|\*", "".join(t.text for t in tokens[at : at + 9])):
                at += next(n for n in range(10) if "".join(t.text for t in tokens[at : at + n]) == option[0])
        elif text not in _NOTHING and not _TRANSPARENT.fullmatch(text) and not (text == last == " "):
            kept.append(token)
    return kept


def _code_span(tokens: Sequence[Token], at: int) -> int:
    """The end of #name#, which books on programming use for a variable of the code."""
    return next((end for end in range(at + 1, min(at + 20, len(tokens))) if tokens[end].text == "#"), 0)


def is_blank(token: Token) -> bool:
    return token.text in (" ", "&", r"\!", *SPACES)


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
