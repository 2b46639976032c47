import re
import shutil
import subprocess
from contextlib import suppress
from dataclasses import replace

import pytest

from symrank.kernel.core.judgement import Judgement
from symrank.language.claims import ClaimData
from symrank.language.errors import InputError
from symrank.language.operators import OPERATORS
from symrank.language.statements import Statement
from symrank.language.terms import apply, number, variable
from symrank.report import engines, html, latex
from symrank.report.document import Document
from symrank.report.engines import font_warnings, has_lualatex
from symrank.report.pdf import compile_pdf
from symrank.report.writing import write_report
from symrank.runner.results import Result, Run, Source
from tests.report.samples import HOSTILE, false_claim, hostile, paper, proved, tree_claim

pytestmark = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
SCRIPTS = ("Ранжирование страниц", "Η κατάταξη των σελίδων", "网页排名与万维网的拓扑结构，以及若干反例。" * 2)


def compiled(run, edit=lambda source: source, write=latex.source):
    """The PDF, after checking that nothing runs off the page, and no glyph or link target is missing."""
    pdf, log = compile_pdf(edit(write(Document(run))))
    for complaint in ("Overfull", "Missing character", "undefined references", "does not exist", "same identifier"):
        assert complaint not in log
    return pdf


def text_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    return "".join(subprocess.check_output(["pdftotext", "-raw", "-", "-"], input=pdf).decode().split())


def test_the_pdf_has_contents_findings_and_pictures():
    text = text_of(compiled(paper()))
    for expected in ("Contents", "Asquareexceedsitsroot", "Picture3.Asmalltree", "0.3333", "--onlyID"):
        assert expected in text


def test_one_run_of_tex_gives_the_contents_their_page_numbers():
    results = [proved(f"{part}-{n}", section=f"Part {part}") for part in "ABC" for n in range(25)]
    source = latex.source(Document(Run(tuple(results))))
    assert r"\pageref" not in source
    pdf, _ = compile_pdf(source)
    text_of(pdf)
    pages = subprocess.check_output(["pdftotext", "-layout", "-", "-"], input=pdf).decode().split("\f")
    listed = dict(re.findall(r"(Part .)[ .]+(\d+)\n", pages[0]))
    headings = (re.findall(r"(Part .) 25 proved", page) for page in pages)
    assert listed == {name: str(number) for number, names in enumerate(headings, 1) for name in names}
    assert len(set(listed.values())) == 3


def test_the_letter_compiles_alone_and_has_each_finding_once():
    text = text_of(compiled(paper(), write=latex.letter_source))
    assert text.startswith("ERRATAOnpowersandtrees")
    assert "DearA.AuthorandB.Author," in text
    assert text.count("Counterexample") == 4
    assert text.index("equation(1)") == text.index("equation(1):")
    assert "Nobodyknows" not in text


def test_a_letter_with_no_finding_compiles():
    assert "Ifoundnoerror." in text_of(compiled(Run((proved("a"),)), write=latex.letter_source))


def test_a_trusted_fact_and_a_long_reading_are_spelt_out_once():
    reading = "A reading that is far too long to be printed again under every claim that shares it with the first."
    text = text_of(compiled(Run(tuple(tree_claim(id, reading=reading, beyond=True) for id in "abc"))))
    assert (text.count("isuniqueandpositive"), text.count("equation-1"), text.count("fartoolong")) == (1, 4, 1)
    assert text.index("equation(1)") == text.index("equation(1):")


def titled_in_other_scripts():
    return Run((false_claim("a", title=" ".join(SCRIPTS)),), Source(" ".join(SCRIPTS) * 2))


@pytest.mark.skipif(not has_lualatex(), reason="LuaLaTeX is not installed")
def test_lualatex_sets_cyrillic_greek_and_chinese_as_text():
    pdf, log = compile_pdf(latex.letter_source(Document(titled_in_other_scripts())))
    assert "Overfull" not in log
    assert font_warnings(log) == []
    assert "".join("".join(SCRIPTS).split()) in text_of(pdf)


def test_without_lualatex_they_wrap_in_latin_letters_with_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr(engines, "has_lualatex", lambda: False)
    text = text_of(compiled(titled_in_other_scripts(), write=latex.letter_source))
    assert "Ranzhirovanie" in text and "WangYe" in text and "U+" not in text
    [warning] = write_report(titled_in_other_scripts(), tmp_path, ["pdf"])
    assert "apt-get install texlive-luatex" in warning


def test_only_text_that_needs_it_asks_for_lualatex():
    for title, asks in {"Erdős: αβ ≤ ∞": False, "λόγος": True, "Чебышёв": True, "שלום": False}.items():
        assert latex.source(Document(Run((proved("a", title=title),)))).startswith("% !TeX program = lualatex") == asks


@pytest.mark.parametrize("write", [latex.source, latex.letter_source])
def test_text_stays_text_in_the_pdf(write, monkeypatch):
    monkeypatch.setattr(engines, "has_lualatex", lambda: False)
    text = text_of(compiled(hostile(), write=write))
    for expected in (HOSTILE[0], r"\input{/etc/passwd}", "100% of $5 _a_ & #1 | *b* [c](d)", HOSTILE[3], HOSTILE[5]):
        assert "".join(expected.split()) in text
    assert "MarijuánErdősαβΓ≤" in text


def test_a_variable_is_never_transliterated_into_another(monkeypatch):
    monkeypatch.setattr(engines, "has_lualatex", lambda: False)
    assert "[U+0430]" in text_of(compiled(Run((proved("p", "a > а"),))))


def test_it_compiles_without_the_latin_modern_fonts(monkeypatch):
    monkeypatch.setattr(engines, "has_lualatex", lambda: False)
    assert compiled(hostile(), lambda source: source.replace("IfFileExists{lmodern", "IfFileExists{absent"))


def test_huge_text_and_numbers_stay_on_the_page():
    nested = "(1+" * 40 + "x" + ")**2" * 40
    results = (
        proved("words", title="long " * 60, reading="word " * 3000 + "W" * 3000),
        proved("number", f"{'7' * 3000}/{'3' * 390} > x"),
        proved("nested", f"{nested} > sqrt({'+'.join('x' * 70)})"),
    )
    assert compiled(Run(results))


def test_every_operator_and_odd_notation_typesets():
    x = variable("x")
    samples = {sort: variable(sort[0], sort) for sort in ("real", "integer", "graph", "tree", "vertex")}
    samples |= {"truth": apply("gt", x, 0), "any": x}
    for op, operator in OPERATORS.items():
        if operator.gives not in samples and set(operator.takes) <= samples.keys():
            samples[operator.gives] = apply(op, *(samples[sort] for sort in operator.takes))
    terms = [apply("asymptotically", x, apply("equivalent", x, x))]  # a statement admits only a comparison there
    for op in sorted(OPERATORS.keys() - {"named", "oo", "asymptotically"}):
        with suppress(InputError):  # a few operators want arguments of a special form
            terms.append(apply(op, *(samples[sort] for sort in OPERATORS[op].takes)))
    assert len(terms) > 0.9 * len(OPERATORS)
    for template in ("P_{1}_{2}^{a}^{b}'", "_{#1}", "é(#1)''", "#1^{2}", "f(#1", "Q^{#1'}*−"):
        terms.append(apply("named", x, variable("x1") ** 2, value=template) ** 2)
    statements = [Statement(apply("gt", apply("named", number(1), term, value="f(#1)"), 0)) for term in terms]
    run = Run(tuple(Result(ClaimData(str(i), s), Judgement("proved", s)) for i, s in enumerate(statements)))
    assert compiled(run)
    body = html.page(Document(run)).partition("<body>")[2].partition("<script>")[0]
    assert "\\" not in body, "latex2mathml left a command untranslated"


def test_many_checked_claims_are_listed_as_open_and_not_as_proved():
    [finite] = [result for result in paper().results if result.verdict == "checked"]
    run = Run(tuple(replace(finite, claim=replace(finite.claim, id=f"c{index}")) for index in range(7)))
    assert "andarenotproved:c0,c1,c2,c3,c4,c5,c6." in text_of(compiled(run))
