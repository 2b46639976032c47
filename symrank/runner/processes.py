"""Forked processes that cannot outlive the one that started them.

They are not those of `multiprocessing`, whose own workers may have no children.
"""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial

from symrank.runner.pipes import Pipe

_ENDINGS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_GUARD_SECONDS = 0.2


class Child:
    """A process that sends what `work` returns through `pipe`. It then answers each request with `more`, or ends."""

    def __init__(self, work: Callable[[], bytes], group: int, more: Callable[[bytes], bytes] | None = None) -> None:
        self.pipe, inlet = Pipe.pair()
        self.began = time.monotonic()
        self._status: int | None = None
        self._more = more
        with closing(inlet):
            self.pid = _fork(partial(self._run, work, group, os.getpid(), inlet))

    def _run(self, work: Callable[[], bytes], group: int, parent: int, inlet: Pipe) -> None:
        self.pipe.close()
        os.setpgid(0, group)
        while os.getppid() == parent:  # or else the guard may have struck already
            answer = work()
            _flush()
            inlet.send(answer)
            if self._more is None:
                return
            work = partial(self._more, inlet.receive())

    def ask(self, request: bytes) -> None:
        self.began = time.monotonic()
        with suppress(OSError):  # it has ended, which the missing answer will tell
            self.pipe.send(request)

    def answer(self) -> bytes | None:
        """None if the process ended without one."""
        with suppress(EOFError, OSError):
            return self.pipe.receive() if self.pipe.poll() else None
        return None

    def has_ended(self) -> bool:
        """The pipe alone does not tell, since a process that this one started may hold it open."""
        if self._status is None:
            self._status = _reap(self.pid, os.WNOHANG)
        return self._status is not None

    def stop(self) -> int:
        """The exit status, or minus the number of the signal that ended it."""
        self.pipe.close()
        if not self.has_ended():
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)
            self._status = _reap(self.pid)
        return self._status or 0


@contextmanager
def guarded_group() -> Iterator[int]:
    """A process group for children and all that they start. It is killed when the block ends, or this process does.

    Its leader does nothing but watch for that, so it works after a `kill -9`, and on children deep in compiled code.
    """
    guard = _fork(partial(_guard, os.getpid()))
    try:
        os.setpgid(guard, guard)
        yield guard
    finally:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(guard, signal.SIGKILL)
        with suppress(ProcessLookupError):
            os.kill(guard, signal.SIGKILL)  # in case it had not yet formed its group
        _reap(guard)


def _guard(parent: int) -> None:
    os.setpgid(0, 0)
    for number in _ENDINGS:
        signal.signal(number, signal.SIG_IGN)
    while os.getppid() == parent:
        time.sleep(_GUARD_SECONDS)
    os.killpg(0, signal.SIGKILL)


def _fork(run: Callable[[], None]) -> int:
    _flush()
    # A Ctrl-C must not send the child back into its parent's code.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _ENDINGS)
    try:
        if pid := os.fork():
            return pid
        status = 1
        try:
            signal.set_wakeup_fd(-1)  # an event loop of the parent's would hear the child's signals
            for number in _ENDINGS:
                signal.signal(number, signal.SIG_DFL)  # a handler written in Python would wait for compiled code
            for number in (signal.SIGTTIN, signal.SIGTTOU):
                signal.signal(number, signal.SIG_IGN)  # touching the terminal would stop the whole group
            signal.pthread_sigmask(signal.SIG_SETMASK, ())
            run()
            status = 0
        finally:
            os._exit(status)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()


def _reap(pid: int, options: int = 0) -> int | None:
    try:
        ended, status = os.waitpid(pid, options)
    except ChildProcessError:  # a program that ignores SIGCHLD is never told
        return 0
    return os.waitstatus_to_exitcode(status) if ended else None
