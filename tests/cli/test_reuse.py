"""A second run does only what is new, and nothing that it reuses can make a verdict wrong."""

import json
import os
import shutil
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

from symrank.cli import app
from symrank.pagerank import read_links
from symrank.report import writing
from symrank.report.proofs import Explanation
from symrank.runner import plain_modules, settling

MODULE = """
    from symrank import Claim
    lemma = Claim("lemma", "x^2 + 1 >= 2*x")
    Claim("main", "x^2 + 2 > 2*x", uses=lemma)
    Claim("false", "x^2 > 0", open="known")
"""
HARD = {"id": "hard", "statement": "sin(n)^2 > 1/n^20", "given": ["n >= 2"], "integer": ["n"]}
READ_LINKS = "from symrank.pagerank import read_links as links"
WATCHING = "Watching for changes. Ctrl-C stops.\n"


@pytest.fixture
def verify(folder, monkeypatch):
    """Runs in this process, and returns a line for each search and replay that the workers made."""
    log = folder / "log"

    def noted(word, function, name_of):
        def noting(first, *rest, **options):
            with log.open("a") as file:
                print(word, name_of(first), file=file)
            return function(first, *rest, **options)

        return noting

    monkeypatch.setattr(settling, "decide", noted("search", settling.decide, lambda s: s.conclusion))
    monkeypatch.setattr(settling, "judge", noted("replay", settling.judge, lambda certificate: certificate["id"]))
    monkeypatch.setattr(plain_modules, "_CLOCK_TICK", 0)

    def verify(*arguments, formats="json"):
        log.write_text("")
        done = CliRunner().invoke(app, ["verify", "--format", formats, *arguments], catch_exceptions=False)
        assert done.exit_code in (0, 1), done.output
        return sorted(log.read_text().splitlines())

    return verify


def verdicts(folder):
    claims = json.loads((folder / "reports/results.json").read_text())["claims"]
    return {claim["id"]: claim["verdict"] for claim in claims}


def test_only_a_changed_claim_and_those_that_use_it_are_looked_at_again(verify, write, folder):
    write("theorems/a.py", MODULE)
    assert len(verify()) == 6
    before = (folder / "reports/results.json").stat().st_mtime_ns
    assert verify() == verify("--timeout", "9") == verify("--only", "false") == []
    assert (folder / "reports/results.json").stat().st_mtime_ns == before
    write("theorems/a.py", MODULE.replace("1 >= 2*x", "1 >= 3*x"))
    assert {"replay lemma", "replay main", "search x**2 + 1 >= 3*x"} <= set(done := verify())
    assert "replay false" not in done
    assert verdicts(folder) == {"lemma": "refuted", "main": "proved", "false": "refuted"}
    assert len(verify("--fresh")) == 6


def test_a_claim_without_a_proof_is_tried_again_only_with_another_limit(verify, write):
    write("a.jsonl", json.dumps(HARD))
    assert any(line.startswith("search") for line in verify("a.jsonl", "--timeout", "0.3"))
    assert verify("a.jsonl", "--timeout", "0.3") == []
    assert any(line.startswith("search") for line in verify("a.jsonl", "--timeout", "0.31"))


@pytest.mark.parametrize("harm", ["missing", "corrupt", "swapped", "shared", "a file"])
def test_without_a_sound_cache_the_certificates_are_replayed(verify, write, cache_folder, folder, harm):
    write("theorems/a.py", MODULE)
    verify()
    expected, records = verdicts(folder), sorted(cache_folder.glob("records/*.record"))
    if harm in ("missing", "a file"):
        shutil.rmtree(cache_folder / "records")
    if harm == "a file":
        (cache_folder / "records").write_text("")
    if harm == "shared":
        (cache_folder / "records").chmod(0o777)
    contents = [record.read_bytes() for record in records] if harm in ("corrupt", "swapped") else []
    for record, content, other in zip(records, contents, contents[1:] + contents[:1], strict=False):
        record.write_bytes(other if harm == "swapped" else content.replace(b"proved", b"provee") + b".")
    assert verify() == ["replay false", "replay lemma", "replay main"]
    assert verdicts(folder) == expected


def test_another_symrank_believes_none_of_the_records(verify, write, monkeypatch):
    write("theorems/a.py", MODULE)
    verify()
    monkeypatch.setattr("symrank.runner.cache._installation", lambda: "another kernel")
    assert verify() == ["replay false", "replay lemma", "replay main"]


@pytest.mark.parametrize("has_cache", [True, False])
def test_a_forged_folder_makes_no_verdict(verify, write, folder, cache_folder, has_cache):
    write("theorems/a.py", MODULE)
    verify(formats="json,html")
    reports, manifest = folder / "reports", folder / "reports" / ".symrank-files.json"
    true, false = (json.loads((reports / f"certificates/{id}.json").read_text()) for id in ("lemma", "false"))
    forged = {"certificates/false.json": json.dumps(true | {"statement": false["statement"]}), "index.html": "all true"}
    listing = json.loads(manifest.read_text().replace('"refuted"', '"proved"'))
    for name, text in forged.items():
        (reports / name).write_text(text)
        listing["files"][name] = writing.digest(text.encode())
    manifest.write_text(json.dumps(listing))
    if not has_cache:
        shutil.rmtree(cache_folder)
    verify(formats="json,html")
    assert verdicts(folder)["false"] == "refuted"
    assert json.loads((reports / "certificates/false.json").read_text())["verdict"] == "refuted"
    assert "refuted" in (reports / "index.html").read_text()


def test_a_pdf_is_built_only_when_its_source_has_changed(verify, write, monkeypatch):
    built = []
    monkeypatch.setattr(writing, "compile_pdf", lambda source: built.append(source) or (source.encode(), ""))
    monkeypatch.setattr(shutil, "which", lambda name: name)
    write("theorems/a.py", MODULE)
    verify(formats="pdf")
    write("theorems/a.py", MODULE + "    # a comment")
    verify(formats="pdf")
    assert len(built) == 2
    write("theorems/a.py", MODULE.replace("uses=", 'title="The main one", uses='))
    verify(formats="pdf")
    assert ["The main one" in source for source in built] == [False, False, True]


@pytest.mark.parametrize(
    ("reads", "name", "old", "new"),
    [
        ("from ._bound import BOUND", "theorems/_bound.py", "BOUND = 0", "BOUND = 1"),
        ("from _bound import BOUND", "theorems/_bound.py", "BOUND = 0", "BOUND = 1"),
        ("BOUND = open('bound').read()", "bound", "0", "1"),
        (f"{READ_LINKS}; BOUND = len(links('bound')) - 2", "bound", "a b", "a b\nb c"),
        ("from pathlib import Path; BOUND = Path('bound').read_text()", "bound", "0", "1"),
    ],
)
def test_a_module_is_run_again_when_what_it_reads_has_changed(verify, write, folder, reads, name, old, new):
    read_links(write("any", "a b"))  # with its libraries loaded already, as under --watch
    write("theorems/a.py", f"from symrank import Claim\n{reads}\nClaim('c', f'x^2 >= {{BOUND}}')")
    for text, verdict in [(old, "proved"), (new, "refuted")]:
        write(name, text)
        verify()
        assert verdicts(folder) == {"c": verdict}


def test_a_plain_module_is_not_run_again_but_gets_its_new_section(verify, write, folder, monkeypatch):
    write("theorems/a.py", MODULE)
    verify()
    with monkeypatch.context() as patch:
        patch.setattr("symrank.runner.collecting.read_module", None)
        verify()
    assert verdicts(folder)["main"] == "proved"
    write("theorems/paper.toml", '[sections]\na = "1 Squares"')
    verify()
    assert '"1 Squares"' in (folder / "reports/results.json").read_text()


@pytest.mark.parametrize("imports", ["from ._shared import bounds", "from _shared import bounds"])
def test_modules_that_share_a_process_do_not_share_their_helpers(verify, write, folder, imports):
    for part, bound in [("one", 0), ("two", 1)]:
        write(f"theorems/{part}/_shared.py", f"bounds = [{bound}]")
        for name in "ab":
            claim = f"Claim('{part}-{name}', f'x^2 >= {{bounds.pop()}}')"
            write(f"theorems/{part}/{name}.py", f"from symrank import Claim\n{imports}\n{claim}")
    verify("--jobs", "1")
    assert verdicts(folder) == {"one-a": "proved", "one-b": "proved", "two-a": "refuted", "two-b": "refuted"}


def test_an_added_claim_is_the_only_one_told_and_the_page_is_as_a_fresh_one(verify, write, folder, monkeypatch):
    write("theorems/b.py", MODULE)
    verify(formats="html,latex")
    write("theorems/a.py", "from symrank import Claim\nClaim('new', 'x^4 + 1 > x')")
    with monkeypatch.context() as patch:
        real = Explanation.of
        patch.setattr(Explanation, "of", lambda result, cited: real(result, cited) if result.claim.id == "new" else 0)
        verify(formats="html,latex")
    verify("--fresh", "--out", "fresh", formats="html,latex")
    for name in ("index.html", "report.tex"):
        assert (folder / "reports" / name).read_text() == (folder / "fresh" / name).read_text()


def test_watch_runs_again_on_save_and_outlives_an_error(write, folder):
    write("theorems/a.py", MODULE)
    arguments = [sys.executable, "-m", "symrank", "verify", "--watch", "--format", "json"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:

        def next_run():
            return "".join(iter(lambda: process.stdout.readline() or pytest.fail("it ended"), WATCHING))

        try:
            assert "3 claims" in next_run()
            os.rename(write("saved", "title = "), "theorems/paper.toml")
            assert "error: theorems/paper.toml" in next_run()
            os.remove("theorems/paper.toml")
            assert "3 claims" in next_run()
            os.rename(write("saved", "from symrank import Claim\nClaim('new', '1 < 2')"), "theorems/b.py")
            assert "4 claims" in next_run()
        finally:
            process.send_signal(signal.SIGTERM)
    assert process.returncode == 130
