"""symrank advise: the single link changes that raise a page most."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from symrank.cli import site_options as shared
from symrank.pagerank.damping import damping_factor
from symrank.pagerank.links.options import Options

if TYPE_CHECKING:
    from symrank.pagerank.advice import Advice


def advise(
    file: shared.File,
    page: Annotated[str, typer.Option("--page", metavar="PAGE", help="The page to raise.")],
    alpha: shared.Damping = "0.85",
    top: Annotated[int, typer.Option(min=1, metavar="K", help="How many changes to list.")] = 10,
    sources: Annotated[
        list[str] | None, typer.Option("--from", metavar="PAGE", help="Change only this page's links. Repeatable.")
    ] = None,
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
    """List the single link changes that raise a page most.

    \b
    Examples:
      symrank advise links.txt --page /pricing
      symrank advise links.txt --page /pricing --from / --from /blog --top 3 --json
    """
    damping = damping_factor(alpha)
    options = Options(source_column, target_column, separator, header, skip_rows, encoding, link_type, keep_nofollow)
    site = shared.read_site(file, options)
    with shared.Status() as status:
        from symrank.pagerank import advice

        status.text = f"searching the links of {site.order:,} pages"
        found = advice.advise(site, page, damping, top=top, sources=sources or None, exact=exact)
    if found.ceiling is not None:
        print(
            f"note: the search reached its limit with the links of {found.unexamined:,} pages unexamined; none of "
            f"them gives a rank above {shared.decimal(found.ceiling)}. --from narrows the search.",
            file=sys.stderr,
        )
    if as_json:
        _print_json(found)
    else:
        _print_text(found)


def _print_json(found: "Advice") -> None:
    shared.print_json(
        {
            "page": found.page,
            "rank": str(found.rank),
            "alpha": str(found.alpha),
            "exact": found.exact,
            "error_bound": shared.spell_bound(found.error_bound),
            "unexamined": found.unexamined,
            "ceiling": found.ceiling and str(found.ceiling),
            "changes": [{"action": item.action, "arc": item.arc, "rank": str(item.rank)} for item in found.changes],
        }
    )


def _print_text(found: "Advice") -> None:
    kind = "exact" if found.exact else f"floating point, each within {shared.spell_bound(found.error_bound)}"
    page = shared.one_line(found.page)
    print(f"{page} has rank {shared.decimal(found.rank)} at alpha = {found.alpha}. Ranks are {kind}.")
    if not found.changes:
        print("No single link change raises it" + ("." if found.exact else " by more than that."))
        return
    print("\nThe best single changes" + (" among those examined:" if found.unexamined else ":"))
    rows = (
        (
            item.action,
            *map(shared.one_line, item.arc),
            shared.decimal(item.rank),
            shared.gain(item.rank, found.rank),
            shared.fraction(item.rank),
        )
        for item in found.changes
    )
    shared.print_table(("action", "from", "to", "rank", "gain", "exact"), rows)
