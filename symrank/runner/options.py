"""The limits of a run."""

from dataclasses import dataclass

from symrank.language.errors import InputError
from symrank.runner.workers import cores

TEXT_SECONDS, MODULE_SECONDS, DEEP_FACTOR, MAX_SECONDS = 10, 60, 10, 10**6


@dataclass(frozen=True)
class Options:
    timeout: float | None = None
    jobs: int | None = None
    deep: bool = False

    def __post_init__(self) -> None:
        if self.timeout is not None and not 0 < self.timeout <= MAX_SECONDS:
            raise InputError(f"the timeout is a number of seconds above 0 and at most {MAX_SECONDS:,}")
        if self.jobs is not None and self.jobs < 1:
            raise InputError("the number of jobs is at least 1")

    def seconds(self, *, is_text: bool) -> float:
        return self.timeout or (TEXT_SECONDS if is_text else MODULE_SECONDS) * (DEEP_FACTOR if self.deep else 1)

    @property
    def workers(self) -> int:
        return self.jobs or cores()
