"""Exact sums of squares σᵢ with Σ σᵢ·gᵢ = 0 modulo some equations, from floating-point Gram matrices.

Rounding works only for matrices that are positive definite. So the directions on which every solution is zero are
guessed as fractions and taken out, until the rest is definite.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations_with_replacement, groupby

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_mpoly

from symrank.provers.polynomials.facts import Fact
from symrank.provers.polynomials.ideals import Ideal, coefficient_matrix
from symrank.provers.polynomials.roots import simplest_between
from symrank.provers.polynomials.semidefinite import Array, solve

_MAX_REDUCTIONS = 6


@dataclass(frozen=True)
class Block:
    """A fact, to be multiplied by a sum of squares of combinations of the basis. `decisive` if that is positive."""

    fact: Fact
    basis: list[fmpq_mpoly]
    decisive: bool = False

    @property
    def pairs(self) -> Iterator[tuple[int, int]]:
        return combinations_with_replacement(range(len(self.basis)), 2)


Columns = dict[tuple[int, int, int], fmpq_mpoly]  # (block, row, column) -> what that entry and its mirror multiply


def _columns(blocks: list[Block], ideal: Ideal) -> Columns:
    return {
        (b, i, j): ideal.reduce(block.fact.polynomial * block.basis[i] * block.basis[j]) * (1 + (i != j))
        for b, block in enumerate(blocks)
        for i, j in block.pairs
    }


def pruned(blocks: list[Block], ideal: Ideal) -> list[Block]:
    """Without the basis elements whose squares give a monomial that nothing can cancel."""
    rows: dict[tuple[int, ...], list[tuple[int, int, int, bool]]] = {}
    for key, column in _columns(blocks, ideal).items():
        for monomial, coefficient in column.terms():
            rows.setdefault(monomial, []).append((*key, coefficient > 0))
    gone: set[tuple[int, int]] = set()
    size = -1
    while size < len(gone):
        size = len(gone)
        for row in rows.values():
            row[:] = [entry for entry in row if entry[:2] not in gone and entry[:3:2] not in gone]
            if all(i == j and sign == row[0][3] for _, i, j, sign in row):
                gone.update(entry[:2] for entry in row)
    kept = [replace(k, basis=[p for i, p in enumerate(k.basis) if (b, i) not in gone]) for b, k in enumerate(blocks)]
    return [block for block in kept if block.basis]


def _floating(blocks: list[Block], columns: Columns) -> tuple[Array, list[Array]]:
    """The constraints on the scaled Gram matrices, and the scale of each basis element."""
    rows = {m: index for index, m in enumerate(dict.fromkeys(m for c in columns.values() for m in c.monoms()))}
    tensors = [np.zeros((max(len(rows), 1), len(block.basis), len(block.basis))) for block in blocks]
    for (b, i, j), column in columns.items():
        for monomial, coefficient in column.terms():
            tensors[b][rows[monomial], i, j] = tensors[b][rows[monomial], j, i] = float(coefficient) / (1 + (i != j))
    scales = [np.ones(len(block.basis)) for block in blocks]
    for _ in range(8):
        for tensor, scale in zip(tensors, scales, strict=True):
            sizes = np.abs(tensor).max(axis=(0, 1))
            change = np.where(sizes > 0, sizes, 1) ** -0.25
            tensor *= np.outer(change, change)
            scale *= change
        sizes = np.max([np.abs(tensor).max(axis=(1, 2)) for tensor in tensors], axis=0)
        for tensor in tensors:
            tensor /= np.sqrt(np.where(sizes > 0, sizes, 1))[:, None, None]
    return np.concatenate([tensor.reshape(len(tensor), -1) for tensor in tensors], axis=1), scales


def _fraction(value: float) -> fmpq:
    return fmpq(*Fraction(value).as_integer_ratio())


def _on_face(block: Block, x: Array, s: Array, scale: Array, tolerance: float) -> Block:
    """The block without the directions in which S, not X, is large."""
    sizes, vectors = np.linalg.eigh(s)
    gone = (sizes > 1e4 * np.einsum("ij,ik,kj->j", vectors, x, vectors)) & (sizes > 1e-5)
    kernel, pivots = vectors[:, gone].T.copy(), []
    for row in range(len(kernel)):
        below, column = np.unravel_index(np.abs(kernel[row:]).argmax(), kernel[row:].shape)
        kernel[[row, row + below]] = kernel[[row + below, row]]
        pivot = kernel[row] / kernel[row, column]
        kernel -= np.outer(kernel[:, column], pivot)
        kernel[row] = pivot
        pivots.append(int(column))
    basis = []
    for free in (index for index in range(len(block.basis)) if index not in pivots):
        element = block.basis[free]
        for entry, pivot in zip(kernel[:, free], pivots, strict=True):
            low, high = (_fraction((entry + e) * scale[pivot] / scale[free]) for e in (-tolerance, tolerance))
            element = element - simplest_between(low, high) * block.basis[pivot]
        basis.append(element)
    return replace(block, basis=basis)


def _squares(gram: list[list[fmpq]], basis: list[fmpq_mpoly]) -> list[tuple[fmpq, fmpq_mpoly]] | None:
    """Weights and bases, by completing squares in the upper triangle; None unless the matrix is semidefinite."""
    found = []
    for i, row in enumerate(gram):
        if row[i] <= 0:
            if any(row[i:]):
                return None
            continue
        found.append((row[i], sum((row[j] / row[i] * basis[j] for j in range(i + 1, len(row))), basis[i])))
        for j in range(i + 1, len(row)):
            ratio = row[j] / row[i]
            gram[j] = [a - ratio * b for a, b in zip(gram[j], row, strict=True)]
    return found


def _rounded(blocks: list[Block], columns: Columns, xs: list[Array], scales: list[Array], ideal: Ideal) -> list[Fact]:
    """Round most entries, and solve exactly for the others: those with most room to move."""
    room = [np.sqrt(np.diag(x)) * scale for x, scale in zip(xs, scales, strict=True)]
    weight = {
        (b, i, j): room[b][i] * room[b][j] * float(max(map(abs, c.coeffs()), default=0))
        for (b, i, j), c in columns.items()
    }
    keys = sorted(columns, key=lambda key: -weight[key])
    table, rank = coefficient_matrix([columns[key] for key in keys]).rref()
    pivots: list[int] = []
    for row in range(rank):
        pivots.append(next(c for c in range(pivots[-1] + 1 if pivots else 0, len(keys)) if table[row, c]))
    for bits in (3, 7, 12, 20, 32, 48):
        values = []
        for b, i, j in keys:
            unit = fmpq(2) ** (int(np.log2(room[b][i] * room[b][j])) - bits)
            values.append(round(xs[b][i, j] * scales[b][i] * scales[b][j] / float(unit)) * unit)
        errors = table * fmpq_mat(len(keys), 1, values)
        for row, column in enumerate(pivots):
            values[column] -= errors[row, 0]
        entry = dict(zip(keys, values, strict=True))
        parts = []
        for b, block in enumerate(blocks):
            size = range(len(block.basis))
            squares = _squares([[entry[b, min(i, j), max(i, j)] for j in size] for i in size], block.basis)
            if squares is None:
                break
            parts += [ideal.facts.square(*square) * block.fact for square in squares]
        else:
            if any(part.op == "gt" for part in parts):
                return parts
    return []


def vanishing_sum(blocks: list[Block], ideal: Ideal, check_time: Callable[[], None], depth: int = 0) -> list[Fact]:
    """Multiples of the blocks' facts by squares, one of them positive, that add up to 0. Empty if none is found."""
    blocks = sorted((block for block in blocks if block.basis), key=lambda block: len(block.basis))
    if depth > _MAX_REDUCTIONS or not any(block.decisive for block in blocks):
        return []
    columns = _columns(blocks, ideal)
    constraints, scales = _floating(blocks, columns)
    shapes = [(len(list(same)), size) for size, same in groupby(len(block.basis) for block in blocks)]
    solution = solve(constraints, shapes, check_time)
    if solution is None:
        return []
    xs = [x for stack in solution[0] for x in stack]
    if solution[1] is None:
        return _rounded(blocks, columns, xs, scales, ideal)
    ss, tried = [s for stack in solution[1] for s in stack], [blocks]
    if not any(block.decisive and x[0, 0] > 30 * s[0, 0] for block, x, s in zip(blocks, xs, ss, strict=True)):
        return []
    for tolerance in (3e-4, 1e-2, 3e-6):
        face = [_on_face(*each, tolerance) for each in zip(blocks, xs, ss, scales, strict=True)]
        if face not in tried:
            tried.append(face)
            if parts := vanishing_sum(face, ideal, check_time, depth + len(tried) - 1):
                return parts
    return []
