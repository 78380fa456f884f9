import os
import threading

import pytest
from hypothesis import HealthCheck, settings

# Set before Qt loads, so that no test needs a display or opens a window on one.
os.environ["QT_QPA_PLATFORM"] = "offscreen"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

MOST_PROCESSES = 4  # each loads Qt and the kernels, and some tests start threads of their own
# The slowest to compile come first.
ENGINES = (
    "equipment.hybrid",
    "modules.hybrid",
    "equipment.paper",
    "plant.recombination",
    "topsides_gui._route.kernel",
    "modules.paper",
    "equipment.exact",
)


@pytest.hookimpl(wrapper=True)
def pytest_cmdline_main(config):
    """The whole suite is shared among the cores, unless `-n` says otherwise."""
    is_whole_suite = not config.option.file_or_dir and not hasattr(config, "workerinput")
    if is_whole_suite and config.getoption("numprocesses", 0) is None:
        config.option.numprocesses, config.option.maxprocesses = "auto", MOST_PROCESSES
        config.option.dist = "loadfile"
    return (yield)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """Fill numba's cache first, or each process would compile the same kernels."""
    from topsides_gui._solve.jit_warmup import warm_up

    warm_up(ENGINES)


@pytest.fixture(autouse=True)
def no_thread_outlives_its_test():
    before = set(threading.enumerate())
    yield
    # Python keeps a stand-in for every QThread that it has seen, finished or not.
    leaked = [t for t in set(threading.enumerate()) - before if not t.name.startswith("Dummy")]
    assert not leaked
