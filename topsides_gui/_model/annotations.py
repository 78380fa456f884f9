"""What the model's annotations say about a field, beyond its type and its range.

`references.py` reads `Refers`, and `search_inputs.py` reads `Affects`.
"""

from dataclasses import dataclass, is_dataclass
from enum import StrEnum
from functools import cache
from typing import Annotated, Any, get_type_hints

from topsides_gui._model.quantities import Id


class Kind(StrEnum):
    """What a name can stand for."""

    ZONE = "zone"
    MODULE = "module"
    LANDMARK = "landmark"
    ITEM = "item"
    TYPE = "type"
    ALTERNATIVE = "alternative"


@dataclass(frozen=True)
class Refers:
    """The text names one of `kinds`, or one of `in_module` where a module is in question."""

    kinds: tuple[Kind, ...]
    in_module: tuple[Kind, ...] = ()


ZoneId = Annotated[Id, Refers((Kind.ZONE,))]
ModuleId = Annotated[Id, Refers((Kind.MODULE,))]
LandmarkId = Annotated[Id, Refers((Kind.LANDMARK,))]
ItemId = Annotated[Id, Refers((Kind.ITEM,))]
AlternativeName = Annotated[Id, Refers((Kind.ALTERNATIVE,))]
MemberName = Annotated[Id, Refers((Kind.MODULE, Kind.LANDMARK), (Kind.ITEM, Kind.TYPE))]
"""A module or a landmark; or, within a module, the items with that id or that type."""


class Part(StrEnum):
    """What a search lays out."""

    PLAN = "plan"
    DECKS = "decks"


@dataclass(frozen=True)
class Affects:
    """The parts whose best layout can depend on the field. An unmarked field affects them all."""

    parts: tuple[Part, ...]


PLAN_ONLY = Affects((Part.PLAN,))
DECKS_ONLY = Affects((Part.DECKS,))
INFORMATIVE = Affects(())

Text = Annotated[str, INFORMATIVE]

_type_hints = cache(get_type_hints)


def is_record(annotation: Any) -> bool:
    """A dataclass or a named tuple."""
    return isinstance(annotation, type) and (
        is_dataclass(annotation) or hasattr(annotation, "_fields")
    )


def field_types(record: type) -> dict[str, Any]:
    return _type_hints(record, include_extras=True)


def file_key(field_name: str) -> str:
    """How the project file spells a field. `from` is reserved in Python."""
    return {"source": "from", "target": "to"}.get(field_name, field_name)
