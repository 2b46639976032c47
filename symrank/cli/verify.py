"""symrank verify"""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from symrank.cli.parameters import Argument, Exit, Option
from symrank.cli.terminal import coloured, note, one_line, progress_bar, stop_like_ctrl_c_when_terminated
from symrank.language.plain import printable, shorten

if TYPE_CHECKING:
    from symrank.runner.options import Options
    from symrank.runner.results import Run

_VERDICTS = ("proved", "checked", "refuted", "undecided", "error")
_FULL_TABLE = 30  # a longer table leaves out the claims that are proved


def verify(
    paths: Annotated[
        list[Path] | None,
        Argument(help="Theorem modules, folders of them, or .jsonl files of statements.", metavar="[PATH]..."),
    ] = None,
    out: Annotated[Path, Option(help="The folder for the report.", metavar="DIR")] = Path("reports"),
    only: Annotated[
        list[str] | None, Option(help="Pick claims by id, with what they depend on.", metavar="GLOB")
    ] = None,
    formats: Annotated[
        list[str] | None, Option("--format", help="Some of html,latex,pdf,markdown,json.", metavar="LIST")
    ] = None,
    timeout: Annotated[
        float | None, Option(help="CPU time for each claim: 60, or 10 in a .jsonl file.", metavar="SECONDS")
    ] = None,
    jobs: Annotated[int | None, Option(help="Worker processes: one for each core.", metavar="N")] = None,
    deep: Annotated[bool, Option("--deep", help="Widen the finite scopes, with ten times the time.")] = False,
    force: Annotated[bool, Option("--force", help="Replace files in DIR that symrank did not write.")] = False,
    fresh: Annotated[bool, Option("--fresh", help="Reuse nothing from an earlier run.")] = False,
    watch: Annotated[bool, Option("--watch", help="Run again whenever a module is saved.")] = False,
) -> None:
    """Check claims and write a report.

    With no PATH it takes ./theorems, or else the bundled paper. A theorem module is Python, and is run.
    A claim that has not changed since an earlier run is not searched again.

    Exits with 0 when every claim is proved, checked, refuted with a correction that holds, or declared open.
    Otherwise it exits with 1, and still writes the report.

    \b
    Examples:
      symrank verify
      symrank verify theorems --only "thm-6.*" --out section-6
      symrank verify statements.jsonl --timeout 1 --format json
    """
    from symrank.runner.options import Options

    options = Options(timeout, jobs, deep)
    wanted = None if formats is None else [name.strip().lower() for names in formats for name in names.split(",")]
    _require_room(out, wanted, force)
    paths = paths or [_default_path()]
    stop_like_ctrl_c_when_terminated()
    once = partial(_verify, paths, out, only or (), wanted, options, force)
    if watch:
        from symrank.cli.watching import again_on_save
        from symrank.runner.collecting import files_around

        again_on_save(once, partial(files_around, paths), fresh=fresh)
    raise Exit(once(fresh))


def _verify(
    paths: list[Path], out: Path, only: Sequence[str], formats: list[str] | None, options: "Options", force: bool,
    fresh: bool,
) -> int:  # fmt: skip
    from symrank.report.earlier import completed, stored_in
    from symrank.report.folder import Folder, locked
    from symrank.report.pictures import Picture
    from symrank.report.summary import coverage
    from symrank.report.writing import tellings_for, write_report
    from symrank.runner.cache import Cache
    from symrank.runner.reuse import Reuse
    from symrank.runner.runs import run_paths

    cache = Cache.of_user(fresh=fresh)
    reuse = Reuse(cache) if fresh else Reuse(cache, stored_in(Folder(out)))
    proofs = tellings_for(formats, cache)
    with progress_bar() as progress:
        run = run_paths(
            paths, options, only=only, picture_class=Picture, reuse=reuse, progress=progress,
            before_proving=partial(_require_room, out, formats, force), on_result=proofs.next_to,
            meanwhile=proofs.load_typesetters,
        )  # fmt: skip
    with locked(out, lambda: note(f"Waiting for another run that is writing to {out}")) as folder:
        whole = run
        if run.left_out:
            with progress_bar("Replaying the other claims") as progress:
                whole = completed(run, folder, reuse, options.workers, progress)
        for warning in write_report(whole, out, formats, force=force, cache=cache, proofs=proofs, jobs=options.workers):
            note(f"warning: {warning}")
    _print_table(run)
    if kept := len(whole.results) - len(run.results):
        print(f"Kept from the earlier report, and still current: {kept} more")
    for sentence in coverage(whole):
        print(one_line(sentence))
    print(f"Report: {one_line(str(out / 'index.html' if formats is None or 'html' in formats else out))}")
    return 1 if run.unsettled else 0


def _default_path() -> Path:
    from symrank.runner.collecting import bundled_paper

    if Path("theorems").is_dir():
        print("Checking ./theorems")
        return Path("theorems")
    print("Checking the bundled paper, since there is no ./theorems")
    return bundled_paper()


def _require_room(
    out: Path, formats: list[str] | None, force: bool, run: "Run | None" = None, picked: Sequence[str] = ()
) -> None:
    """Before the proving, which can take long."""
    from symrank.report.records import certificate_paths
    from symrank.report.writing import require_room

    paths = certificate_paths(run.ids if run else ())
    require_room(out, formats, [paths[id] for id in picked], force=force)


def _print_table(run: "Run") -> None:
    from symrank.runner.wording import evidence

    failing = {id(result) for result in run.unsettled}
    corrections = {r.claim.corrects: r.claim.id for r in run.results if r.verdict in ("proved", "checked")}
    rows = [r for r in run.results if len(run.results) <= _FULL_TABLE or r.verdict != "proved"]
    width = min(max((len(result.claim.id) for result in rows), default=0), 36)
    for result in rows:
        claim = result.claim
        if result.error:
            remark = printable(result.error).replace("\n", "\n" + " " * 11)
        else:
            told = f"open: {claim.open}" if claim.open and result.verdict == "undecided" else next(evidence(result), "")
            remark = one_line(shorten("" if result.verdict == "proved" else told, 100))
        if result.verdict == "refuted" and (claim.id in corrections or id(result) in failing):
            fate = f"corrected by {one_line(corrections[claim.id])}" if claim.id in corrections else "not corrected"
            remark = "; ".join(filter(None, [remark, fate]))
        print(f"{coloured(result.verdict, 9)}  {one_line(claim.id):{width}}  {remark}".rstrip())
    for result in run.results:
        for remark in result.notes:
            print(f"{'note':9}  {one_line(result.claim.id):{width}}  {one_line(remark)}")
    counts = Counter(result.verdict for result in run.results)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in _VERDICTS if counts[verdict])
    print("\n" * bool(rows) + f"{len(run.results)} claim{'s' * (len(run.results) != 1)}: {tally}")
    if failing:
        print(f"{len(failing)} not settled: in error, or refuted or undecided with no correction and not declared open")
