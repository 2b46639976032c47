"""Messages between two processes. `multiprocessing.connection` is slow to import, and slow to poll."""

import os
import select
from collections.abc import Iterable

_LENGTH_BYTES = 8


class Pipe:
    """One end of a two-way pipe."""

    def __init__(self, reading: int, writing: int) -> None:
        self._inward, self._outward = open(reading, "rb", buffering=0), open(writing, "wb", buffering=0)  # noqa: SIM115

    @staticmethod
    def pair() -> tuple["Pipe", "Pipe"]:
        there, back = os.pipe(), os.pipe()
        return Pipe(back[0], there[1]), Pipe(there[0], back[1])

    def fileno(self) -> int:
        return self._inward.fileno()

    def poll(self) -> bool:
        """Whether a message, or the end, has arrived."""
        return wait([self], 0)

    def send(self, message: bytes) -> None:
        rest = memoryview(len(message).to_bytes(_LENGTH_BYTES) + message)
        while rest:
            rest = rest[self._outward.write(rest) :]

    def receive(self) -> bytes:
        """Raises EOFError if the other end is closed."""
        return self._exactly(int.from_bytes(self._exactly(_LENGTH_BYTES)))

    def _exactly(self, count: int) -> bytes:
        parts = []
        while count:
            parts.append(self._inward.read(min(count, 1 << 16)))
            if not parts[-1]:
                raise EOFError
            count -= len(parts[-1])
        return b"".join(parts)

    def close(self) -> None:
        self._inward.close()
        self._outward.close()


def wait(pipes: Iterable[Pipe], seconds: float) -> bool:
    """Until one of them has something to read. False if the time ran out first."""
    polling = select.poll()
    for pipe in pipes:
        polling.register(pipe, select.POLLIN)
    return bool(polling.poll(max(seconds, 0) * 1000))
