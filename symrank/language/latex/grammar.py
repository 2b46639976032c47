"""Which reader takes each kind of row and of atom."""

from symrank.language.latex import (
    arithmetic,
    binders,
    brackets,
    calculus,
    functions,
    matrices,
    powers,
    relations,
    symbols,
)
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_big
from symrank.language.latex.nodes import COMMAND, GROUP, LETTER, NUMBER, WORD, Node, Row, sign_at, split, unbraced
from symrank.language.latex.state import State
from symrank.language.latex.tokens import TOUCHING
from symrank.language.latex.vocabulary import ADDING, RELATIONS
from symrank.language.terms import PI, Term

_COMMANDS = {r"\frac": "div", r"\binom": "binomial", r"\sqrt": "sqrt"}
_STRAY = {
    **dict.fromkeys(RELATIONS, "a comparison stands where a number is needed"),
    **dict.fromkeys(("|", r"\|"), "this bar has no partner"),
    **dict.fromkeys(("*", "/", "!", *ADDING), "a number or a letter is missing before this sign"),
    **dict.fromkeys(
        (r"\cup", r"\cap", r"\bigcup", r"\bigcap", r"\setminus", r"\emptyset", r"\varnothing"), "sets are not read"
    ),
    r"\dots": "the dots continue no sum or product",
    r"\pmod": r"\pmod needs a congruence, as in a \equiv b \pmod{m}",
    r"\forall": "a statement is for all values of its letters already: give their range as a condition",
    ",": "a comma stands within a number or a product",
}


class Reader(State):
    def whole(self, row: Row) -> Term:
        """A comparison if there is one, and otherwise a number."""
        owner = row[0] if row else Node(GROUP, "{", 0)
        return self.formula(row, owner) if relations.is_formula(row) else self.value(row, owner)

    def formula(self, row: Row, owner: Node) -> Term:
        return relations.read_formula(self, row, owner)

    def value(self, row: Row, owner: Node) -> Term:
        row = unbraced(row)
        if not row:
            raise Unreadable("a number or a letter is missing here", owner.start)
        if row[-1].sign == "|" and row[-1].below:
            return calculus.read_evaluated_sum(self, row)
        return arithmetic.read_sum(self, row)

    def factor(self, row: Row, at: int) -> tuple[Term, int]:
        node = row[at]
        self.step(node)
        if node.sign == r"\int":
            return calculus.read_integral(self, row, at)
        if is_big(node):
            return binders.read_big_operator(self, row, at)
        if found := calculus.read_derivative(self, row, at):
            return found
        if not self.strict and (found := matrices.read_determinant(self, row, at)):
            return found
        if node.is_unknown:
            term, at = symbols.read_unknown_command(self, row, at)
        elif node.kind == GROUP and not self.strict and (found := symbols.read_combination(self, row, at)):
            term, at = found
        elif node.kind == WORD:
            term, at = functions.read_word(self, row, at)
        elif node.kind == LETTER or node.sign == r"\#":
            term, at = symbols.read_letter(self, row, at)
        elif node.kind == GROUP:
            term, at = brackets.read_group(self, node, alone=len(row) == 1), at + 1
        else:
            term, at = self._atom(node), at + 1
        return self._with_suffixes(term, row, at)

    def _atom(self, node: Node) -> Term:
        if node.kind == NUMBER:
            return self.raised(self.numeral(node), node)
        if node.sign == r"\infty":
            return self.raised(self.apply(node, "oo"), node)
        if node.text == r"\binom" and not self.strict and len(items := split(node.rows[1], (",",))[0]) > 1:
            whole, *counts = (self.apply(node, "factorial", self.value(row, node)) for row in (node.inside, *items))
            return self.raised(self.apply(node, "div", whole, self.apply(node, "mul", *counts)), node)
        if node.text in _COMMANDS:
            parts = [self.value(row, node) for row in node.rows]
            is_root = node.text == r"\sqrt" and len(parts) == 2
            term = functions.root(self, node, *parts) if is_root else self.apply(node, _COMMANDS[node.text], *parts)
            return self.raised(term, node)
        if node.kind == COMMAND and node.text not in _STRAY:
            return self.opaque([node], "other", f"{node.text} is not read")
        raise Unreadable(_STRAY.get(node.text, f"the symbol {node.text[:30]} is not known"), node.start)

    def _with_suffixes(self, term: Term, row: Row, at: int) -> tuple[Term, int]:
        while sign_at(row, at) in ("!", r"\%"):
            is_double = sign_at(row, at + 1) == "!" and row[at].is_bare and row[at + 1].gap == TOUCHING
            at += is_double
            sign, op = row[at], "factorial2" if is_double else "factorial"
            if sign_at(row, at + 1) == "!" and sign.is_bare:
                raise Unreadable("a run of ! reads two ways: write n!! or (n!)!", row[at + 1].start)
            term = self.apply(sign, op, term) if sign.text == "!" else self.apply(sign, "div", term, 100)
            term, at = self.raised(term, sign), at + 1
        return term, at

    def raised(self, term: Term, node: Node) -> Term:
        if node.below is not None or node.primes:
            raise Unreadable(f"a {'prime' if node.primes else 'subscript'} has no meaning here", node.start)
        if node.above is None:
            return term
        if [part.sign for part in node.above] == [r"\circ"]:
            return self.apply(node, "div", self.apply(node, "mul", term, PI), 180)
        if not self.strict and (found := powers.read_other_power(self, term, node)):
            return found
        return self.apply(node, "pow", term, self.value(node.above, node))
