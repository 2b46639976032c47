"""A formula split into its chains, and the words between them."""

import re
from collections.abc import Iterator, Sequence

from symrank.documents.source.chains import OPERATORS, RELATIONS, ROW, Chain, Piece, plain
from symrank.documents.source.cleaning import after_group, cleaned, contents, is_blank, unboxed
from symrank.documents.source.tokens import Token, names
from symrank.language.latex.vocabulary import SPACES, TEXTS

_OPENERS = names(r"{ ( [ \{ \lfloor \lceil \langle")
_CLOSERS = names(r"} ) ] \} \rfloor \rceil \rangle")
_CONNECTIVES = {
    **dict.fromkeys((r"\implies", r"\therefore"), "so"), r"\iff": "iff", r"\Leftarrow": "iff", r"\forall": "for all",
    r"\exists": "there exists", r"\land": "and", r"\lor": "or", r"\because": "since", r"\leadsto": "so",
    r"\impliedby": "iff", r"\Longleftarrow": "iff",
}  # fmt: skip
_WIDE = (r"\quad", r"\qquad", r"\hfill")
_WORDS = re.compile(
    r"\b(for|if|and|or|where|when|whenever|with|as|since|by|so|then|otherwise|all|is|are|on|in|at|such|thus|hence|"
    r"because|using|provided|i\.e|s\.t|let|from|subject|implies|iff|but|we|the|of|to|given|while|unless)\b",
    re.I,
)


def _is_gap(tokens: Sequence[Token]) -> bool:
    return all(is_blank(token) or token.text in ",.;" for token in tokens)


class _Splitter:
    def __init__(self, tokens: list[Token], is_displayed: bool, nesting: int) -> None:
        self.tokens, self.is_displayed, self.nesting = tokens, is_displayed, nesting
        self.pieces: list[Piece] = []
        self.chain: Chain | None = None  # the one being written
        self.first_in_row: Chain | None = None  # the one that a row which starts with a sign goes on with
        self.starts_row = True
        self.colons = sum(token.text in (":", r"\colon") for token in tokens)
        self.following = self._next_visible()

    def _next_visible(self) -> list[int]:
        following, index = [0] * len(self.tokens), len(self.tokens)
        for at in reversed(range(len(self.tokens))):
            following[at] = index
            index = index if is_blank(self.tokens[at]) else at
        return following

    def _after(self, at: int) -> str:
        index = self.following[at]
        return plain(self.tokens[index]) if index < len(self.tokens) else ""

    @property
    def _is_complete(self) -> bool:
        side = [plain(t) for t in self.chain.sides[-1][-4:] if not is_blank(t)] if self.chain else []
        return bool(side) and side[-1] not in OPERATORS

    def _has_relation_ahead(self, at: int) -> bool:
        """Before the end of this row or clause, and outside braces."""
        depth = 0
        for token in self.tokens[at : at + 600]:
            text = plain(token)
            depth += (text == "{") - (text == "}")
            if depth == 0 and (text in RELATIONS or text == ROW):
                return text != ROW
        return False

    def _add(self, token: Token) -> None:
        if self.chain is None:
            if is_blank(token):
                return
            self.chain = Chain(is_displayed=self.is_displayed, is_remark=not self.starts_row or self.nesting > 0)
            self.pieces.append(self.chain)
            self.first_in_row = self.chain if self.starts_row else self.first_in_row
        self.starts_row = self.starts_row and is_blank(token)
        if self.chain.sides[-1] or not is_blank(token):
            self.chain.sides[-1].append(token)

    def _sign(self, token: Token) -> None:
        if self.chain is None:
            self.chain = self.first_in_row
        if self.chain is None:
            self.chain = self.first_in_row = Chain(is_displayed=self.is_displayed)
            self.pieces.append(self.chain)
        self.starts_row = False
        self.chain.signs.append(token)
        self.chain.sides.append([])

    def _say(self, *pieces: Piece) -> None:
        self.pieces += pieces
        self.chain = None

    def _row(self, at: int) -> None:
        after = self._after(at)
        goes_on = after in RELATIONS or after in OPERATORS or not self._has_relation_ahead(at + 1)
        main = self.first_in_row
        if after == "-" and self._has_relation_ahead(at + 1) and main and main.signs:
            goes_on = False
        is_open = self.chain is not None and not (self._is_complete and self.chain.signs)
        if not is_open:
            self.chain = main if goes_on and after not in (*TEXTS, r"\intertext", "") else None
            self.pieces += [] if goes_on else [";"]
        self.starts_row = True

    def _continues_product(self, at: int) -> bool:
        """For a row with no sign at all: it is indented, or else no later row takes it for a left side."""
        if any(token.text in _WIDE for token in self.tokens[at : min(self.following[at], at + 20)]):
            return True
        ahead = range(at, min(at + 600, len(self.tokens)))
        end = next((index for index in ahead if self.tokens[index].text == ROW), None)
        return end is None or self._after(end) not in RELATIONS

    def _is_prose(self, at: int, end: int) -> bool:
        inside = contents(self.tokens, at + 1, end)
        text = "".join(token.text for token in inside)
        if self.tokens[at].text in (r"\tag", r"\intertext", r"\shortintertext") or _is_gap(inside):
            return True
        if re.fullmatch(r"\s*\(?\s*mod\s*", text):
            return False
        if re.match(r"\s*[A-Z]", text) and self.chain is None and self._after(end - 1) in RELATIONS:
            return False  # "Volume of a ball" is a side
        stands_apart = self.chain is None and " " in text.strip() and self._after(end - 1) not in RELATIONS
        is_word = _WORDS.search(text) or re.fullmatch(r" [a-z, ]{3,} ", text)
        is_aside = re.fullmatch(r"\s*\(.+\)\W*", text) and not re.match(r"\W*mod\b", text)  # such as (regroup)
        is_free = self._is_complete and self.chain and self.chain.signs and self._after(end - 1) in ("", ROW)
        if is_aside and (is_free or (self.starts_row and self.first_in_row and self._after(end - 1) in RELATIONS)):
            return True
        return bool(is_word and (self._is_complete or not self.chain)) or "$" in text or stands_apart

    def _is_script(self, at: int) -> bool:
        """As the sign in O_≤ is."""
        before = [token.text for token in self.tokens[max(at - 2, 0) : at] if token.text != " "]
        return before[-1:] in (["_"], ["^"]) and self.tokens[at].text != " "

    def _prose(self, tokens: list[Token]) -> Iterator[Piece]:
        run: list[Token] = []
        in_math = False
        for token in [*tokens, Token("$", "", 0)]:
            if token.text not in ("$", r"\(", r"\)"):
                run.append(token)
                continue
            yield from (
                split(run, False, self.nesting + 1) if in_math else [" ".join(t.text for t in run if t.text != " ")]
            )
            run, in_math = [], not in_math

    def _bracketed_remark(self, at: int) -> int | None:
        """The end of a condition in brackets, as in `\\quad (n \\ge 1)`."""
        depth, has_relation = 0, False
        at = self.following[at] if self._after(at) == "(" and self.tokens[at].text == r"\left" else at
        for index in range(at, min(at + 120, len(self.tokens))):
            text = plain(self.tokens[index])
            depth += (text in _OPENERS) - (text in _CLOSERS)
            has_relation |= (depth == 1 and text in RELATIONS) or (text in TEXTS and index < at + 3)
            if depth == 0:
                is_last = has_relation and self._after(index) in ("", ".", ",", ROW, ";")
                return index if is_last or self._after(at) in (r"\forall", r"\exists") else None
        return None

    def run(self) -> list[Piece]:
        tokens, at, depth, braces, boxes, after_gap = self.tokens, 0, 0, 0, 0, False
        while at < len(tokens):
            token, text = tokens[at], plain(tokens[at])
            is_apart = self.chain is None or (after_gap and self._is_complete and bool(self.chain.signs))
            if text in ("&", ROW) and depth > 0 and not boxes and not braces:
                pass  # a bracket that is closed in a later row
            elif depth > 0 or boxes or self._is_script(at):
                self._add(token)
            elif text == r"\vdots":
                pass  # rows are left out
            elif text in ("(", r"\left") and is_apart and self.nesting < 3 and (end := self._bracketed_remark(at)):
                first, last = (self.following[at], end - 1) if text == r"\left" else (at, end)
                self._say(*split(tokens[first + 1 : last], False, self.nesting + 1))
                at, text = end, ""
            elif text in (*TEXTS, r"\tag", r"\intertext", r"\shortintertext") and self.nesting < 3:
                end = after_group(tokens, at + 1)
                if self._is_prose(at, end) or (is_apart and self.chain):
                    self._say(*self._prose(contents(tokens, at + 1, end)))
                    self.starts_row |= text.endswith("intertext")
                else:
                    for each in tokens[at:end]:
                        self._add(each)
                at = end - 1
            elif text in RELATIONS and not (self.chain and self.chain.sides[-1][-1:] == [token._replace(text=r"\not")]):
                self._sign(token)
            elif text == ROW:
                self._row(at)
            elif text in (":", r"\colon") and self._ends_quantifier():
                self._say(":")
            elif text in (":", r"\colon") and self._is_label():
                self.pieces.pop()
                self.starts_row = self.chain is self.first_in_row
                self._say(":")
            elif text in _CONNECTIVES:
                self._say(_CONNECTIVES[text])
            elif text in (",", ";", ".") and self._ends_clause(at):
                self._say(text)
            elif text in _WIDE or text == "&":
                is_gap = self._is_complete and self.chain and (self.chain.signs or text != "&")
                is_gap = is_gap and not (self.starts_row and self._continues_product(at))
                if is_gap and self._after(at) not in RELATIONS | OPERATORS | {ROW, r"\pmod", r"\mod", r"\bmod"}:
                    self._say(*[";"] * (text == "&" and self._has_relation_ahead(at)))
            else:
                self._add(token)
            boxes += text.startswith(r"\begin{") - text.startswith(r"\end{")
            braces += (text == "{") - (text == "}")
            depth = max(depth + (text in _OPENERS) - (text in _CLOSERS), 0)
            after_gap = text in SPACES or (after_gap and text == " ")
            at += 1
        return self.pieces

    def _ends_quantifier(self) -> bool:
        return any(piece in ("for all", "there exists") for piece in self.pieces[-4:])

    def _is_label(self) -> bool:
        """Whether what stands before a colon is a name, as in H_0: x < 0, and no part of a ratio."""
        is_only = self.colons == 1 and self.chain is not None and self.pieces[-1] is self.chain
        return is_only and self.chain is not None and not self.chain.signs and not self.chain.sides[0][0].text.isdigit()

    def _ends_clause(self, at: int) -> bool:
        text, after = self.tokens[at].text, self._after(at)
        before = self.tokens[at - 1].text if at else ""
        touching = self.tokens[at + 1].text if at + 1 < len(self.tokens) else ""
        if text == ".":
            return (
                before not in (r"\left", r"\right", ".")
                and touching != "."
                and not after[:1].isdigit()
                and (self.tokens[max(at - 2, 0)].text not in (r"\left", r"\right") or before != " ")
            )
        if after in ("", ROW) or text == ";" or self.chain is None:
            return True
        if not self.chain.signs or (before.isdigit() and touching.isdigit()):
            return False  # a, b > 0; or 10,000
        if touching in _WIDE or after in TEXTS or after in _CONNECTIVES:
            return True
        rest = self.tokens[at + 1 : at + 200]
        gap = next((index for index, token in enumerate(rest) if token.text in (*_WIDE, ",", *TEXTS)), len(rest))
        is_bound = plain(self.chain.signs[-1]) in ("<", r"\le") and len(self.chain.signs) == 1
        is_list = (
            is_bound
            and len(self.chain.sides[-1]) <= 2
            and self.chain.sides[0][:1]
            and self.chain.sides[0][0].text.isdigit()
        )
        if is_list and gap > 0 and rest[0].text not in SPACES and not any(t.text.isdigit() for t in rest[:2]):
            return False  # 0 < a, b < 1
        ends_list = gap < len(rest) and rest[gap].text == "," and self.tokens[self.following[at]].text[0].isalpha()
        return (
            any(plain(token) in RELATIONS for token in rest[: len(rest) if ends_list else gap])
            or not "".join(token.text for token in rest[:gap]).strip()
        )


def split(tokens: Sequence[Token], is_displayed: bool, nesting: int = 0) -> list[Piece]:
    pieces = _Splitter(unboxed(cleaned(tokens)), is_displayed, nesting).run()
    for side in (side for piece in pieces if isinstance(piece, Chain) for side in piece.sides):
        while side and is_blank(side[-1]):
            side.pop()
    return [piece for piece in pieces if isinstance(piece, str) or piece.signs or piece.sides[0]]


def broken(tokens: Sequence[Token], fault: str) -> list[Piece]:
    """A formula that cannot be split with care still has a link at each relation outside its subscripts."""
    chain = Chain(fault=fault)
    for token in cleaned(tokens):
        in_subscript = any(each.text == "_" for each in chain.sides[-1][-3:-2])
        if plain(token) in RELATIONS and not in_subscript:
            chain.signs.append(token)
            chain.sides.append([])
        elif token.text not in ("&", ROW):
            chain.sides[-1].append(token)
    return [chain] if chain.signs else []
