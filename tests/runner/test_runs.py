import os
import time
from pathlib import Path

import pytest

from symrank import InputError
from symrank.kernel.core.judgement import Judgement
from symrank.language.parser import parse_statement
from symrank.provers.decide import Attempt, decide
from symrank.runner import runs, settling
from symrank.runner.options import Options
from symrank.runner.runs import run_paths

HEAD = "from symrank import *; x = real('x')\n"


def run(path="paper", only=(), **options):
    return run_paths([Path(path)], Options(**options), only=only)


def verdicts(found):
    return [(result.claim.id, result.verdict) for result in found.results]


def test_modules_share_definitions_and_come_in_natural_order(write):
    write("v1.0/paper/paper.toml", 'title = "T"\n[sections]\nsection_9 = "9 Nine"')
    write("v1.0/paper/_shared.py", HEAD + "def above(id, c): return Claim(id, x**2 > -c)\nClaim('unused', '2 < 1')")
    write("v1.0/paper/section_9/a.py", "from .._shared import above\nmany = [above(f'a{c}', c) for c in (1, 2)]")
    write("v1.0/paper/section_10/b.py", HEAD + "from ..section_9.a import many\nClaim('b', x**2 > -3, uses=many)")
    found = run("v1.0/paper")
    assert verdicts(found) == [("a1", "proved"), ("a2", "proved"), ("b", "proved")]
    assert [result.claim.section for result in found.results] == ["9 Nine", "9 Nine", "Section 10"]
    assert (found.source.title, found.results[0].claim.place.line) == ("T", 2)
    assert verdicts(run("v1.0/paper/section_10/b.py")) == verdicts(found)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("x = (", "SyntaxError"),
        ("raise SystemExit(0)", "exits"),
        ("Claim('a', y > 0)", 'y = real("y")'),
        ("Claim('a', sqrt(x) > 0)", "from sympy import sqrt"),
        ("Claim('a', binomal(x, 2) > 0)", "Did you mean binomial?"),
        ("Claim('a', x > 0, givn=[])", "Did you mean given?"),
        ("Claim('a', 0 < x < 1)", "(0 < a) & (a < 1)"),
        ("Claim('a', x^2 > 0)", "**"),
        ("Claim('a', x > 0, given=[(x == 1) | (x > 2)])", "Eq(a, b)"),
        ("Claim('a', x > 0.5)", 'Rational("0.5")'),
        ("Claim('a', x > 0, uses='godo')", "did you mean 'good'?"),
        ("Claim('a', x > 0, given=[x < 0, x > 1])", "the domain is empty"),
        ("Claim('a', '1 < 2', uses='a')", "cycle"),
        ("Claim('good', '1 < 3')", "already taken at paper/a.py:2"),
        ("Claim('a', '1 < 3', corrects='good', kind='rounding')", "needs no correction"),
        ("while True: pass", "time limit"),
    ],
)
def test_a_fault_is_an_error_at_its_line_and_the_rest_still_run(write, monkeypatch, line, message):
    monkeypatch.setattr(runs, "_LEAST_IMPORT_SECONDS", 0)
    write("paper/a.py", HEAD + "Claim('good', '1 < 2')")
    write("paper/b.py", HEAD + line)
    found = run(timeout=2 if "while" in line else None)
    good, bad = found.results
    assert good.verdict == "proved"
    assert bad.error.startswith("paper/b.py:2: ")
    assert message in bad.error
    assert found.unsettled == (bad,)


def test_a_module_that_kills_its_process_costs_only_itself(write):
    write("paper/a.py", "import os\nos._exit(0)")
    write("paper/b.py", HEAD + "Claim('good', '1 < 2')")
    assert verdicts(run()) == [("paper/a.py", "error"), ("good", "proved")]


def test_only_a_correction_that_holds_or_a_declaration_settles_a_false_claim(write):
    claims = """
        Claim('mended', '2 < 1'); Claim('fix', '1 < 2', corrects='mended', kind='rounding')
        Claim('botched', '3 < 1'); Claim('bad-fix', '3 < 2', corrects='botched', kind='rounding')
        Claim('open', '4 < 1', open='Left to the reader.'); Claim('faulty', '4 <', open='Left too.')
    """
    write("paper/a.py", HEAD + "\n".join(map(str.strip, claims.splitlines())))
    assert [result.claim.id for result in run().unsettled] == ["botched", "bad-fix", "faulty"]
    assert verdicts(run(only=["fi*"])) == [("mended", "refuted"), ("fix", "proved")]
    with pytest.raises(InputError, match="did you mean 'mended'"):
        run(only=["mendid"])


def test_only_proved_claims_are_offered_as_lemmas(write, monkeypatch):
    def tell(statement, *, lemmas, **options):
        return Attempt(None, " ".join(lemmas)) if statement.variables else decide(statement, **options)

    monkeypatch.setattr(settling, "decide", tell)
    write("paper/a.py", HEAD + "Claim('c', x > 0, uses=['t', 'f']); Claim('t', '1 < 2'); Claim('f', '2 < 1')")
    assert run().results[0].reason == "t"


def forged(statement, **options):
    return Attempt(decide(parse_statement("1 < 2")).certificate | {"statement": statement.to_json()})


@pytest.mark.parametrize(
    ("search", "verdict", "message"),
    [
        (lambda *_, **__: 1 / 0, "error", "ZeroDivisionError"),
        (lambda *_, **__: os._exit(7), "error", "exit status 7"),
        (lambda *_, **__: sum(range(10**15)), "error", "hung"),
        (lambda *_, **__: time.sleep(60), "undecided", "did not end within 0.2 s"),
        (lambda *_, **__: bytes(4 << 30), "undecided", "memory"),
        (lambda *_, **__: decide(parse_statement("1 < 2")), "error", "another statement"),
        (forged, "undecided", "the kernel rejected"),
    ],
)
def test_a_faulty_search_gives_no_verdict(write, monkeypatch, search, verdict, message):
    monkeypatch.setattr(settling, "decide", search)
    write("paper/a.py", HEAD + "Claim('false', '2 < 1')")
    (result,) = run(timeout=0.2 if message.startswith(("hung", "did not")) else None).results
    assert result.verdict == verdict
    assert message in (result.error or result.reason)


def test_the_second_opinion_catches_a_kernel_that_accepts_anything(write, monkeypatch):
    monkeypatch.setattr(settling, "decide", forged)
    monkeypatch.setattr(settling, "judge", lambda *_: Judgement("proved", parse_statement("x > 0")))
    write("paper/a.py", HEAD + "Claim('false', x > 0)")
    assert "mpmath finds that the statement fails at x = " in run().results[0].error


def test_a_step_that_overruns_the_limit_does_not_cost_the_verdict_before_it(write, monkeypatch):
    def overrun(statement, *, so_far, **options):
        attempt = decide(statement)
        so_far(lambda: attempt)
        while True:
            pass

    monkeypatch.setattr(settling, "decide", overrun)
    write("paper/a.py", HEAD + "Claim('true', '1 < 2')")
    assert verdicts(run(timeout=0.3)) == [("true", "proved")]
