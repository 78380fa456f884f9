"""The versions of the project file, and the step from each to the next.

Unknown keys are errors, so a new key needs a new version, a step here and a sample in the tests.
"""

from collections.abc import Callable, Mapping
from typing import Any

Data = dict[str, Any]


def _unchanged(data: Data) -> Data:
    return data


MIGRATIONS: Mapping[int, Callable[[Data], Data]] = {
    1: _unchanged,  # version 2 only adds optional keys
}
"""For each older version, the step that turns its data into that of the next."""

VERSION = max(MIGRATIONS) + 1


def known_version(written: object) -> int | None:
    """The version that a file's `version` key names, if this program can read it."""
    known = range(1, VERSION + 1)
    return next((each for each in known if written in (str(each), f"{each}.0")), None)


def migrated(data: Data, version: int) -> Data:
    for step in range(version, VERSION):
        data = MIGRATIONS[step](data)
    return data
