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


@pytest.fixture(autouse=True)
def no_thread_outlives_its_test():
    before = set(threading.enumerate())
    yield
    # Python keeps a stand-in for every QThread that it has seen, finished or not.
    leaked = [t for t in set(threading.enumerate()) - before if not t.name.startswith("Dummy")]
    assert not leaked
