"""The complete cases found so far. Most questions have the answer no, which one of them shows at once."""

from symrank.language.terms import Term
from symrank.provers.digraphs.vertices.chaining import Atom, Case, Ground, grounds


def meets(true: dict[Atom, Ground | None], clauses: list[Ground]) -> bool:
    is_unmet, is_true = true.keys().isdisjoint, true.__contains__
    for premises, options, _ in clauses:  # noqa: SIM110 (a generator takes twice as long)
        if is_unmet(options) and all(map(is_true, premises)):
            return False
    return True


class _Fitting(list[Case]):
    """The cases that meet some hypotheses, brought up to date when they are asked for."""

    of_all = of_earlier = 0  # how many have been looked at


class Models:
    """Cases under the same facts. An atom that a case does not make true is false in it."""

    def __init__(self) -> None:
        self.found: list[Case] = []
        self._fitting: dict[tuple[Term, ...], _Fitting] = {}

    def of(self, hypotheses: tuple[Term, ...]) -> list[Case]:
        if not hypotheses:
            return self.found
        if (fitting := self._fitting.get(hypotheses)) is None:
            fitting = self._fitting[hypotheses] = _Fitting()
        if fitting.of_all < len(self.found):
            earlier, last = self.of(hypotheses[:-1]), grounds(hypotheses[-1])
            fitting += [case for case in earlier[fitting.of_earlier :] if meets(case.true, last)]
            fitting.of_all, fitting.of_earlier = len(self.found), len(earlier)
        return fitting
