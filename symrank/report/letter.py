"""The errata as a letter from a referee to the authors."""

from collections.abc import Sequence

from symrank import __version__
from symrank.kernel.core.judgement import CHECKED, PROVED
from symrank.report.accounts import Account
from symrank.report.document import Document
from symrank.report.errata import Finding, is_printed
from symrank.report.glossary import Glossary
from symrank.report.graphs.wording import LEGEND, rank_equation
from symrank.report.prose import Code, Prose, counted, listed
from symrank.report.summary import coverage, verdict_counts
from symrank.runner.results import ERROR, UNDECIDED, Result

_MOST_NAMES = 3
_FATES = {
    PROVED: "proved",
    CHECKED: "checked on a finite range only",
    UNDECIDED: "neither proved nor refuted",
    ERROR: "not in a form that could be checked",
}


class Letter:
    def __init__(self, document: Document) -> None:
        source, findings = document.run.source, document.findings
        self.subject, self.link = source.title, document.link
        self.title = "Errata" + f": {source.title}" * bool(source.title)
        self.addressee = listed(source.authors, last=" and ") if 0 < len(source.authors) <= _MOST_NAMES else "authors"
        passages = [Account(finding, None).terms for finding in findings]
        self.glossary = Glossary(passages, often=2, cache=document.cache)
        self.accounts = [Account(finding, document.figure_of(finding), self.glossary.covered) for finding in findings]
        self.opening = _outcome([result for result in document.run.results if is_printed(result)], findings)
        self.coverage = coverage(document.run)
        self.equation = rank_equation(term for passage in passages for term in passage)
        self.legend = LEGEND * any(map(document.figure_of, findings))
        self.closing: Prose = [
            f"The checking was done with symrank {__version__}, whose search is not trusted: a small kernel "
            + "recomputes each counterexample from the definitions and " * bool(findings)
            + "replays each proof. The full report has every statement with its proof or counterexample, and ",
            Code("symrank recheck"),
            " replays them all. The machine cannot tell whether I have transcribed you faithfully",
            ", so please tell me if I have misread a statement." if findings else ".",
        ]


def _outcome(printed: Sequence[Result], findings: Sequence[Finding]) -> str:
    if not printed:
        return "None of the statements that I checked is taken from your paper, so I have no errata to report."
    errata = [erratum for finding in findings for erratum in finding.errata]
    counts = {_FATES[verdict]: count for verdict, count in verdict_counts(printed).items() if verdict in _FATES}
    counts["false as printed"] = len(errata)
    checked = f"I have checked {counted(len(printed), 'statement')} of your paper by machine. "
    checked += _shares({fate: count for fate, count in counts.items() if count}, len(printed))
    if not findings:
        return checked + " I found no error."
    if len(errata) > len(findings):
        checked += f" The false statements come down to {counted(len(findings), 'finding')}."
    proved = sum(any(fix.verdict == PROVED for fix in erratum.remedies) for erratum in errata)
    if proved == len(errata):
        checked += f" {'Each' if proved > 1 else 'The'} false statement has a correction that is proved."
    elif proved:
        checked += f" For {proved} of the {len(errata)} I can offer a correction that is proved."
    return checked


def _shares(counts: dict[str, int], total: int) -> str:
    if len(counts) == 1:
        subject = {1: "It is", 2: "Both are"}.get(total, "All are")
        return f"{subject} {next(iter(counts))}."
    *first, last = (f"{count:,} {'is' if count == 1 else 'are'} {fate}" for fate, count in counts.items())
    return f"Of these, {', '.join(first)} and {last}."
