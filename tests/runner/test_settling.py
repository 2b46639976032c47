"""A fault of the search costs no more than it must, and never makes a verdict."""

from symrank import verify
from symrank.kernel.core.judgement import PROVED
from symrank.provers import decide
from symrank.provers.proof import EVIDENT
from symrank.provers.strategy import Remark

STATEMENT = "x^2 + 1 >= 2*x"


def spoil(monkeypatch, *evidence):
    """Let each remark give one of these."""
    monkeypatch.setattr(decide, "REMARKS", [Remark(index, PROVED) for index in range(len(evidence))])
    monkeypatch.setattr(decide, "find", lambda index: lambda *_: evidence[index])


def test_remarks_that_the_kernel_rejects_do_not_cost_the_proof(monkeypatch):
    spoil(monkeypatch, {"steps": EVIDENT}, {"holds_from": {"start": 0, "steps": EVIDENT}})
    found = verify(STATEMENT)
    assert found.verdict == "proved"
    assert found.certificate["proof"]["steps"] and "holds_from" not in found.certificate["proof"]


def test_a_proof_that_the_kernel_rejects_gives_no_verdict(monkeypatch):
    monkeypatch.setattr(decide, "to_json", lambda evidence: {"steps": [], "at": {"x": "0"}})
    found = verify(STATEMENT)
    assert found.verdict == "undecided" and "the kernel rejected" in found.reason
