import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def benchmark(folder, lines, *options):
    path = folder / "cases.jsonl"
    path.write_text("".join(json.dumps(line) + "\n" for line in lines))
    command = [sys.executable, ROOT / "benchmarks" / "statements.py", path, *options]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PYTHONPATH": str(ROOT)})


def test_an_answer_against_the_given_truth_counts_as_wrong(tmp_path):
    lines = [{"id": "a", "statement": "x**2 >= 0", "truth": True}, {"id": "b", "statement": "2 < 1", "truth": True}]
    run = benchmark(tmp_path, lines, "--quick", "20", "--seconds", "30", "--cache", tmp_path / "cache")
    rows = [line.split(" | ")[1:3] for line in run.stdout.splitlines() if line.startswith(("| symrank", "| SymPy"))]
    assert rows == [["1", "1"]] * 3
    assert "SymPy" in (tmp_path / "cache").read_text()


def test_a_line_without_its_truth_is_refused(tmp_path):
    run = benchmark(tmp_path, [{"id": "a", "statement": "1 < 2"}])
    assert run.returncode == 2 and 'a needs "truth"' in run.stderr
