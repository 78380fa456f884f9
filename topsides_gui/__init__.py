"""Lay out the topsides of a floating offshore plant.

The names below are the whole public interface; docs/python.md describes them.
"""

from topsides_gui._api import check, load, save, solve
from topsides_gui._files.errors import ProjectError
from topsides_gui._model.project import (
    Affinity,
    Alternative,
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Separation,
    Topsides,
    Zone,
)
from topsides_gui._solve.outcome import Progress, Result
from topsides_gui._solve.settings import PaperSettings, Settings, SettingsError
from topsides_gui._verify.report import Report
from topsides_gui._verify.violation import Violation

__all__ = [
    "Affinity",
    "Alternative",
    "Clearance",
    "Closeness",
    "Decks",
    "Item",
    "KeepOut",
    "Layout",
    "Link",
    "LinkEnd",
    "Module",
    "PaperSettings",
    "Pipe",
    "Placement",
    "Progress",
    "Project",
    "ProjectError",
    "Report",
    "Result",
    "Separation",
    "Settings",
    "SettingsError",
    "Topsides",
    "Violation",
    "Zone",
    "check",
    "load",
    "save",
    "solve",
]
