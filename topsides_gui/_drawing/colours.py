"""What the fills mean: an item's class of equipment, and a module's system."""

from PySide6.QtGui import QColor

from topsides_gui._drawing.hues import CLASS_HUES, system_hues
from topsides_gui._drawing.theme import Theme
from topsides_gui._model.equipment_class import EquipmentClass
from topsides_gui._model.project import Project


def class_fill(theme: Theme, kind: EquipmentClass) -> QColor:
    return theme.fill(CLASS_HUES[kind]) if kind in CLASS_HUES else theme.neutral_fill


def system_fills(theme: Theme, project: Project) -> dict[str, QColor]:
    """By `system_key`."""
    hues = system_hues(project)
    return {key: theme.fill(hue) if hue else theme.neutral_fill for key, hue in hues.items()}
