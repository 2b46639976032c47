"""Positive semidefinite matrices X of greatest rank with A(X) = 0, in floating point.

A primal-dual interior-point method follows X·S = μ·I, with S = −Aᵀ(y), down to μ = 0. Every solution X is then zero
on the range of S. Matrices of one size are stacked, so a list of arrays of shape (count, size, size) holds them all.
"""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Stacks = list[Array]
_MAX_STEPS = 45


def _flat(stacks: Stacks) -> Array:
    return np.concatenate([stack.ravel() for stack in stacks])


def _least_eigenvalue(stacks: Stacks) -> float:
    return min(float(np.linalg.eigvalsh(stack).min()) for stack in stacks)


def _inverse_roots(stacks: Stacks) -> Stacks:
    return [np.linalg.inv(np.linalg.cholesky(stack)) for stack in stacks]


class _Path:
    def __init__(self, constraints: Array, shapes: list[tuple[int, int]]) -> None:
        scaled = constraints / np.maximum(np.linalg.norm(constraints, axis=1, keepdims=True), 1e-300)
        _, sizes, rows = np.linalg.svd(scaled, full_matrices=False)
        self.a, self.shapes = rows[sizes > 1e-11], shapes
        self.x = self.s = [np.tile(np.eye(size), (count, 1, 1)) for count, size in shapes]
        self.y = np.zeros(len(self.a))
        self.order = sum(count * size for count, size in shapes)

    def stacked(self, flat: Array) -> Stacks:
        pieces = np.split(flat, np.cumsum([count * size * size for count, size in self.shapes])[:-1], axis=-1)
        return [p.reshape(*flat.shape[:-1], k, n, n) for p, (k, n) in zip(pieces, self.shapes, strict=True)]

    @property
    def gap(self) -> float:
        return float(_flat(self.x) @ _flat(self.s)) / self.order

    def step(self) -> float:
        """Mehrotra's predictor and corrector. Returns the length of the step."""
        a, x, s, mu = self.a, self.x, self.s, self.gap
        x_roots, s_roots = _inverse_roots(x), _inverse_roots(s)
        inverse = [root.mT @ root for root in s_roots]
        halves = zip(s_roots, self.stacked(a), map(np.linalg.cholesky, x), strict=True)
        half = np.concatenate([(left @ each @ right).reshape(len(a), -1) for left, each, right in halves], axis=1)
        triangle = np.asarray(np.linalg.qr(half.T, mode="r"))
        residual = self.stacked(-self.y @ a - _flat(s))

        def direction(centring: float, second: Stacks) -> tuple[Stacks, Array, Stacks, float]:
            def change(ds: Stacks) -> Stacks:
                parts = zip(x, ds, inverse, second, strict=True)
                moves = [centring * mu * w - v - (v @ d + extra) @ w for v, d, w, extra in parts]
                return [(move + move.mT) / 2 for move in moves]

            cut = [(1 - centring) * r for r in residual]
            right = -a @ ((1 - centring) * _flat(x) + _flat(change(cut)))
            dy = np.linalg.solve(triangle, np.linalg.solve(triangle.T, right))
            ds = self.stacked(_flat(cut) - dy @ a)
            dx = change(ds)
            least = _least_eigenvalue([r @ d @ r.mT for r, d in zip(x_roots + s_roots, dx + ds, strict=True)])
            return dx, dy, ds, 1 / max(-least / 0.9, 1)

        dx, _, ds, length = direction(0, [0 * each for each in x])
        dx, dy, ds, length = direction(max((1 - length) ** 2, 0.05), [u @ v for u, v in zip(dx, ds, strict=True)])
        self.x = [v + length * d for v, d in zip(x, dx, strict=True)]
        self.s = [v + length * d for v, d in zip(s, ds, strict=True)]
        self.y = self.y + length * dy
        return length


def solve(
    constraints: Array, shapes: list[tuple[int, int]], check_time: Callable[[], None]
) -> tuple[Stacks, Stacks | None] | None:
    """X and S; X alone if it is positive definite; None if only X = 0 will do."""
    path = _Path(constraints, shapes)
    with suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
        for _ in range(_MAX_STEPS):
            check_time()
            flat = _flat(path.x)
            projected = path.stacked(flat - (path.a @ flat) @ path.a)
            if _least_eigenvalue(projected) > max(_least_eigenvalue(path.x) / 2, 1e-11):
                return projected, None
            if _least_eigenvalue(path.stacked(-path.y @ path.a)) > 1e-9:
                return None
            if path.gap < 1e-14 or path.step() < 1e-3:
                break
    return path.x, path.s
