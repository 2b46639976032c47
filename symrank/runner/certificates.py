"""A certificate as the bytes of its file. Most runs only pass it on, and a large one is slow to parse and to write."""

import json
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any


class Certificate(Mapping[str, Any]):
    def __init__(self, content: bytes) -> None:
        self.content = content

    @staticmethod
    def of(data: Mapping[str, Any]) -> "Certificate":
        return data if isinstance(data, Certificate) else Certificate(json.dumps(data).encode() + b"\n")

    @cached_property
    def _data(self) -> dict[str, Any]:
        return json.loads(self.content)

    def __getitem__(self, key: str) -> Any:
        return self._data[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __bool__(self) -> bool:
        return True

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate, (self.content,)
