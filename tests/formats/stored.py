"""The report on the paper as format 1 stored it. It is never regenerated: later versions must go on reading it."""

import json
import tarfile
from functools import cache
from pathlib import Path

ARCHIVE = Path(__file__).with_name("format-1.tar.xz")


@cache
def files():
    with tarfile.open(ARCHIVE) as archive:
        return {member.name: archive.extractfile(member).read() for member in archive if member.isfile()}


@cache
def certificates():
    found = (json.loads(data) for name, data in files().items() if name.startswith("certificates/"))
    return {certificate["id"]: certificate for certificate in found}
