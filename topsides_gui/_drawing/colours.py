"""What the fills mean: an item's class of equipment, and a module's system."""

from itertools import cycle

from PySide6.QtGui import QColor

from topsides_gui._drawing.theme import Hue, Theme
from topsides_gui._model.equipment_class import EquipmentClass
from topsides_gui._model.project import Project

_CLASS_HUES = {
    EquipmentClass.VESSEL: Hue.BLUE,
    EquipmentClass.COLUMN: Hue.INDIGO,
    EquipmentClass.TANK: Hue.LIME,
    EquipmentClass.FILTER: Hue.YELLOW,
    EquipmentClass.EXCHANGER: Hue.GREEN,
    EquipmentClass.AIR_COOLER: Hue.CYAN,
    EquipmentClass.PUMP: Hue.AMBER,
    EquipmentClass.COMPRESSOR: Hue.VIOLET,
    EquipmentClass.TURBINE: Hue.PINK,
}
_USUAL_SYSTEM_HUES = {"oil": Hue.ORANGE, "gas": Hue.YELLOW, "water": Hue.BLUE}


def class_fill(theme: Theme, kind: EquipmentClass) -> QColor:
    return theme.fill(_CLASS_HUES[kind]) if kind in _CLASS_HUES else theme.neutral_fill


def system_key(system: str) -> str:
    return system.strip().casefold()


def system_fills(theme: Theme, project: Project) -> dict[str, QColor]:
    """By `system_key`. Oil, gas and water have fixed colours; others take what is left."""
    keys = dict.fromkeys(system_key(module.system) for module in project.modules)
    taken = {_USUAL_SYSTEM_HUES[key] for key in keys if key in _USUAL_SYSTEM_HUES}
    if Hue.ORANGE in taken:
        taken.add(Hue.AMBER)  # too like orange
    spare = cycle(hue for hue in Hue if hue not in taken)
    return {
        key: theme.fill(_USUAL_SYSTEM_HUES[key] if key in _USUAL_SYSTEM_HUES else next(spare))
        if key
        else theme.neutral_fill
        for key in keys
    }
