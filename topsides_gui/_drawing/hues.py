"""Which hue each class of equipment and each system has. It needs no Qt, so 3D files share it."""

from enum import Enum
from itertools import cycle

from topsides_gui._model.equipment_class import EquipmentClass
from topsides_gui._model.project import Project


class Hue(Enum):
    """In degrees. Neighbours here differ widely. Red is left out: it means a broken rule."""

    BLUE = 208
    AMBER = 38
    GREEN = 140
    VIOLET = 272
    CYAN = 180
    PINK = 315
    LIME = 88
    INDIGO = 238
    YELLOW = 58
    ORANGE = 27


CLASS_HUES = {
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


def system_key(system: str) -> str:
    return system.strip().casefold()


def system_hues(project: Project) -> dict[str, Hue | None]:
    """By `system_key`. Oil, gas and water have fixed hues; others take what is left."""
    keys = dict.fromkeys(system_key(module.system) for module in project.modules)
    taken = {_USUAL_SYSTEM_HUES[key] for key in keys if key in _USUAL_SYSTEM_HUES}
    if Hue.ORANGE in taken:
        taken.add(Hue.AMBER)  # too like orange
    spare = cycle(hue for hue in Hue if hue not in taken)
    return {key: (_USUAL_SYSTEM_HUES.get(key) or next(spare)) if key else None for key in keys}
