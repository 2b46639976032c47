"""The body of a document as sentences of words and chains, each with its place in the document's outline."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from symrank.documents.source.chains import OPERATORS, ROW, Chain, Piece, plain
from symrank.documents.source.expansion import Expansion
from symrank.documents.source.splitting import broken, split
from symrank.documents.source.tokens import DIRECTIVE, PARAGRAPH, Token, names

MAX_FORMULA = 20_000  # tokens
_MAX_PIECES, _MAX_DEPTH = 400, 30
_DISPLAYS = re.compile(
    r"\\begin\{(equation|align|gather|multline|eqnarray|flalign|x*alignat|displaymath|math|dmath|IEEEeqnarray|empheq)\*?\}"
)
_UNREAD = re.compile(r"\\begin\{(tikzpicture|tikzcd|picture|pspicture|thebibliography|axis|asy|circuitikz|forest)\*?\}")
_OPENERS = {"$": ("$",), "$$": ("$", "$"), r"\]": (r"\[",)}
_HEADINGS = (r"\part", r"\chapter", r"\section", r"\subsection", r"\subsubsection")
_SILENT = names(r"""
    \label \index \includegraphics \vspace \hspace \bibliography \bibliographystyle \setlength \setcounter \color
    \hypersetup \tikzset \lstset \pgfplotsset \glsadd \todo \addcontentsline \markboth \textcolor
""")
_REFERENCE = re.compile(r"\\(\w*ref|cite\w*)")
_ABBREVIATIONS = names(r"e g i cf eq eqs eqn fig resp vs al thm sec p pp viz w r t s l o a no ch prop")
_CONTINUES = frozenset(("here", "where", "valid"))
# What an environment's name or heading starts with -> its kind.
_KINDS = {
    "definition": "def|dfn|notation|convention|assum", "proof": "proof|pf|dem|bew|preuve|sol",
    "theorem": "th[emé]|lem|prop|cor|claim|fact|obs|satz|teo", "question": "conj|quest|exer|prob|hw|quiz",
    "code": "algo|pseudo|procedure", "table": "tabular|longtable",
    "layout": "center|document|flush|minipage|small|footnotesize|quot|subequations|multicols|sloppy|samepage",
}  # fmt: skip


@dataclass(eq=False)
class Sentence:
    pieces: list[Piece]
    scope: tuple[int, ...]  # its section, and the environments and items around it; a proof lies in its theorem
    kinds: tuple[str, ...]  # of each of those
    paragraph: int
    directives: list[Token] = field(default_factory=list)

    @property
    def chains(self) -> list[Chain]:
        return [piece for piece in self.pieces if isinstance(piece, Chain)]


class Scanner:
    def __init__(self, expansion: Expansion) -> None:
        self.expansion, self.stream = expansion, expansion.stream
        self._numbers = count(1)
        self._outline: list[tuple[int, str, str]] = [(0, "section", "")]  # number, kind and environment
        self._theorem: int | None = None  # the one that has just ended
        self._paragraph = 0
        self._pieces: list[Piece] = []
        self._directives: list[Token] = []
        self._stopped = False  # a full stop was seen, and the next word decides
        self._ready: list[Sentence] = []
        self._skip_next = False
        self._recent: list[Chain] = []  # those of the current line
        self._last_line = ("", 0)

    def preamble(self) -> list[Token]:
        """Read up to \\begin{document}, and return the directives on the way."""
        directives = []
        while (token := self.expansion.take()) and token.text != r"\begin{document}":
            directives += [token] * (token.text[0] == DIRECTIVE)
        return directives

    def sentences(self) -> Iterator[Sentence]:
        while token := self.expansion.take():
            if token.text == r"\end{document}":
                self.stream.leave()
            elif not token.file.endswith((".sty", ".cls")):
                self._read(token)
            if self._ready:
                yield from self._ready
                self._ready = []
        self._end_sentence()
        yield from self._ready

    def _read(self, token: Token) -> None:
        text = token.text
        if text[0] == DIRECTIVE:
            self._directive(token)
            return
        if text not in (" ", PARAGRAPH):
            self._last_line = (token.file, token.line)
        if text[0].isalnum():
            self._word(text)
        elif text == "$":
            following = self.stream.take()
            is_double = following is not None and following.text == "$"
            self.stream.put_back([following] if following and not is_double else [])
            self._formula("$$" if is_double else "$")
        elif text in ".?!":
            last = self._pieces[-1] if self._pieces else ""
            self._stopped |= not (isinstance(last, str) and (last in _ABBREVIATIONS or last.isdigit()) and text == ".")
            self._pieces += ["?"] * (text == "?")
        elif text in ",;:()":
            self._pieces.append(text)
        elif text == "&":
            self._end_sentence()
        elif text[0] == "\\":
            self._command(token)

    def _word(self, word: str) -> None:
        last = self._pieces[-1] if self._pieces else ""
        self._stopped |= isinstance(last, Chain) and last.is_displayed  # many authors leave its full stop out
        if (self._stopped and word.lower() not in _CONTINUES and not word.islower()) or len(self._pieces) > _MAX_PIECES:
            self._end_sentence()
        if word == "Proof" and self._theorem and not self._pieces:
            self._outline += [(self._theorem, "theorem", ""), (next(self._numbers), "proof", "")]
            self._theorem = None
        self._stopped = False
        self._pieces.append(word.lower())

    def _command(self, token: Token) -> None:
        text, stream = token.text, self.stream
        if text in (r"\[", r"\("):
            self._formula(r"\]" if text == r"\[" else r"\)")
        elif display := _DISPLAYS.fullmatch(text):
            if display[1].endswith(("alignat", "IEEEeqnarray", "empheq")):
                stream.option()
                stream.argument()
            self._formula(text.replace("begin", "end", 1))
        elif text == r"\ensuremath":
            dollar = token._replace(text="$")
            stream.put_back([dollar, token._replace(text=" "), *stream.argument(), dollar])
        elif text == PARAGRAPH:
            # A display is often set apart from its own sentence by blank lines.
            last = self._pieces[-1] if self._pieces else ""
            self._stopped |= isinstance(last, Chain)
            self._paragraph += self._stopped
        elif text in _HEADINGS:
            self._end_sentence()
            self._outline, self._theorem = [(next(self._numbers), "section", "")], None
            self._paragraph += 1
            stream.skips("*")
            stream.option()
            stream.put_back([*stream.argument(), token._replace(text="&")])  # the title is a sentence of its own
        elif text in (r"\item", r"\task"):
            self._close("item", only_innermost=True)
            self._open("item", "item")
        elif _UNREAD.fullmatch(text):
            while (inner := stream.take()) and not (inner.text == r"\end" and f"{{{stream.word()}}}" == text[6:]):
                pass
        elif text.startswith(r"\begin{"):
            self._begin(text[7:-1])
        elif text.startswith(r"\end{"):
            self._close(text[5:-1])
        elif text in _SILENT or _REFERENCE.fullmatch(text):
            stream.skips("*")
            stream.option()
            stream.argument()
            self._pieces += ["§"] * (text not in _SILENT)
        elif text == "\\\\" and self._outline[-1][1] in ("table", "code"):
            self._end_sentence()

    def _begin(self, name: str) -> None:
        heading = re.sub(r"\\\w+|\W", "", self.expansion.macros.theorems.get(name, "")).lower()
        spellings = (heading, name.lower().removeprefix("my"))
        kind = next((kind for each in spellings for kind, start in _KINDS.items() if re.match(start, each)), "other")
        if kind == "layout":
            return
        if kind in ("theorem", "definition", "question") or heading:
            self._end_sentence()
            while self._outline[-1][2] == "" and len(self._outline) > 1:  # a proof that no environment ends
                self._outline.pop()
        if kind == "proof" and self._theorem:
            self._open("theorem", name, self._theorem)
            self._open(kind, "")
        else:
            self._open(kind, name)

    def _open(self, kind: str, name: str, number: int | None = None) -> None:
        self._end_sentence()
        self._paragraph += 1
        if len(self._outline) < _MAX_DEPTH:
            self._outline.append((number or next(self._numbers), kind, name))

    def _close(self, name: str, *, only_innermost: bool = False) -> None:
        open_ones = [each for *_, each in self._outline]
        if name in (open_ones[-1:] if only_innermost else open_ones) and name:
            self._end_sentence()
            self._paragraph += 1
            at = len(open_ones) - 1 - open_ones[::-1].index(name)
            number, kind, _ = self._outline[at]
            is_stated = kind in ("theorem", "question") and self._outline[-1][1] != "proof"
            self._theorem = number if is_stated else None
            del self._outline[at:]

    def _end_sentence(self) -> None:
        if self._pieces or self._directives:
            numbers, kinds, _ = zip(*self._outline, strict=True)
            self._ready.append(Sentence(self._pieces, numbers, kinds, self._paragraph, self._directives))
        self._pieces, self._directives, self._stopped = [], [], False

    def _directive(self, token: Token) -> None:
        ends_a_line = self._last_line == (token.file, token.line)
        if token.text[1:].strip().lower() != "skip":
            if self._stopped and not ends_a_line:
                self._end_sentence()
            self._directives.append(token)
        elif ends_a_line:
            for chain in self._recent:
                chain.is_skipped |= any(side and side[-1].line == token.line for side in chain.sides)
        else:
            self._skip_next = True

    def _formula(self, closer: str) -> None:
        if (self._stopped and closer in ("$", r"\)")) or len(self._pieces) > _MAX_PIECES:
            self._end_sentence()
        self._stopped = False
        tokens, fault = self._tokens_until(closer)
        pieces = broken(tokens, fault) if fault else split(tokens, closer not in ("$", r"\)", r"\end{math}"))
        chains = [piece for piece in pieces if isinstance(piece, Chain)]
        if chains and not chains[0].sides[0] and not fault:
            # It starts with a sign, and so goes on from the formula before.
            is_displayed, before = chains[0].is_displayed, self._pieces[-40 if chains[0].is_displayed else -1 :]
            earlier = [each for each in before if isinstance(each, Chain) and each.signs and not each.is_remark]
            chains[0].sides[0] = earlier[-1].sides[-1] if earlier and earlier[-1].is_displayed == is_displayed else []
        if any(chain.signs for chain in chains):
            for chain in chains:
                chain.is_skipped = self._skip_next
            self._skip_next = False
        self._recent = [*self._recent[-50:], *chains]
        for piece in pieces:
            self._pieces += re.findall(r"[^\W_]+|[,;:()]", piece.lower()) if isinstance(piece, str) else [piece]
        self._stopped = bool(pieces) and isinstance(pieces[-1], str) and pieces[-1].endswith(".")

    def _goes_on(self, tokens: list[Token], closer: str) -> bool:
        """Whether the formula is cut in two, as $a +$ $b$ is. If so, the opening of its second part is taken."""
        opener = _OPENERS.get(closer, ())
        taken: list[Token] = []
        visible: list[str] = []
        while opener and len(visible) <= len(opener) and len(taken) < 8 and (token := self.stream.take()):
            taken.append(token)
            visible += [plain(token)] * (token.text != " ")
            if tuple(visible[: len(opener)]) != opener[: len(visible)]:
                break
        last = next((plain(token) for token in reversed(tokens) if token.text != " "), "")
        goes_on = tuple(visible[:-1]) == opener != () and visible[-1] != "$" and bool(last)
        goes_on = goes_on and (last in OPERATORS or last == "=" or visible[-1] in ("+", "*"))
        self.stream.put_back(taken[-1:] if goes_on else taken)
        if goes_on and closer != "$":
            tokens.append(taken[-1]._replace(text=ROW))
        return goes_on

    def _tokens_until(self, closer: str) -> tuple[list[Token], str | None]:
        """A formula ends with its paragraph at the latest, so that a fault in it costs nothing else."""
        tokens: list[Token] = []
        depth, cases, text_depths, fault = 0, 0, list[int](), None
        self.expansion.in_math = True
        while token := self.expansion.take():
            text = token.text
            if text[0] == DIRECTIVE:
                self._skip_next |= text[1:].strip().lower() == "skip"
                self._directives += [token] * (text[1:].strip().lower() != "skip")
                continue
            self._last_line = (token.file, token.line)
            cases += (text == r"\begin{cases}") - (text == r"\end{cases}")
            is_nested = text == "$" and (text_depths or (cases > 0 and closer == "$$"))
            if text == closer[: len(text)] and text in (closer, "$") and not is_nested:
                if closer == "$$":
                    self.stream.skips("$")
                if self._goes_on(tokens, closer):
                    continue
                tokens += [token._replace(text=r"\%")] * (closer == "$" and self.stream.skips(r"\%"))
                break
            is_over = text in (r"\end{document}", r"\[", *_HEADINGS) or _DISPLAYS.fullmatch(text)
            if is_over or (text == PARAGRAPH and not closer.startswith(r"\end")) or len(tokens) > MAX_FORMULA:
                self.stream.put_back([token])
                too_long = f"the formula is longer than the limit of {MAX_FORMULA:,} tokens"
                fault = too_long if len(tokens) > MAX_FORMULA else "the formula is never closed"
                break
            if text == "{" and any(
                re.match(r"\\(text|[mhf]box|tag|\w*intertext|emph|foot)", t.text) for t in tokens[-2:]
            ):
                text_depths.append(depth)
            depth += (text == "{") - (text == "}")
            if text_depths and depth <= text_depths[-1]:
                text_depths.pop()
            fault = fault or ("its braces are not balanced" if depth < 0 else None)
            tokens.append(token)
        else:
            fault = "the formula is never closed"
        self.expansion.in_math = False
        return tokens, fault or ("its braces are not balanced" if depth else None)
