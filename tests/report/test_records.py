import json
import subprocess
import sys
from pathlib import Path, PurePosixPath

from hypothesis import given
from hypothesis import strategies as st

from symrank.report.records import certificate_path, claim_record, run_record
from tests.report.samples import paper, tree_claim


def test_an_ordinary_id_names_its_certificate():
    assert certificate_path("thm-6.2_A") == "certificates/thm-6.2_A.json"


@given(st.lists(st.text("./\\%2Fα \0", max_size=4) | st.text(min_size=150, max_size=200), max_size=8, unique=True))
def test_every_id_gets_a_file_of_its_own_inside_the_folder(ids):
    paths = [PurePosixPath(certificate_path(id)) for id in ids]
    assert len(set(paths)) == len(ids)
    for path in paths:
        assert path.parent == PurePosixPath("certificates")
        assert len(path.name.encode()) <= 255
        assert not path.name.startswith(".")


def test_a_graph_witness_lists_vertices_and_arcs():
    assert claim_record(tree_claim("t"))["witness"] == {
        "T": {"vertices": [0, 1, 2], "arcs": [[1, 0], [2, 0]]},
        "alpha": "1/2",
    }


def test_results_keep_every_key_and_value_of_format_1():
    stored = json.loads((Path(__file__).parent / "results_format_1.json").read_text())
    written = json.loads(json.dumps(run_record(paper())))
    assert (written["format"], written["source"]) == (stored["format"], stored["source"])
    by_id = {claim["id"]: claim for claim in written["claims"]}
    assert {claim["verdict"] for claim in stored["claims"]} == {"proved", "refuted", "checked", "undecided", "error"}
    for claim in stored["claims"]:
        assert {key: by_id[claim["id"]][key] for key in claim} == claim


def test_records_load_no_heavy_library():
    code = "import sys, symrank.report.records; print({'sympy', 'mpmath', 'jinja2', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
