"""One link while it is judged: what was asked of the kernel, and what has failed so far."""

from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import Any

from symrank.documents.context.links import Link
from symrank.documents.findings import CONDITIONAL, Finding
from symrank.documents.judging.forms import Case
from symrank.documents.judging.ranges import listed
from symrank.documents.judging.situations import Situation
from symrank.documents.judging.symbols import is_symbol, size
from symrank.kernel.core.judgement import REFUTED
from symrank.language.latex import Reading, Unknown
from symrank.language.statements import Statement
from symrank.language.terms import Term, variables_of
from symrank.runner.results import Result

Asking = Generator[Statement, Result, Finding | None]
_MAX_READINGS = 8


class Trial:
    def __init__(self, link: Link, situation: Situation, readings: list[Reading], blank: Finding) -> None:
        self.link, self.situation, self.readings, self.blank = link, situation, readings[:_MAX_READINGS], blank
        self.is_whole = len(readings) <= _MAX_READINGS
        self.role, self.printed = link.setting.own.role, readings[0].open
        self.results: dict[Statement, Result] = {}
        self.last: Case | None = None  # the one that the kernel could not decide
        self.failing: list[Case] = []
        sides = self.printed.args if self.printed.op != "asymptotically" else self.printed.args[1].args
        self.names_a_symbol = self.printed.op in ("eq", "approx") and any(map(is_symbol, sides))
        # An assumption must not be the very thing that the link says, as it would be for x > 0.
        self.is_bound = (
            self.printed.op != "asymptotically"
            and all(size(side) <= 3 for side in sides[:2])
            and any(map(is_symbol, sides))
            and (not set(sides[0].free) & set(sides[-1].free))
        )

    def is_refuted(self, case: Case) -> bool:
        return case.statement in self.results and self.results[case.statement].verdict == REFUTED

    def ask(self, case: Case) -> Generator[Statement, Result, Result | None]:
        if case.statement is not None and case.statement not in self.results:
            self.results[case.statement] = yield case.statement
        return self.results[case.statement] if case.statement else None

    def finding(self, status: str, case: Case, **more: Any) -> Finding:
        form = case.form
        assumed = [f"{name} integer" for name in case.guessed] + listed(case.assumptions)
        base = dict(form.reading.choices).get("log", "").replace("E", "e")
        assumed += [f"log is to base {base}"] * bool(base and self.link.setting.log_base is None)
        cited = [f"{term} (line {fact.place.line})" for term, fact in case.printed if not fact.is_told]
        using = tuple(dict.fromkeys([*(rule.text for rule in form.rules), *cited]))
        unknowns = {name: unknown.latex for name, unknown in case.unknowns.items()}
        more |= {"statement": case.statement, "assumed": tuple(assumed), "using": using, "unknowns": unknowns}
        if "antiderivative" in form.reading.doubts:
            more["using"] = (*using, "the derivatives of both sides, so that a constant does not count")
        return replace(self.blank, status=status, **more)

    def on_part(self, case: Case, bounds: Sequence[Term], result: Result) -> Finding:
        """Of a link that is proved within bounds that the text does not set."""
        said, finding = [str(each) for each in bounds], self.finding(CONDITIONAL, case, result=result)
        reason = f"proved for {' and '.join(said)}, which the text was not seen to say"
        return replace(finding, assumed=tuple(each for each in finding.assumed if each not in said), reason=reason)


def one_sided(case: Case) -> list[Unknown]:
    """The unknown quantities that stand on one side only."""
    term = case.conclusion
    lone = (v for v in variables_of(term) if not all(v in side.free for side in term.args[term.binds :]))
    return [case.unknowns[v.value] for v in lone if v.value in case.unknowns]
