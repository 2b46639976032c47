"""The report as a whole, before any format: what it says, and in which order."""

import platform
import re
from collections import Counter, defaultdict
from dataclasses import replace
from typing import ClassVar

from symrank import __version__
from symrank.kernel.core.judgement import CHECKED, PROVED, REFUTED
from symrank.report.accounts import Account
from symrank.report.basis import basis_of, basis_rows
from symrank.report.dependencies import dependency_figure
from symrank.report.drawing import Order, draw_all
from symrank.report.entries import Entry, Row, entry_for, rerun_command
from symrank.report.errata import ROUNDING, Finding, findings_of, is_printed
from symrank.report.glossary import Glossary
from symrank.report.graphs.counterexamples import counterexample_figure
from symrank.report.graphs.wording import rank_equation
from symrank.report.prose import Code, Link, Prose, Ref, listed
from symrank.report.records import certificate_paths
from symrank.report.scene import Figure
from symrank.report.summary import by_section, coverage, overview, title_of, verdict_counts
from symrank.report.tellings import Tellings
from symrank.runner.cache import NO_CACHE, Cache
from symrank.runner.results import ERROR, UNDECIDED, Result, Run

_LONGEST_LIST = 6
_SHORT_READING = 80  # characters: no longer than a line
MEANINGS = {
    PROVED: "True on its whole domain, however infinite. A small kernel replayed the certificate and accepted it.",
    REFUTED: "False or undefined at the point shown. The kernel recomputed both sides there from the definitions.",
    CHECKED: "True on the finite part of its domain that is stated with it. This is evidence, and not a proof.",
    UNDECIDED: "No method settled it in the time allowed. It may be true or false.",
    ERROR: "The claim is malformed or its domain is empty, so nothing was established.",
}


class Document:
    """Everything the templates show. Pictures that cannot be drawn are left out and named in `warnings`."""

    meanings = MEANINGS
    order = "Statements that fail for one reason make one finding. Those that cost the paper most come first."
    arrows = (
        "A solid arrow leads from a claim to a proof that uses it, and a dashed one from a refuted claim to its "
        "correction. An unshaded box belongs to another section. Claims that no solid arrow is linked to are left out."
    )
    method: ClassVar[Prose] = [
        "A statement holds when it is defined and true at every point of its domain. Each formula here is typeset from "
        "the very object that was checked; whether it says what the source means is for the reader to judge. The "
        "search for proofs is not trusted: only the kernel gives a verdict, and each claim names the textbook facts "
        "that the kernel took on trust. Each proof is told by replaying its certificate; […] marks a part that is left "
        "out here, which ",
        Code("symrank explain --full CERTIFICATE"),
        " prints. To replay every certificate, run ",
        Code("symrank recheck ."),
        " in the folder of this report.",
    ]

    def __init__(
        self, run: Run, warnings: list[str] | None = None, cache: Cache = NO_CACHE, proofs: Tellings | None = None,
        jobs: int = 1,
    ) -> None:  # fmt: skip
        self.run, self.cache = run, cache
        self.warnings = [] if warnings is None else warnings
        self.title = title_of(run)
        self.authors = listed(run.source.authors, last=" and ")
        link = run.source.link
        self.link: Prose = Link(link, link) if re.fullmatch(r"https?://\S+", link) else link
        self.counts = verdict_counts(run.results)
        self.findings = findings_of(run.results)
        self.overview = coverage(run) + overview(run.results, self.findings)
        self.versions = cache.remembered(_versions, "versions")

        self._finding_numbers = {
            result.claim.id: number
            for number, finding in enumerate(self.findings, 1)
            for erratum in finding.errata
            for result in (erratum.printed, *erratum.corrections)
        }
        self._certificates = certificate_paths(run.ids)
        self._used_by, self._corrected_by = defaultdict(list), defaultdict(list)
        for result in run.results:
            self._corrected_by[result.claim.corrects].append(result.claim.id)
            for used in result.judgement.uses if result.judgement else ():
                self._used_by[used].append(result.claim.id)
        statements = [result.claim.statement for result in run.results if result.claim.statement]
        passages = [(statement.conclusion, *statement.given) for statement in statements]
        self.glossary = Glossary(passages, cache=cache)
        self.equation = rank_equation(term for passage in passages for term in passage)
        self.basis = basis_of(run.results)
        self.proofs = proofs or Tellings()
        self.proofs.complete(run.results, jobs)
        self.warnings += [f"the proof of {id} was left out: {why}" for id, why in self.proofs.faults.items()]
        self._first_read: dict[str, str] = {}
        self.entries = [self._linked(entry_for(result, self.glossary.covered)) for result in run.results]
        # When an id is repeated, links lead to its first claim.
        self.by_id = {entry.id: entry for entry in reversed(self.entries)}
        self._by_result = {id(entry.result): entry for entry in self.entries}

        self.sections = {
            name: [self.entry(result) for result in results] for name, results in by_section(run.results).items()
        }
        self.headlines = [e for e in self.entries if e.result.claim.headline]
        self.beyond = [e for e in self.entries if e.result.claim.beyond and e.verdict in (PROVED, CHECKED)]
        self.errors, self.open, checked = (
            [e for e in self.entries if e.verdict == verdict] for verdict in (ERROR, UNDECIDED, CHECKED)
        )
        # A long list of checked claims would bury the undecided ones, so it is given by id alone.
        self.only_checked: Prose = ""
        if len(checked) > _LONGEST_LIST:
            lead = f"{len(checked)} claims are checked on a finite range, stated with each, and are not proved: "
            self.only_checked = [lead, listed(Ref(entry.id) for entry in checked), "."]
        else:
            self.open += checked
        # A picture goes with its claims when a run leaves all of them out.
        pictures = [p for p in run.pictures if not p.about or any(claim in self.by_id for claim in p.about)]
        refuted = [entry for entry in self.entries if entry.verdict == REFUTED]
        orders = [Order(f"the counterexample to {e.id}", counterexample_figure, e.result.judgement) for e in refuted]
        orders += [Order(f"the picture {picture.title!r}", type(picture).figure, picture) for picture in pictures]
        figures = draw_all(orders, self.warnings, cache, jobs)
        self._counterexamples = {id(entry.result): figure for entry, figure in zip(refuted, figures, strict=False)}
        self.accounts = [Account(f, self.figure_of(f), self.glossary.covered) for f in self.findings]
        self.pictures = [
            replace(f, claims=tuple(c for c in f.claims if c in self.by_id)) for f in figures[len(refuted) :] if f
        ]
        verdicts = {claim_id: entry.verdict for claim_id, entry in self.by_id.items()}
        graphs = (dependency_figure(*section, verdicts, cache) for section in by_section(run.results).items())
        self.dependencies = [figure for figure in graphs if figure]

    @property
    def contents(self) -> dict[str, str]:
        """The anchor and the heading of each part that has something to say."""
        parts = [
            ("errata", "Errata", self.findings),
            ("beyond", "Beyond the source", self.beyond),
            ("open", "What stays open", self.open or self.only_checked),
            ("pictures", "Pictures", self.pictures),
            ("notation", "Notation", self.glossary.rows),
            ("claims", "Every claim", True),
            ("dependencies", "Dependencies", self.dependencies),
            ("trusted", "What is trusted", self.basis),
            ("about", "What the verdicts mean", True),
        ]
        return {anchor: heading for anchor, heading, content in parts if content}

    def entry(self, result: Result) -> Entry:
        return self._by_result[id(result)]

    def figure_of(self, finding: Finding) -> Figure | None:
        """A drawing cannot show a slip in the last digit."""
        return None if finding.kind == ROUNDING else self._counterexamples[id(finding.errata[0].printed)]

    def own_figure(self, entry: Entry) -> Figure | None:
        """A claim's counterexample, unless a finding shows it."""
        leads = any(finding.errata[0].printed is entry.result for finding in self.findings)
        return None if leads else self._counterexamples.get(id(entry.result))

    def in_print(self, entry: Entry) -> Entry:
        """On paper a correction leaves out what the claim that it corrects has said."""
        printed = self.by_id.get(entry.result.claim.corrects or "")
        if not printed or not is_printed(printed.result):
            return entry
        is_same = entry.result.claim.reading == printed.result.claim.reading
        unread = replace(entry, notation=[row for row in entry.notation if not (is_same and row.label == "Reading")])
        return unread.as_correction_of(printed)

    def files(self, entry: Entry) -> list[Row]:
        """Where the certificate is, and how to make it again."""
        stored = [Row("Certificate", [self.certificate(entry)])] * (entry.result.certificate is not None)
        return [*stored, Row("Rerun", [self.rerun(entry.id)])]

    def certificate(self, entry: Entry, text: str = "") -> Prose:
        path = self._certificates[entry.id]
        return Link(text or path, path.replace("%", "%25"))

    def rerun(self, claim_id: str) -> Prose:
        return Code(rerun_command(claim_id, self.run.paths))

    def tally(self, entries: list[Entry]) -> str:
        counts = Counter(entry.verdict for entry in entries)
        return ", ".join(f"{counts[verdict]} {verdict}" for verdict in MEANINGS if counts[verdict])

    def see_also(self, entry: Entry) -> dict[str, str]:
        """The anchor and the name of each other place in the report that bears on a claim."""
        places = {}
        if entry.id in self._finding_numbers:
            places[f"finding-{self._finding_numbers[entry.id]}"] = f"Finding {self._finding_numbers[entry.id]}"
        places |= {f"picture-{n}": f"Picture {n}" for n, p in enumerate(self.pictures, 1) if entry.id in p.claims}
        statement = entry.result.claim.statement
        return places | ({"notation": "Notation"} if statement and self.glossary.serves(statement) else {})

    def standing(self, entry: Entry) -> Prose:
        """How a claim relates to the source, so that a proved correction is not taken for the printed theorem."""
        claim = entry.result.claim
        if claim.corrects:
            return ["A correction of ", Ref(claim.corrects), "."]
        if claim.beyond:
            return "Goes beyond the source."
        fixes: list[Prose] = [[Ref(fix), f" ({self.by_id[fix].verdict})"] for fix in self._corrected_by[entry.id]]
        return ["Corrected by ", listed(fixes), "."] if fixes else ""

    def _linked(self, entry: Entry) -> Entry:
        result, claim = entry.result, entry.result.claim
        related = {
            "Corrects": [claim.corrects] if claim.corrects else [],
            "Corrected by": self._corrected_by[claim.id],
            "Uses": result.judgement.uses if result.judgement else (),
            "Used by": self._used_by[claim.id],
        }
        rows = [Row(label, [listed(map(Ref, ids))]) for label, ids in related.items() if ids]
        notation = [self._read_once(row, claim.id) if row.label == "Reading" else row for row in entry.notation]
        return replace(entry, notation=notation, evidence=entry.evidence + basis_rows(result) + rows)

    def _read_once(self, row: Row, claim_id: str) -> Row:
        """A long reading is given with the first claim that has it. Later claims give what they add to it."""
        reading = str(row.lines[0])
        ends = [len(reading), *reversed([stop.end() for stop in re.finditer(r"\.(?= )", reading)])]
        end = next((end for end in ends if end > _SHORT_READING and reading[:end] in self._first_read), 0)
        said: Prose = ["As for ", Ref(self._first_read[reading[:end]]), ".", reading[end:]] if end else reading
        self._first_read.setdefault(reading, claim_id)
        return Row(row.label, [said])


def _versions() -> str:
    from importlib import metadata  # slow to import

    found = [f"symrank {__version__}", f"Python {platform.python_version()}"]
    found += [f"{package} {metadata.version(package)}" for package in ("python-flint", "sympy", "mpmath")]
    return ", ".join(found)
