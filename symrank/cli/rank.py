"""symrank rank: the pages of a site by rank."""

import os
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from symrank.cli import site_options as shared
from symrank.language.errors import InputError
from symrank.pagerank.damping import damping_factor
from symrank.pagerank.links.options import Options

if TYPE_CHECKING:
    from symrank.pagerank.classes import Classification


def rank(
    file: shared.File,
    alpha: shared.Damping = "0.85",
    symbolic: Annotated[bool, typer.Option("--symbolic", help="Give ranks as functions of alpha.")] = False,
    normalize: Annotated[
        bool, typer.Option("--normalize", help="Scale the ranks to sum to 1, as networkx does.")
    ] = False,
    root: Annotated[str | None, typer.Option(metavar="PAGE", help="Classify the graph with this root.")] = None,
    top: Annotated[int | None, typer.Option(min=1, metavar="K", help="Show only the best K pages.")] = None,
    draw: Annotated[Path | None, typer.Option(metavar="OUT.svg", help="Draw a small site.")] = None,
    as_json: shared.Json = False,
    exact: shared.Exact = None,
    source_column: shared.SourceColumn = None,
    target_column: shared.TargetColumn = None,
    separator: shared.Separator = None,
    header: shared.Header = None,
    skip_rows: shared.SkipRows = 0,
    encoding: shared.Encoding = None,
    link_type: shared.LinkType = None,
    keep_nofollow: shared.KeepNofollow = False,
) -> None:
    """Rank a site's pages, and say which of the paper's formulas apply.

    \b
    Examples:
      symrank rank links.txt
      symrank rank links.txt --symbolic --draw site.svg
      symrank rank all_inlinks.csv.gz --normalize --top 20 --json
    """
    damping = damping_factor(alpha)
    if symbolic and exact is False:
        raise InputError("--symbolic and --float exclude each other")
    if draw and draw.suffix.lower() != ".svg":
        raise InputError(f"--draw writes SVG, so the name must end in .svg, and {draw} does not")
    options = Options(source_column, target_column, separator, header, skip_rows, encoding, link_type, keep_nofollow)
    site = shared.read_site(file, options)

    with shared.Status() as status:
        from symrank.pagerank import classes, drawing, ranking

        status.text = f"ranking {site.order:,} pages"
        if draw:
            drawing.check_drawable(site)
        found = classes.classify(site, root=root)
        functions = ranking.symbolic_pagerank(site, normalize=normalize) if symbolic else None
        result = ranking.pagerank(site, damping, normalize=normalize, exact=exact)
    if draw:
        _write(draw, drawing.draw(site, result.ranks, root=found.root))

    shown = dict(islice(result.ranks.items(), min(top or site.order, site.order)))
    is_exact = symbolic or result.exact
    bound = shared.spell_bound(0 if is_exact else result.error_bound)
    if as_json:
        spelt = {page: str(functions[page] if functions else value) for page, value in shown.items()}
        about = {"alpha": str(damping), **_class_as_json(found), "pages": site.order, "links": site.size}
        kind = {"symbolic": symbolic, "normalized": normalize, "exact": is_exact, "error_bound": bound}
        shared.print_json({**about, **kind, "ranks": spelt})
        return

    print(f"Pages: {site.order:,}   Links: {site.size:,}")
    _print_class(found)
    scale = "scaled to sum to 1" if normalize else "by equation (1)"
    if functions:
        print(f"\nRanks {scale}: exact functions of alpha, in their order at alpha = {damping}")
    elif result.exact:
        print(f"\nRanks {scale} at alpha = {damping}: exact fractions")
    else:
        print(f"\nRanks {scale} at alpha = {damping}: floating point, total error at most {bound} before rounding")
    rows = (
        (shared.one_line(page), shared.decimal(value), str(functions[page]) if functions else shared.fraction(value))
        for page, value in shown.items()
    )
    shared.print_table(("page", "rank", "exact"), rows)


def _class_as_json(found: "Classification") -> dict[str, Any]:
    from symrank.pagerank.formulas import applicable_formulas

    formulas = [
        {"formula": item.formula, "applies": item.why_not is None, "reason": item.why_not}
        for item in applicable_formulas(found)
    ]
    return {
        "class": found.name,
        "root": found.root,
        "classes": found.classes,
        "why_not": found.why_not,
        "formulas": formulas,
    }


def _print_class(found: "Classification") -> None:
    from symrank.pagerank.classes import CYCLICAL
    from symrank.pagerank.formulas import applicable_formulas

    if found.classes:
        print(f"Class: {found.name} with root {shared.one_line(found.root)} (also: {', '.join(found.classes[1:])})")
    else:
        print(f"Class: general, with no root: {shared.one_line(found.why_not[CYCLICAL])}")
    print()
    for item in applicable_formulas(found):
        verdict = f"does not apply: {shared.one_line(item.why_not)}" if item.why_not else "applies"
        print(f"{item.formula:47}{verdict}")


def _write(path: Path, text: str) -> None:
    aside = path.with_name(f".symrank-{os.getpid()}.svg")
    try:
        try:
            aside.write_text(text, encoding="utf-8")
            aside.replace(path)
        finally:
            aside.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
