import json
import signal
from typing import NamedTuple

import pytest

from topsides_gui._cli.main import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def topsides(capsys, tmp_path, monkeypatch):
    """Runs the command in a folder that holds tiny.yaml."""

    def run(*arguments):
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as usage:
            status = usage.code
        return Outcome(status, *capsys.readouterr())

    monkeypatch.chdir(tmp_path)
    run("examples", "tiny", "-o", "tiny.yaml")
    handler = signal.getsignal(signal.SIGINT)
    yield run
    signal.signal(signal.SIGINT, handler)
