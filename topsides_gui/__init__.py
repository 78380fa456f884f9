"""Lay out the topsides of a floating offshore plant.

The names below are the whole public interface; docs/scripting.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from topsides_gui._api import check, load, save, solve
    from topsides_gui._files.errors import ProjectError
    from topsides_gui._model.project import (
        Affinity,
        Alternative,
        Bounds,
        Clearance,
        Closeness,
        Decks,
        Dismissal,
        Item,
        KeepOut,
        Landmark,
        Layout,
        Link,
        LinkEnd,
        Module,
        OffsetLimit,
        Pipe,
        Placement,
        Prices,
        Project,
        Separation,
        Service,
        TitleBlock,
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
    "Bounds",
    "Clearance",
    "Closeness",
    "Decks",
    "Dismissal",
    "Item",
    "KeepOut",
    "Landmark",
    "Layout",
    "Link",
    "LinkEnd",
    "Module",
    "OffsetLimit",
    "PaperSettings",
    "Pipe",
    "Placement",
    "Prices",
    "Progress",
    "Project",
    "ProjectError",
    "Report",
    "Result",
    "Separation",
    "Service",
    "Settings",
    "SettingsError",
    "TitleBlock",
    "Topsides",
    "Violation",
    "Zone",
    "check",
    "load",
    "save",
    "solve",
]

_HOMES = (
    "_model.project",
    "_files.errors",
    "_solve.settings",
    "_solve.outcome",
    "_verify.report",
    "_api",
)


def __getattr__(name: str) -> object:
    """Load on first use, so that the commands can answer Ctrl-C from their first moment."""
    if name not in __all__:
        raise AttributeError(f"module 'topsides_gui' has no attribute '{name}'")
    homes = (import_module(f"topsides_gui.{home}") for home in _HOMES)
    return next(getattr(home, name) for home in homes if hasattr(home, name))


def __dir__() -> list[str]:
    return __all__
