"""Assertions for keeping claims in a test suite."""

from os import PathLike
from pathlib import Path
from typing import Any

from symrank.runner.options import Options
from symrank.runner.runs import run_paths
from symrank.runner.wording import evidence
from symrank.verification import Verification, verify

__all__ = ["assert_proved", "assert_refuted", "assert_settled"]


def assert_proved(claim: Any, **options: Any) -> Verification:
    """Takes what `symrank.verify` takes. A failure shows the counterexample, or what was tried."""
    __tracebackhide__ = True
    return _expect("proved", verify(claim, **options))


def assert_refuted(claim: Any, **options: Any) -> Verification:
    """Takes what `symrank.verify` takes."""
    __tracebackhide__ = True
    return _expect("refuted", verify(claim, **options))


def assert_settled(path: str | PathLike[str], *, timeout: float | None = None) -> None:
    """`symrank verify PATH` would exit with 0. No report is written."""
    __tracebackhide__ = True
    if unsettled := run_paths([Path(path)], Options(timeout)).unsettled:
        lines = ("\n  ".join([f"{result.claim.id}: {result.verdict}", *evidence(result)]) for result in unsettled)
        raise AssertionError("\n".join(lines))


def _expect(verdict: str, found: Verification) -> Verification:
    __tracebackhide__ = True
    if found.verdict != verdict:
        raise AssertionError(f"expected {verdict}, but it is {found}")
    return found
