"""One call that verifies a claim, for programs and notebooks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from symrank.claim import Claim
from symrank.kernel.core.judgement import PROVED
from symrank.language.errors import InputError
from symrank.language.plain import printable
from symrank.report.records import claim_record
from symrank.runner.entries import Entry
from symrank.runner.options import Options
from symrank.runner.planning import plan
from symrank.runner.proving import prove_all
from symrank.runner.results import Result
from symrank.runner.wording import evidence


class Verification:
    """What `verify` found. It is true only if the claim is proved."""

    def __init__(self, result: Result, cited: Sequence[Result] = ()) -> None:
        self._result, self._cited = result, cited

    @property
    def verdict(self) -> str:
        """One of "proved", "refuted", "checked" and "undecided"."""
        return self._result.verdict

    @property
    def witness(self) -> dict[str, Any] | None:
        """The counterexample of a refuted claim, as in results.json: {"n": "3", "x": "-1/2"}."""
        return claim_record(self._result)["witness"]

    @property
    def reason(self) -> str | None:
        """What was tried, if the claim is undecided or only checked."""
        return self._result.reason

    @property
    def notes(self) -> tuple[str, ...]:
        """Ways in which the statement may not mean what was intended, such as an `e` that is a variable."""
        return self._result.notes

    @property
    def certificate(self) -> dict[str, Any] | None:
        """Saved as JSON, it is a file for `symrank recheck`."""
        return None if self._result.certificate is None else dict(self._result.certificate)

    @property
    def proof(self) -> str | None:
        """The proof or refutation for people, as `symrank check --proof` prints it. None if it is undecided."""
        from symrank.report.proofs import Explanation

        explanation = Explanation.of(self._result, self._cited)
        return explanation.text() if explanation else None

    def __bool__(self) -> bool:
        return self.verdict == PROVED

    def __repr__(self) -> str:
        statement = self._result.claim.statement
        lines = [f"where {name} is {name.args[0]}" for name in (statement.notations if statement else ())]
        lines += [*evidence(self._result), *(f"note: {note}" for note in self.notes)]
        return printable("\n  ".join([f"{self.verdict}: {self._result.claim.statement}", *lines]))

    def _repr_html_(self) -> str:
        from symrank.report.fragment import result_html

        return result_html(self._result, self._cited)


def verify(
    claim: Any,
    *,
    given: Any = (),
    integer: Any = (),
    define: Any = (),
    sequence: Any = (),
    timeout: float | None = None,
    deep: bool = False,
) -> Verification:
    """Verify a Claim, after the claims it uses or corrects; or a statement, with the keywords that a Claim takes.

    Raises InputError where a report would show an error, such as for an empty domain.
    """
    is_text = not isinstance(claim, Claim)
    if is_text:
        claim = Claim("statement", claim, given=given, integer=integer, define=define, sequence=sequence)
        claim.data = replace(claim.data, place=None)
    elif any(keyword != () for keyword in (given, integer, define, sequence)):
        raise InputError("a Claim has its own domain: pass given and integer to Claim(…), and define and sequence too")
    else:
        claim._warn()
    claims = [claim]
    for each in claims:  # grows as it is read
        claims += [other for other in dict.fromkeys(each.links) if other not in claims]
    entries = plan([Entry(each.data, each.fault, is_text) for each in claims])
    results = prove_all(entries, Options(timeout, deep=deep))
    for result in results:
        if result.error:
            raise InputError(result.error)
    return Verification(results[0], results[1:])
