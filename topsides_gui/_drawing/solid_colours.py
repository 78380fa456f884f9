"""The colour of each solid, in the 3D view and in 3D files. It needs no Qt."""

from colorsys import hls_to_rgb
from typing import NamedTuple

from topsides_gui._drawing.hues import CLASS_HUES, Hue, system_hues, system_key
from topsides_gui._model.equipment_class import classify
from topsides_gui._model.project import Item, Link, Module, Project
from topsides_gui._model.shapes.solids import Part, Solid


class Colour(NamedTuple):
    """Each from 0 to 1."""

    red: float
    green: float
    blue: float
    alpha: float = 1.0


def hex_colour(code: str, alpha: float = 1.0) -> Colour:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return Colour(red / 255, green / 255, blue / 255, alpha)


BROKEN = hex_colour("#f0352b")
SELECTED = hex_colour("#1479ff")
SUPPORT = hex_colour("#8893a1")

_LINK = hex_colour("#9a5fd0")
_NEUTRAL = hex_colour("#b9c2cd")
# Lightness and saturation. An item is stronger than on a drawing, since shading dulls it.
_ITEM_TONE = 0.66, 0.56
_SYSTEM_TONES = (0.8, 0.42), (0.52, 0.24)  # on a light ground, on a dark one
_PART_COLOURS = {  # on a light ground, on a dark one
    Part.HULL: ("#c3ccd6", "#4d5663", 1.0),
    Part.LANDMARK: ("#f2f3f5", "#9aa3ae", 1.0),
    Part.DECK: ("#8d9db1", "#8595a9", 0.24),
    Part.FRAME: ("#c2cad4", "#5d6876", 1.0),
    Part.HANDRAIL: ("#f0cf6a", "#8f7c42", 1.0),
    Part.SHADOW: ("#1c232b", "#000000", 0.13),
    Part.SERVICE: ("#12a5b5", "#5fd0dc", 0.11),
    Part.CLEAR: ("#c9952c", "#e0b84d", 0.25),
    Part.WALKWAY: ("#f0c535", "#e0b84d", 0.4),
    Part.EXIT: ("#2fa862", "#62d38a", 0.35),
    Part.STAIRS: ("#f5cf5c", "#c9a743", 1.0),
    Part.OBSTACLE: ("#a3a8ae", "#767c85", 1.0),
    Part.PIPE: ("#55708c", "#d3dce6", 1.0),
    Part.NOZZLES: ("#6d8299", "#a9b5c3", 1.0),
    Part.DIRECT_LINE: ("#33566f", "#9cc3de", 1.0),
}


class SolidColours:
    def __init__(self, project: Project, *, dark: bool = False) -> None:
        self._systems = system_hues(project)
        self._system_tone = _SYSTEM_TONES[dark]
        self._parts = {
            part: hex_colour(on_dark if dark else on_light, alpha)
            for part, (on_light, on_dark, alpha) in _PART_COLOURS.items()
        }

    def of(self, solid: Solid) -> Colour:
        match solid.part, solid.source:
            case Part.ITEM, Item() as item:
                return _tint(CLASS_HUES.get(classify(item)), *_ITEM_TONE)
            case Part.BLOCK, Module() as module:
                return self.of_system(module)
            case _, Link():
                return _LINK
        return self._parts[solid.part]

    def of_system(self, module: Module) -> Colour:
        return _tint(self._systems[system_key(module.system)], *self._system_tone)


def _tint(hue: Hue | None, lightness: float, saturation: float) -> Colour:
    return _NEUTRAL if hue is None else Colour(*hls_to_rgb(hue.value / 360, lightness, saturation))
