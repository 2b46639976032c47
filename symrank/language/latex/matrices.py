"""Small matrices and tuples of numbers, entry by entry."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from symrank.language.formulas import all_of
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_big, is_round, summands
from symrank.language.latex.nodes import LETTER, NUMBER, Node, Row, has, rows_within, sign_at, split, unbraced
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.surface import chain
from symrank.language.terms import ONE, Term, apply

Matrix = list[list[Term]]
_FENCED = tuple(rf"\begin{{{kind}}}" for kind in ("pmatrix", "bmatrix", "psmallmatrix", "bsmallmatrix"))
_BARE = tuple(rf"\begin{{{kind}}}" for kind in ("matrix", "array", "smallmatrix"))
_TRANSPOSED = ("T", r"\top ", r"\intercal ", r"\mathsf{T}")
_DERIVATIVES = (r"\frac{d", r"\frac{\partial", r"\partial", r"\nabla")
_MAX_SIDE, _MAX_POWER, _MAX_FACTORS = 5, 4, 4


def _table(node: Node) -> Row | None:
    """What a matrix holds."""
    if node.sign in (*_FENCED, r"\begin{vmatrix}"):
        return node.inside
    is_fence = node.sign in ("(", "[", r"\lvert") and len(node.inside) == 1
    return node.inside[0].inside if is_fence and node.inside[0].sign in _BARE and node.inside[0].is_bare else None


def _is_determinant(node: Node) -> bool:
    return node.sign in (r"\lvert", r"\begin{vmatrix}") and _table(node) is not None


def _is_tuple(node: Node) -> bool:
    return node.sign + node.closer in ("()", r"\langle\rangle") and has(node.inside, (",",))


def _is_matrix(node: Node) -> bool:
    if _table(node) is not None:
        return not _is_determinant(node)
    return _is_tuple(node) or (is_round(node) and any(_matrices_in(node.inside)))


def _matrices_in(row: Row) -> Iterator[bool]:
    """For each atom, whether it is one. A tuple after a name is its arguments, and det makes a number."""
    for at, node in enumerate(row):
        before = row[at - 1] if at else node
        is_called = at > 0 and _is_tuple(node) and before.sign not in ("+", "-", "*") and not before.text[0].isdigit()
        yield not (is_called or before.is_word("det")) and _is_matrix(node)


def _entries(state: State, node: Node) -> Matrix:
    table = _table(node)
    if table is None:
        state.doubts.add("informal")  # it may be a gcd, an inner product or a cycle
        lines = [split(node.inside, (",",))[0]]
    else:
        lines = [split(line, ("&",))[0] for line in split(table, ("\\\\",))[0] if line]
    if len({len(line) for line in lines}) != 1 or max(len(lines), len(lines[0])) > _MAX_SIDE:
        raise Unreadable(f"a matrix is read if it is full, and has at most {_MAX_SIDE} rows and columns", node.start)
    if len(lines) == 2 and len(lines[0]) == 1 and node.sign in ("(", r"\begin{pmatrix}"):
        state.doubts.add("informal")  # it may be a binomial coefficient
    return [[_number(state, cell, node) for cell in line] for line in lines]


def _number(state: State, row: Row, owner: Node) -> Term:
    letters = [node.text for inner in rows_within(row) for node in inner if node.kind == LETTER]
    if any((name[0].isupper() and len(name) == 1) or name.endswith(("_bold", "_vec")) for name in letters):
        raise Unreadable("a capital or a bold letter here may be a matrix itself", owner.start)
    return state.value(row, owner)


def _minor(matrix: Matrix, row: int, column: int) -> Matrix:
    return [line[:column] + line[column + 1 :] for at, line in enumerate(matrix) if at != row]


def _determinant(matrix: Matrix) -> Term:
    if len(matrix) < 2:
        return matrix[0][0] if matrix else ONE
    return chain("add", [(at % 2 == 1, a * _determinant(_minor(matrix, 0, at))) for at, a in enumerate(matrix[0])])


def _square(matrix: Matrix, node: Node) -> Matrix:
    if len(matrix) != len(matrix[0]):
        raise Unreadable("this matrix is not square", node.start)
    return matrix


def _times(a: Matrix, b: Matrix) -> Matrix:
    if len(a[0]) != len(b):
        raise Unreadable("the sizes of these matrices do not fit a product")
    columns = list(zip(*b, strict=True))
    return [[chain("add", [(False, x * y) for x, y in zip(r, c, strict=True)]) for c in columns] for r in a]


def _factor(state: State, node: Node) -> Matrix:
    state.step(node)
    matrix = _entries(state, node) if _table(node) is not None or _is_tuple(node) else _sum(state, node.inside, node)
    power, size = spell(node.above or ()), range(len(matrix))
    if node.is_bare:
        return matrix
    if not node.below and not node.primes:
        if power in _TRANSPOSED:
            return [list(column) for column in zip(*matrix, strict=True)]
        if power == "-1":
            whole = _determinant(_square(matrix, node))
            return [
                [apply("div", (-1) ** (i + j) * _determinant(_minor(matrix, j, i)), whole) for j in size] for i in size
            ]
        if power in map(str, range(1, _MAX_POWER + 1)) and _table(node) is not None:
            return reduce(_times, [matrix] * int(power))
    raise Unreadable("this script of a matrix is not read", node.start)


def _product(state: State, row: Row, owner: Node) -> Matrix:
    marks = list(_matrices_in(row))
    if not 0 < sum(marks) <= _MAX_FACTORS:
        raise Unreadable("a matrix is added to what may be none, or has too many factors", owner.start)
    first, last = marks.index(True), len(marks) - marks[::-1].index(True)
    factors = [node for node, is_matrix in zip(row[first:last], marks[first:last], strict=True) if is_matrix]
    between = [node for node, is_matrix in zip(row[first:last], marks[first:last], strict=True) if not is_matrix]
    before, after = row[: first - (sign_at(row, first - 1) == "*")], row[last + (sign_at(row, last) == "*") :]
    is_applied = any(is_big(node) or spell([node]).startswith(_DERIVATIVES) for node in before)
    if is_applied or any(node.sign != "*" for node in between):
        raise Unreadable("only sums and products of matrices are read", row[first].start)
    matrix = reduce(_times, (_factor(state, node) for node in factors))
    for part in filter(None, (before, after)):
        scalar = _number(state, [Node(NUMBER, "1", owner.start)] * (part[0].sign == "/") + list(part), owner)
        matrix = [[scalar * entry for entry in line] for line in matrix]
    return matrix


def _pairs(a: Matrix, b: Matrix, owner: Node) -> list[list[tuple[Term, Term]]]:
    if (len(a), len(a[0])) != (len(b), len(b[0])):
        raise Unreadable("these matrices differ in size", owner.start)
    return [list(zip(*lines, strict=True)) for lines in zip(a, b, strict=True)]


def _sum(state: State, row: Row, owner: Node) -> Matrix:
    total: Matrix = []
    for sign, summand in summands(unbraced(row)):
        if sign not in ("", "+", "-"):
            raise Unreadable("± between matrices is not read", owner.start)
        matrix = [[-x if sign == "-" else x for x in line] for line in _product(state, summand, owner)]
        total = [[x + y for x, y in line] for line in _pairs(total, matrix, owner)] if total else matrix
    return total


def read_determinant(state: State, row: Row, at: int) -> tuple[Term, int] | None:
    node = row[at]
    if _is_determinant(node):
        bare = replace(node, above=None)
        return state.raised(
            state.or_opaque([bare], lambda: _determinant(_square(_entries(state, node), node))), node
        ), at + 1
    is_product = any(map(_is_matrix, row[at + 2 : at + 3]))
    if node.is_word("det") and node.is_bare and not is_product and any(map(_is_matrix, row[at + 1 : at + 2])):
        both = row[at : at + 2]
        return state.or_opaque(both, lambda: _determinant(_square(_factor(state, both[1]), node))), at + 2
    return None


def read_equation(state: State, sign: Node, left: Row, right: Row) -> Term | None:
    """If both sides are matrices."""
    if not all(any(_matrices_in(unbraced(side))) for side in (left, right)):
        return None
    pairs = _pairs(_sum(state, left, sign), _sum(state, right, sign), sign)
    return all_of(apply("eq", *pair) for line in pairs for pair in line)
