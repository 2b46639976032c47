import gc
import os
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail the run if any test is skipped")


def pytest_configure():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell starts a background job with it ignored


def pytest_sessionfinish(session):
    gc.freeze()  # or pytest's last collections, over all the searches' caches, outlast xdist's patience
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\n--no-skips: a test was skipped", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(autouse=True, scope="session")
def no_cache_of_the_user(tmp_path_factory):
    os.environ["SYMRANK_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def cache_folder(tmp_path_factory, monkeypatch):
    path = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("SYMRANK_CACHE", str(path))
    return path


@pytest.fixture
def folder(tmp_path, monkeypatch, cache_folder):
    """An empty current folder, from which `python -m symrank` runs this checkout."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[1]))
    return tmp_path


@pytest.fixture
def write(folder):
    def write(name, text):
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return write


@pytest.fixture
def command(folder):
    """Runs symrank in a process of its own."""

    def command(*arguments):
        done = subprocess.run([sys.executable, "-m", "symrank", *map(str, arguments)], capture_output=True, text=True)
        assert "Traceback" not in done.stderr
        return done

    return command
