"""Another Python process, for work that holds the GIL or cannot be cut short."""

import os
import subprocess
import sys


def start_python(code: str, streams: int = subprocess.DEVNULL) -> subprocess.Popen[bytes]:
    """It imports from where this process does. `streams` is for its input and its output."""
    return subprocess.Popen(
        [sys.executable, "-P", "-c", code],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
        stdin=streams,
        stdout=streams,
        stderr=subprocess.DEVNULL,
    )
