"""What the templates of the page and of the LaTeX have in common."""

from collections.abc import Callable
from typing import Any

from jinja2 import BytecodeCache, Environment, PackageLoader, StrictUndefined
from jinja2.bccache import Bucket

from symrank.report.errata import GRAVITY
from symrank.report.prose import FILTERS
from symrank.report.scene import COLOURS, SIGNS
from symrank.report.typeset_before import keep, recalled


class _Compiled(BytecodeCache):
    def load_bytecode(self, bucket: Bucket) -> None:
        if content := recalled("template", bucket.key):
            bucket.bytecode_from_string(content)

    def dump_bytecode(self, bucket: Bucket) -> None:
        keep(bucket.bytecode_to_string(), "template", bucket.key)


def environment(filters: dict[str, Callable[..., Any]], **settings: Any) -> Environment:
    made = Environment(
        loader=PackageLoader("symrank.report"),
        bytecode_cache=_Compiled(),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        **settings,
    )
    made.filters |= FILTERS | filters
    made.globals |= {"COLOURS": COLOURS, "GRAVITY": GRAVITY, "SIGNS": SIGNS}
    return made
