"""symrank optimize: the level sizes that give a tree's root its highest rank."""

import re
from typing import Annotated

import typer

from symrank.cli import site_options as shared
from symrank.language.errors import InputError
from symrank.pagerank import optimum


def optimize(
    levels: Annotated[str, typer.Option(metavar="SIZES", help="The pages on each level now, from the root: 1,4,9,20.")],
    keep: Annotated[
        str | None,
        typer.Option(metavar="SIZES", help="The fewest on each level; 1 by default. A trailing 0 lets it go."),
    ] = None,
    pages: Annotated[int | None, typer.Option(metavar="N", help="Keep exactly N pages in all.")] = None,
    alpha: shared.Damping = "0.85",
    as_json: shared.Json = False,
) -> None:
    """Find the level sizes that give a tree's root its highest rank.

    \b
    Examples:
      symrank optimize --levels 1,4,9,20
      symrank optimize --levels 1,4,9,20 --keep 1,2,1,0 --pages 10 --json
    """
    present = _sizes("--levels", levels)
    best = optimum.optimize(present, alpha, keep=None if keep is None else _sizes("--keep", keep), pages=pages)
    others = {"present": (present, best.present_rank), "queue": (best.queue_levels, best.queue_rank)}
    if as_json:
        compared = {
            name: {"levels": sizes, "rank": str(rank), "gain": str(best.rank - rank)}
            for name, (sizes, rank) in others.items()
        }
        shared.print_json({"levels": best.levels, "rank": str(best.rank), "alpha": str(best.alpha), **compared})
        return
    rows = [
        (name, ",".join(map(str, sizes)), str(sum(sizes)), shared.decimal(rank), shared.fraction(rank))
        for name, (sizes, rank) in {"best": (best.levels, best.rank), **others}.items()
    ]
    shared.print_table(("tree", "levels", "pages", "root's rank", "exact"), rows)
    print(
        f"\nAt alpha = {best.alpha} the gain is {shared.gain(best.rank, best.present_rank)} over the present tree "
        f"and {shared.gain(best.rank, best.queue_rank)} over its queue tree."
    )
    for name, (_, rank) in others.items():
        if rank > best.rank:
            print(f"The {name} tree ranks higher, but lies outside the bounds.")


def _sizes(option: str, text: str) -> list[int]:
    sizes = re.split(r"\s*[,;]\s*|\s+", text.strip("[]() ,"))
    for size in sizes:
        if not re.fullmatch("[0-9]{1,100}", size):
            raise InputError(f"{option} takes whole numbers of pages, such as 1,4,9,20, and {size[:30]!r} is not one")
    return [int(size) for size in sizes]
