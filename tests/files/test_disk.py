from pathlib import Path

import pytest

from topsides_gui._files.disk import write_bytes
from topsides_gui._files.errors import ProjectError


def hold_open(monkeypatch, attempts):
    """Refuse to replace a file so many times, as Windows does while another program has it."""
    replace, refusals = Path.replace, iter(range(attempts))

    def refusing(source, target):
        if next(refusals, None) is not None:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr("time.sleep", lambda seconds: None)


@pytest.fixture
def book(tmp_path):
    (tmp_path / "book.xlsx").write_bytes(b"old")
    return tmp_path / "book.xlsx"


def test_a_file_that_is_held_for_a_moment_is_written(book, monkeypatch):
    hold_open(monkeypatch, 3)
    write_bytes(book, b"new")
    assert book.read_bytes() == b"new"


def test_a_file_that_stays_open_elsewhere_is_named_and_left_whole(book, monkeypatch):
    hold_open(monkeypatch, 1000)
    with pytest.raises(ProjectError, match=r"book\.xlsx.*open in another program, such as Excel"):
        write_bytes(book, b"new")
    assert book.read_bytes() == b"old"
    assert list(book.parent.iterdir()) == [book]
