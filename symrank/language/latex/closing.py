"""From an open term to one that the kernel can judge: each unknown quantity becomes a variable or a sequence.

A statement that holds for all values of these holds for the quantities too, wherever they are defined. That needs
each to keep its dependence on any variable that is bound around it.
"""

import re
from collections.abc import Collection
from hashlib import sha256

from symrank.language.defining.mentions import SEQUENCE
from symrank.language.errors import InputError
from symrank.language.latex.context import Reading, Unknown
from symrank.language.latex.unknowns import described, is_placeholder, spelt, unknowns_in
from symrank.language.signature import INTEGER, REAL, TRUTH
from symrank.language.terms import Term, apply, substitute, subterms, variable, variables_of

_SIGN_NAMES = {"+": "plus", "-": "minus", "'": "prime", "/": "over"}
_LONGEST_NAME = 24


def close(term: Term, *, integers: Collection[str] = ()) -> Reading:
    """An integral or the like of an unknown function is itself unknown. `integers` may name x_1 and its like."""
    closing = _Closing(term, integers)
    return Reading(closing.visit(term), term, closing.unknowns)


class _Closing:
    def __init__(self, term: Term, integers: Collection[str]) -> None:
        self.integers = integers
        self.unknowns: dict[str, Unknown] = {}
        self.done: dict[Term, Term] = {}
        self.opaque: set[Term] = set()
        self.moving: dict[Term, frozenset[Term]] = {}  # the variables on which the unknowns within a term depend
        parts = list(subterms(term))
        for part in parts:
            self.classify(part)
        self.indices = {part.args[0] for part in parts if part.binds and part not in self.opaque}
        self.names = {part.value for part in parts if part.op == "var"}
        outermost = subterms(term, enter=lambda part: () if part in self.opaque else part.args)
        self.families = {_family(part) for part in outermost if is_placeholder(part) and part.free & self.indices}

    def classify(self, node: Term) -> None:
        inner = frozenset().union(*(self.moving[arg] for arg in node.args))
        needs_function = node.binds and node.args[0] in self.moving[node.args[1]] and node.args[0].sort != INTEGER
        if needs_function and node.sort == TRUTH:
            shown = next((each.latex for each in unknowns_in(node).values()), "this")
            raise InputError(f"how {shown} varies with {node.args[0]} is unknown")
        if is_placeholder(node) or needs_function:
            self.opaque.add(node)
        self.moving[node] = node.free if node in self.opaque else inner & node.free

    def visit(self, node: Term) -> Term:
        if node not in self.done:
            self.done[node] = self.unknown(node) if node in self.opaque else node.with_args(map(self.visit, node.args))
        return self.done[node]

    def unknown(self, node: Term) -> Term:
        unknown = described(node)
        arguments = (*unknown.indices, *unknown.arguments)
        if (family := _family(node)) and family in self.families:
            is_alone = sum(other[0] == unknown.head for other in filter(None, self.families)) == 1
            own = unknown.head if is_alone and unknown.head not in self.names else _name(unknown.head, repr(family))
            return self.sequence(own, unknown, tuple(map(self.visit, arguments)))
        if running := [v for v in variables_of(node) if v in self.indices and v.sort == INTEGER]:
            key = spelt(substitute(node, {v: variable(f"index{i}_", INTEGER) for i, v in enumerate(running)}))
            return self.sequence(_name(re.sub(r"index\d_?", "k", key), key), unknown, tuple(running))
        if name := plain_name(unknown):
            if all(index.op == "num" for index in unknown.indices):
                return variable(name, INTEGER if name in self.integers else REAL)
        else:
            key = spelt(_with_one_index(node))
            name = _name(key.replace("bound", "t"), key)
        self.unknowns[name] = unknown
        return variable(name, REAL)

    def sequence(self, name: str, unknown: Unknown, indices: tuple[Term, ...]) -> Term:
        name += "_" * (name in ("E", "pi", "oo"))
        self.unknowns.setdefault(name, unknown)
        return apply("call", variable(name, SEQUENCE), *indices)


def _family(node: Term) -> tuple[str, int, int] | None:
    """What a_k has in common with a_{n+1}, if all its indices and arguments are integers."""
    if not is_placeholder(node):
        return None
    unknown = described(node)
    if not unknown.head or any(part.sort != INTEGER for part in (*unknown.indices, *unknown.arguments)):
        return None
    return unknown.head, len(unknown.indices), len(unknown.arguments)


def plain_name(unknown: Unknown) -> str | None:
    """x_1, x_n or a_i_j."""
    if unknown.kind != "term" or not all(index.op in ("var", "num") for index in unknown.indices):
        return None
    parts = [str(index.value) for index in unknown.indices]
    return "_".join([unknown.head, *parts]) if all(part.isalnum() for part in parts) else None


def _name(latex: str, key: str) -> str:
    """Readable, and the same in every formula."""
    text = re.sub(r"\\(mathrm|mathbb|mathbf|mathcal|cdot|frac)", " ", latex)
    words = [_SIGN_NAMES.get(word, word) for word in re.findall(r"[A-Za-z0-9]+|[-+'/]", text)]
    stem = "_".join(words)[:_LONGEST_NAME].strip("_")
    return f"{stem if stem[:1].isalpha() else 'u' + stem}_{sha256(key.encode(errors='replace')).hexdigest()[:8]}"


def _with_one_index(term: Term) -> Term:
    """So that the name of its variable does not tell two integrals apart."""
    if not term.binds:
        return term
    index = variable("bound_", term.args[0].sort)
    return term.with_args([index, substitute(term.args[1], {term.args[0]: index}), *term.args[2:]])
