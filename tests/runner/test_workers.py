import os
import signal
import subprocess
import sys
import threading
import time
import weakref
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil
import pytest

from symrank.runner.limits import OutOfTime, time_limit
from symrank.runner.workers import Sequel, run_jobs


def outcome(job, seconds=1):
    def limited(_):
        try:
            with time_limit(seconds):
                return job()
        except OutOfTime:
            return "out of time"

    found = []
    run_jobs({"job": ()}, limited, lambda _, result: found.append(result), seconds=lambda _: seconds, jobs=1)
    return getattr(found[0], "why", found[0])


def doze():
    while True:
        time.sleep(0.01)


def sleep_through_everything():
    while True:
        with suppress(BaseException):
            time.sleep(1000)


@pytest.mark.parametrize(
    ("job", "said"),
    [
        (lambda: os.read(os.pipe()[0], 1), "out of time"),
        (lambda: threading.Event().wait(), "out of time"),
        (doze, "out of time"),
        (lambda: subprocess.run([sys.executable, "-c", "while True: pass"]), "out of time"),
        (sleep_through_everything, "hung"),
        (input, "EOFError"),
    ],
    ids=["read", "lock", "doze", "program", "stubborn", "input"],
)
def test_a_job_that_waits_for_ever_is_stopped(job, said):
    assert said in outcome(job)


def test_a_job_that_is_kept_off_the_processor_is_not_taken_for_a_hang(tmp_path):
    def job():
        (tmp_path / "pid").symlink_to(str(os.getpid()))
        os.kill(os.getpid(), signal.SIGSTOP)
        return "finished"

    def resume():
        pid = started(tmp_path / "pid")
        time.sleep(4)  # past the limit and its grace
        os.kill(pid, signal.SIGCONT)

    threading.Thread(target=resume).start()
    assert outcome(job, 0.2) == "finished"


def test_a_limit_that_strikes_in_a_weak_references_callback_prints_nothing(capfd):
    def spin(_):
        while True:
            pass

    def job():
        reference = weakref.ref(set(), spin)
        spin(reference)

    assert outcome(job, 0.1) == "out of time"
    assert capfd.readouterr().err == ""


def test_time_spent_in_the_system_does_not_make_the_limit_fatal():
    def job():
        while True:
            os.urandom(1 << 20)

    assert outcome(job, 0.3) == "out of time"


def test_verify_works_in_a_pool_of_processes(write):
    script = """
        import multiprocessing, symrank
        def verdict(statement):
            return symrank.verify(statement).verdict
        if __name__ == "__main__":
            with multiprocessing.Pool(1) as pool:
                print(*pool.map(verdict, ["1 < 2", "2 < 1"]))
    """
    assert subprocess.check_output([sys.executable, write("pool.py", script)], text=True) == "proved refuted\n"


def started(link):
    while not link.is_symlink():
        time.sleep(0.05)
    return int(os.readlink(link))


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


STUCK = """
import os, subprocess
def ask(_):
    program = subprocess.Popen(["sleep", "1000"])
    os.symlink(str(program.pid), "program")
    sum(range(10**11))
"""
BENCH = f"""
import sys
sys.path.insert(0, {str(Path(__file__).parents[2] / "benchmarks")!r})
import statements, stuck
list(statements.ask_peer(stuck, [statements.Case("a", None, True)], 1000, 1))
"""


@pytest.mark.parametrize(
    ("arguments", "ending"),
    [(["-m", "symrank", "verify", "module.py"], signal.SIGKILL), (["bench.py"], signal.SIGTERM)],
    ids=["verify", "bench"],
)
def test_no_process_outlives_a_parent_that_is_killed(write, folder, arguments, ending):
    write("stuck.py", STUCK)
    write("module.py", STUCK + "ask(None)")
    write("bench.py", BENCH)
    with subprocess.Popen([sys.executable, *arguments]) as parent:
        program = started(folder / "program")
        family = psutil.Process(parent.pid).children(recursive=True)
        parent.send_signal(ending)
    assert program in [each.pid for each in family]
    for _ in range(600):
        time.sleep(0.05 * any(map(is_alive, family)))
    survivors = list(filter(is_alive, family))
    for each in survivors:
        each.kill()
    assert not survivors


def test_a_worker_goes_on_to_other_jobs_and_a_crash_or_a_hang_costs_one():
    def job(kind):
        with suppress(OutOfTime), time_limit(0.1):
            while kind == "spin":
                pass
        return os._exit(3) if kind == "crash" else os.getpid()

    kinds, found = ["quick", "quick", "crash", "quick", "spin", "quick", "quick"], {}
    needs = dict.fromkeys(range(len(kinds)), ())
    run_jobs(needs, job, found.__setitem__, seconds=lambda _: 1, jobs=1, brief=kinds.__getitem__)
    assert "exit status 3" in found[2].why
    assert found[0] == found[1] != found[3] == found[4] != found[5] == found[6]
    assert not any(map(psutil.pid_exists, [found[0], found[3], found[6]]))


def test_the_longest_chain_starts_first_and_a_known_result_gets_no_job():
    needs, found = {"alone": (), "known": (), "base": (), "middle": ["base"], "top": ["middle", "known"]}, {}
    run_jobs(needs, str.upper, found.__setitem__, seconds=lambda _: 1, jobs=1, known={"known": "before"}.get)
    assert list(found.values()) == ["before", "BASE", "MIDDLE", "ALONE", "TOP"]


def test_a_sequel_runs_in_the_same_process_and_its_crash_costs_no_job():
    pids, sequels = [], []

    def done(key, pid):
        pids.append(pid)
        return Sequel(partial(os._exit, 3) if key == 1 else os.getpid, sequels.append, 1)

    run_jobs(dict.fromkeys(range(3), ()), lambda _: os.getpid(), done, seconds=lambda _: 1, jobs=1, brief=int)
    assert pids[0] == sequels[0] == pids[1] != pids[2] == sequels[2]
    assert "exit status 3" in sequels[1].why


def test_a_request_and_an_answer_may_be_larger_than_a_pipe():
    needs, found = dict.fromkeys("ab", ()), {}
    run_jobs(needs, str.upper, found.__setitem__, seconds=lambda _: 5, jobs=1, brief=lambda key: key * 10**6)
    assert found == {"a": "A" * 10**6, "b": "B" * 10**6}
