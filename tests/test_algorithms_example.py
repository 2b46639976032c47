from pathlib import Path

from symrank.runner.options import Options
from symrank.runner.runs import run_paths


def test_every_bound_is_proved_but_the_one_that_is_an_equality_at_one():
    run = run_paths([Path(__file__).parents[1] / "examples/algorithms.py"], Options())
    (false,) = [result for result in run.results if result.verdict != "proved"]
    assert (false.claim.id, str(false.judgement.witness)) == ("harmonic", "{n: 1}")
    assert not run.unsettled
