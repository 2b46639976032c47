import pytest

from symrank.runner.statement_files import read_statements

LINES = [
    '{"id": "a", "statement": "α ≥ n", "given": ["n ≤ 0"], "integer": ["n"], "other": 1}',
    '{"id": 2, "statement": "1<2"}',
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\n \n\n"])
def test_every_usual_encoding_reads_alike(tmp_path, encoding, ending):
    path = tmp_path / "cases.jsonl"
    path.write_bytes(ending.join([*LINES, ""]).encode(encoding))
    read = [(entry.claim.id, str(entry.claim.statement)) for entry in read_statements(path)]
    assert read == [("a", "α >= n  for integer n, n <= 0"), ("2", "1 < 2")]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (b"{", "not JSON"),
        (b"[]", "a line is an object"),
        (b"[" * 100_000, "too deep"),
        (b'{"id": [], "statement": "1 < 2"}', "id is a text"),
        (b'{"id": "a"}', 'needs a "statement"'),
        (b'{"id": "a", "statement": "x > 0", "given": [1]}', "condition 1"),
        (b'{"id": "a", "statement": "x > 0", "given": {}}', '"given" is a list'),
        ('{"id": "a", "statement": "2×3 > 0"}'.encode("cp1252"), "save the file as UTF-8"),
    ],
    ids=range(8),
)
def test_a_bad_line_costs_only_itself(tmp_path, line, message):
    path = tmp_path / "cases.jsonl"
    path.write_bytes(b"\n".join([LINES[1].encode(), line, LINES[0].encode()]))
    first, bad, last = read_statements(path)
    assert (first.fault, last.fault, bad.claim.place.line) == (None, None, 2)
    assert message in bad.fault
