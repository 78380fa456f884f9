"""The fields of a project that no table holds, found from its annotations.

A field added to `Project` is therefore in the workbook without a change here.
"""

from collections.abc import Iterator
from dataclasses import is_dataclass
from types import NoneType
from typing import Annotated, Any, get_args, get_origin

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.columns import TABLES, column
from topsides_gui._files.tables.table import Column, Table
from topsides_gui._files.tables.units import METRES, TONNES
from topsides_gui._model.annotations import field_types
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import Coordinate, Distance, Size, Weight

_LAYOUT_FIELDS = ("layout", "front", "alternatives")
_FORMS = {str: Form.TEXT, float: Form.NUMBER, int: Form.WHOLE, bool: Form.FLAG}
_UNITS: dict[Any, str] = {Coordinate: METRES, Distance: METRES, Size: METRES, Weight: TONNES}
_HEADERS = {  # where the key does not read well
    "max_tcg": "Max TCG",
    "lcg.min": "Min LCG",
    "lcg.max": "Max LCG",
    "prices.inch_metre": "Pipe price per inch and metre",
    "prices.energy": "Energy price per kWh",
    "prices.hours": "Pumping hours",
    "prices.efficiency": "Pump efficiency",
    "prices.friction": "Friction factor",
}


def _unwrapped(annotation: Any) -> tuple[Any, list[Any]]:
    """The type inside any `Annotated` and `| None`, and the metadata round it."""
    arguments = get_args(annotation)
    if get_origin(annotation) is Annotated:
        inner, metadata = _unwrapped(arguments[0])
        return inner, [*metadata, *arguments[1:]]
    return _unwrapped(arguments[0]) if arguments[1:] == (NoneType,) else (annotation, [])


def _column(owner: type, key: str, annotation: Any) -> Column | None:
    """None unless the field is one text, number or flag."""
    plain, metadata = _unwrapped(annotation)
    if plain not in _FORMS:
        return None
    unit = next((unit for each, unit in _UNITS.items() if get_args(each)[1] in metadata), "")
    header = _HEADERS.get(key) or key.replace(".", " ").replace("_", " ").capitalize()
    return column(owner, key, header, form=_FORMS[plain], unit=unit)


def _columns(name: str, annotation: Any) -> list[Column]:
    """One for a plain value, one for each value of a plain record, and none for anything else."""
    record = _unwrapped(annotation)[0]
    if isinstance(record, type) and is_dataclass(record):
        found = [
            _column(record, f"{name}.{key}", each) for key, each in field_types(record).items()
        ]
    else:
        found = [_column(Project, name, annotation)]
    return [each for each in found if each] if all(found) else []


def _fields_without_a_sheet() -> Iterator[tuple[str, Any]]:
    listed = {table.field for table in TABLES.values() if not table.in_module}
    for name, annotation in field_types(Project).items():
        if name not in listed and name not in _LAYOUT_FIELDS:
            yield name, annotation


_COLUMNS = {name: _columns(name, annotation) for name, annotation in _fields_without_a_sheet()}

SETTINGS = Table(
    "Project",
    "setting",
    Project,
    "",
    tuple(each for columns in _COLUMNS.values() for each in columns),
    optional_parts=tuple(name for name in _COLUMNS if getattr(Project(), name) is None),
)
"""Its sheet has a row for each of its columns."""

NESTED_FIELDS = tuple(name for name, columns in _COLUMNS.items() if not columns)
"""Too deep for cells, such as the saved imports. The workbook holds them as JSON."""
