"""Tokens to rows of atoms, as TeX would group them."""

import re
from dataclasses import replace

from symrank.language.latex import vocabulary as words
from symrank.language.latex.bars import MAX_NESTING, pair_bars
from symrank.language.latex.context import Unreadable
from symrank.language.latex.nodes import COMMAND, GROUP, LETTER, NUMBER, SIGN, WORD, Node, Row, find, has, unbraced
from symrank.language.latex.tokens import BLANK, SPACED, TOUCHING, Token, after_argument, tokenize

_CLOSING = {closer for closers in words.CLOSERS.values() for closer in closers}
_SWITCHES = (r"\rm", r"\it", r"\tt", r"\bf", r"\cal", r"\sf")
_INFIXES = {r"\over": r"\frac", r"\choose": r"\binom"}
_PLAIN_ENVIRONMENT = re.compile(r"\\begin\{(aligned|split|gathered|multlined|equation|align)\*?\}")
_KNOWN_SIGNS = {*words.OTHER_SIGNS, *words.RELATIONS, *words.CONNECTIVES, *words.ADDING, *words.BIG_OPERATORS}
_REPEATING = (r"\overline", r"\bar", r"\dot")
_DIGITS = frozenset("0123456789")


def lay_out(source: str, *, strict: bool) -> Row:
    row = _Layout(tokenize(source, strict=strict), strict).row(None)
    while row and row[-1].sign in (".", ",", ";"):
        row.pop()
    return unbraced(row)


class _Layout:
    def __init__(self, tokens: list[Token], strict: bool) -> None:
        self.tokens, self.strict = tokens, strict
        self.at = self.nesting = 0
        self.keeps_breaks = False

    def ahead(self, distance: int = 0) -> str:
        return self.tokens[self.at + distance].text if self.at + distance < len(self.tokens) else ""

    def take(self) -> Token:
        self.at += 1
        return self.tokens[self.at - 1]

    def row(self, opener: Token | None, closers: tuple[str, ...] = ()) -> list[Node]:
        """Up to the closing bracket, which is taken too."""
        row: list[Node] = []
        while (text := self.ahead()) not in closers:
            if not text and not opener:
                break
            if text == "]" and self.ahead(1) in ("_", "^") and row:  # F(x)]_a^b
                row.append(Node(SIGN, "|", self.take().start))
                continue
            if not text or (text in _CLOSING and text != r"\rvert") or text.startswith(r"\end{"):
                if opener:
                    raise Unreadable("this bracket is not closed", opener.start)
                raise Unreadable("this bracket closes nothing", self.take().start)
            if not self.strict and (binomial := self.prescripted(row)):
                row.append(binomial)
            elif text in ("^", "_", "'"):
                self.script(row)
            elif text in ("&", "\\\\") and not self.keeps_breaks:
                self.take()
            elif text in _DIGITS or (text == "." and self.ahead(1) in _DIGITS):
                row.append(self.numeral())
            else:
                row += _spliced(self.atom(), scripted=self.ahead() in ("^", "_", "'"))
        self.at += bool(opener)
        for bar in (r"\|", "|"):
            row = pair_bars(row, bar, strict=self.strict) if has(row, (bar,)) else row
        if (at := find(row, _INFIXES)) < len(row):
            return [Node(COMMAND, _INFIXES[row[at].text], row[0].start, rows=[row[:at], row[at + 1 :]])]
        return row

    def numeral(self) -> Node:
        """Its text keeps any comma that may part thousands, since that may also part a list."""
        before, first = self.tokens[self.at - 1].text if self.at else "", self.take()
        text = [first.text]
        has_point, run = first.text == ".", 1
        while sign := self.ahead():
            gap = self.tokens[self.at].gap
            if sign in _DIGITS and (
                gap == TOUCHING or (gap <= SPACED and (has_point or (run and run % 10 == 0) or self.thousand_at(0)))
            ):
                run += 1
            elif sign == "." and not has_point and self.ahead(1) in _DIGITS:
                has_point = True
            elif sign == "," and not has_point and run <= 3 and first.text != "0" and self.thousand_at(1, TOUCHING):
                run = 0
            elif [self.ahead(i) for i in range(3)] == ["{", ",", "}"] and self.ahead(3) in _DIGITS and not has_point:
                has_point = first.text == "0" or not self.thousand_at(3)
                self.at += 2
                sign, run = "." * has_point, 0
            else:
                break
            self.take()
            text.append(sign)
        node = Node(NUMBER, "".join(text), first.start, first.gap)
        if not has_point and self.ahead() == "." and self.ahead(1) in (*_REPEATING, "=", "+", "-", ")", "}"):
            has_point = bool(self.take())
        if has_point and self.ahead() in _REPEATING and _DIGITS & {self.ahead(1), self.ahead(2)}:
            node.rows = [self.argument(self.take())]  # the digits that repeat
        is_scaled = self.ahead() in ("e", "E") and _DIGITS & {self.ahead(1), self.ahead(2) * (self.ahead(1) == "-")}
        if (
            is_scaled
            and all(t.gap == TOUCHING for t in self.tokens[self.at : self.at + 2])
            and (has_point or self.ahead(1) != "-" or node.text == "1")
        ):
            if self.strict or not (has_point or node.text == "1") or before in ("/", "^"):
                raise Unreadable(r"1e3 reads two ways: write 1 \cdot 10^{3}, or put \cdot before e", first.start)
            self.spell_out_scale()
        return node

    def spell_out_scale(self) -> None:
        """The e-5 of 1.2e-5 as a power of ten."""
        end = 2
        while self.ahead(end) in _DIGITS:
            end += 1
        mark, *power = self.tokens[self.at : self.at + end]
        opening = [mark._replace(text=text) for text in "*10^{"]
        self.tokens[self.at : self.at + end] = [*opening, *power, mark._replace(text="}")]

    def thousand_at(self, distance: int, widest: int = SPACED) -> bool:
        """Whether exactly three digits stand together there."""
        tokens = self.tokens[self.at + distance : self.at + distance + 4]
        together = [t.text in _DIGITS and t.gap <= (TOUCHING if i else widest) for i, t in enumerate(tokens)]
        return together in ([True] * 3, [True] * 3 + [False])

    def prescripted(self, row: Row) -> Node | None:
        """{}^nC_k. The script of another such symbol is no script of the atom before it either."""
        start = self.at + 2 * (self.ahead() + self.ahead(1) == "{}")
        token = self.tokens[min(start, len(self.tokens) - 1)]
        if token.text not in ("^", "_") or start + 3 >= len(self.tokens):
            return None
        if (
            row
            and row[-1].sign not in (*words.ADDING, *words.RELATIONS, "*", "/")
            and start == self.at
            and token.gap < SPACED
        ):
            return None
        end = after_argument(self.tokens, start + 1)
        symbol = "".join(each.text for each in self.tokens[end : end + 2])
        if symbol not in ("C_", "P_", "F_") or (row and row[-1].sign in words.BIG_OPERATORS):
            return None
        if symbol != "C_":
            raise Unreadable("a script before a letter is not read", token.start)
        self.at = start + 1
        above = self.argument(token)
        self.at += 2
        return Node(COMMAND, r"\binom", token.start, rows=[above, self.argument(token)])

    def script(self, row: list[Node]) -> None:
        token = self.take()
        is_in_script = self.at > 2 and self.tokens[self.at - 3].text in ("^", "_")
        if not row and is_in_script and token.text != "^":  # x^{'} and n_{_k} are tricks of layout
            row += [Node(SIGN, r"\prime", token.start)] if token.text == "'" else self.argument(token)
            return
        if not row:
            raise Unreadable("a script stands on nothing", token.start)
        node = row[-1]
        if token.text == "'":
            node.primes += 1
            return
        was_digit = self.ahead() in _DIGITS
        script = self.argument(token)
        goes_on = self.ahead() in _DIGITS and self.tokens[self.at].gap == TOUCHING
        is_base = node.is_word("log") and self.ahead(1) in (
            "",
            "=",
            "+",
            "-",
            "}",
            ")",
        )  # \log_28 has no other argument
        if self.strict and goes_on and (was_digit or [part.sign for part in script] == ["-"]) and not is_base:
            raise Unreadable(f"x{token.text}23 reads two ways: put braces around the script", token.start)
        while script and script[0].sign == r"\prime":
            node.primes, script = node.primes + 1 + script[0].primes, script[1:]
        if script:
            side = "above" if token.text == "^" else "below"
            if getattr(node, side) is not None or (node.is_braced and node.above is not None):
                if not node.is_braced:
                    raise Unreadable("a double script reads two ways: add braces", token.start)
                node = row[-1] = Node(GROUP, "{", node.start, node.gap, [[node]], "}")
            setattr(node, side, script)

    def argument(self, owner: Token) -> Row:
        if not self.ahead() or self.ahead() in (*_CLOSING, "^", "_", "&"):
            raise Unreadable(f"{owner.text} lacks an argument", owner.start)
        if self.ahead() in words.CLOSERS and self.ahead() != "{":
            raise Unreadable(f"{owner.text} takes the bracket alone: put braces around its argument", owner.start)
        return unbraced([self.atom()])

    def atom(self) -> Node:
        token = self.take()
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise Unreadable(f"the formula is nested more than {MAX_NESTING} deep", token.start)
        node = self.atom_from(token, Node(SIGN, token.text, token.start, token.gap))
        self.nesting -= 1
        return node

    def atom_from(self, token: Token, node: Node) -> Node:
        text = token.text
        if token.is_prose:
            return replace(node, kind=LETTER if len(text) == 1 else WORD, is_upright=True)
        if text in words.LETTERS or (text.isascii() and text.isalpha()):
            return replace(node, kind=LETTER, text=words.LETTERS.get(text, text))
        if text in words.USUAL_MACROS:
            return replace(node, kind=LETTER, text=words.USUAL_MACROS[text])
        if text in _DIGITS:
            return replace(node, kind=NUMBER)
        if text in words.CLOSERS:
            inside = self.row(token, words.CLOSERS[text])
            closer = self.tokens[self.at - 1].text
            return replace(node, kind=GROUP, text=text, rows=[inside], closer=closer)
        if text.startswith(r"\begin{"):
            return self.environment(token, node)
        if text in words.MARKS or text in words.UPRIGHT:
            return _styled(node, self.rest_of_group() if text in _SWITCHES else self.argument(token))
        if text in words.WRAPPERS:
            return self.wrapped(token, node)
        if text in words.ARITIES:
            return self.command(token, node)
        if text[1:] in words.NAMED:
            return replace(node, kind=WORD, text=text[1:], is_operator=True)
        if text in words.DIFFERENTIALS[: 4 if self.strict else None]:
            return replace(node, kind=LETTER, text="d", is_upright=True)
        if not self.strict and text[1:].isalpha() and text[0] == "\\" and text not in _KNOWN_SIGNS:
            rows = []  # it is a macro whose definition is not at hand
            while self.ahead() == "{":
                rows.append(self.atom().inside)
            return replace(node, kind=COMMAND, rows=rows, is_unknown=True)
        return replace(node, text="|") if text == r"\rvert" else node

    def rest_of_group(self) -> Row:
        row: list[Node] = []
        while self.ahead().isalpha() or self.ahead() in words.LETTERS or (not row and self.ahead() in ("{", "1")):
            row.append(self.atom())
        return unbraced(row)

    def wrapped(self, token: Token, node: Node) -> Node:
        self.at += self.ahead() == "*"
        opener, closer = words.WRAPPERS[token.text]
        inside = self.argument(token)
        is_labelled = opener == "{" and self.ahead() in ("^", "_")
        label = self.argument(self.take()) if is_labelled else ()
        counts = bool(label) and has(inside, (r"\dots",))  # anywhere else a label is only a remark
        return replace(node, kind=GROUP, text=opener, rows=[inside, label][: 1 + counts], closer=closer)

    def command(self, token: Token, node: Node) -> Node:
        option = [self.atom().inside] if token.text in (r"\sqrt", r"\xrightarrow") and self.ahead() == "[" else []
        outer, self.keeps_breaks = self.keeps_breaks, token.text == r"\substack"
        rows = [self.argument(token) for _ in range(words.ARITIES[token.text])] + option
        self.keeps_breaks = outer
        last, after = self.tokens[self.at - 1], self.tokens[self.at : self.at + 1]
        is_cut = last.text in _DIGITS and any(each.text in _DIGITS and each.gap == TOUCHING for each in after)
        if self.strict and is_cut and token.text == r"\sqrt":
            raise Unreadable(r"\sqrt12 reads two ways: put braces around the radicand", token.start)
        if token.text == r"\xrightarrow":
            return replace(node, text=r"\to", below=rows[0] or rows[-1] or None)
        if token.text == r"\underset" and len(rows[1]) == 1:
            (base,) = rows[1]
            return replace(base, below=rows[0]) if base.sign not in words.COMPARISONS else base
        return replace(node, kind=COMMAND, rows=rows)

    def environment(self, token: Token, node: Node) -> Node:
        is_plain = bool(_PLAIN_ENVIRONMENT.fullmatch(token.text))
        if is_plain and "ed}" in token.text and "".join(map(self.ahead, range(3))) in ("[t]", "[b]", "[c]"):
            self.at += 3
        if token.text in (r"\begin{array}", r"\begin{subarray}"):
            for _ in range(1 + (self.ahead() == "[")):  # where it stands, and its columns
                self.at = self.at + 3 if self.ahead() == "[" else after_argument(self.tokens, self.at)
        outer, self.keeps_breaks = self.keeps_breaks, not is_plain
        closer = token.text.replace("begin", "end", 1)
        inside = self.row(token, (closer,))
        self.keeps_breaks = outer
        if is_plain:
            return replace(node, kind=GROUP, text="{", rows=[inside], closer="}")
        return replace(node, kind=GROUP, rows=[inside], closer=closer)


def _styled(node: Node, inside: Row) -> Node:
    """What a font or an accent makes of its argument."""
    mark = words.MARKS.get(node.text)
    if len(inside) > 1 and mark in (None, "sf", "bold") and all(n.kind == LETTER and n.is_bare for n in inside):
        word = "".join(part.text for part in inside)
        if not any(part.gap > BLANK for part in inside[1:]) and len(word) == len(inside):
            is_operator = node.text == r"\operatorname"
            return replace(node, kind=WORD, text=word, is_upright=True, is_operator=is_operator)
    if len(inside) == 1 and inside[0].kind == LETTER and not (mark in ("bar", "hat", "tilde") and inside[0].above):
        name = f"{inside[0].text}_{mark}" if mark else inside[0].text
        upright = node.text in (r"\mathrm", r"\operatorname", r"\rm", r"\mathup")
        return replace(inside[0], text=name, start=node.start, gap=node.gap, is_upright=upright)
    if mark and len(inside) == 1 and inside[0].text == "1" and mark in ("bb", "bold"):
        return replace(node, kind=LETTER, text="one_bb", below=inside[0].below)
    if mark:
        return replace(node, kind=COMMAND, rows=[inside])
    if inside and inside[0].is_letter("d"):
        inside[0].is_upright = True
    return replace(node, kind=GROUP, text="{", rows=[inside], closer="}")


def _spliced(node: Node, *, scripted: bool) -> Row:
    """Braces stay only where they may hold something together."""
    if node.sign != "{" or len(node.rows) > 1:
        return [node]
    inside = node.inside
    if len(inside) == 1:
        return [replace(inside[0], is_braced=True, gap=max(node.gap, inside[0].gap))]
    is_differential = len(inside) == 2 and inside[0].is_letter("d") and inside[0].is_upright
    is_prose = any(part.kind == WORD and not part.is_operator for part in inside)
    is_part = not inside or has(inside, (*words.RELATIONS, ",")) or inside[-1].sign in (*words.ADDING, ":")
    return (
        inside if (is_part and not (scripted and inside)) or is_differential or (is_prose and not scripted) else [node]
    )
