"""What a table is: columns that turn a row of the project into cells, and cells into a row."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

from topsides_gui._files.schema import field_value
from topsides_gui._files.tables.cells import (
    AS_TYPED,
    Form,
    Notation,
    is_blank,
    read_cell,
    write_cell,
)
from topsides_gui._model.edits.rows import RowList
from topsides_gui._model.project import Project
from topsides_gui._model.wording import listed


class Kind(StrEnum):
    """In the order of import: a table refers only to those before it."""

    ZONES = "zones"
    MODULES = "modules"
    LANDMARKS = "landmarks"
    CLOSENESS = "closeness"
    AFFINITIES = "affinities"
    SEPARATIONS = "separations"
    EQUIPMENT = "equipment"
    PIPES = "pipes"
    LINKS = "links"
    KEEP_OUT = "keep_out"
    SAFETY_DISTANCES = "safety_distances"
    BANKS = "banks"


class Refers(StrEnum):
    """What a column's ids must name."""

    ZONE = "zone"
    MODULE = "module"
    ITEM = "item"
    ITEM_OR_TYPE = "item or type"


@dataclass(frozen=True, eq=False)
class Column:
    """The field `name` of the model class `owner`, which is the row or the row's `part`."""

    key: str
    header: str
    owner: type
    name: str
    form: Form = Form.TEXT
    unit: str = ""
    part: str = ""
    refers: Refers | None = None
    or_landmark: bool = False  # it refers to a module, and may name a landmark too
    tip: str = ""
    caption: str = ""  # a few words under a header that has no unit and does not explain itself
    group: str = ""  # the optional rule that it belongs to; a table may hide a group not in use
    choices: tuple[str, ...] = ()  # the only words that it takes
    mandatory: bool = False  # it may not be blank, although its field has a default
    is_row: bool = False  # the row is this value itself, as a bank is a list of ids

    @property
    def title(self) -> str:
        return f"{self.header} [{self.unit}]" if self.unit else self.header

    @property
    def numeric(self) -> bool:
        return self.form in (Form.NUMBER, Form.WHOLE)

    @cached_property
    def default(self) -> Any:
        """What a blank cell means; None also where the field has no default."""
        return None if self.needed else getattr(self.owner, self.name)

    @cached_property
    def needed(self) -> bool:
        """Whether its owner cannot be made without it."""
        if self.mandatory or not is_dataclass(self.owner):
            return True
        return any(
            each.name == self.name and each.default is MISSING for each in fields(self.owner)
        )

    def value(self, row: Any) -> Any:
        if self.is_row:
            return row
        holder = getattr(row, self.part) if self.part else row
        if holder is None:
            return None
        if type(holder) is tuple:
            holder = self.owner(*holder)
        return getattr(holder, self.name)

    def is_set(self, row: Any) -> bool:
        return self.value(row) not in (None, self.default)

    def cell(self, row: Any) -> str:
        """The row's value as text that `parse` reads back exactly."""
        return write_cell(self.value(row), self.form)

    def parse(self, text: str, notation: Notation = AS_TYPED) -> Any:
        """The value of a cell, None if it is blank, or a ValueError with a sentence."""
        if is_blank(text, self.form):
            return None
        value = read_cell(text, self.form, self.unit, notation)
        if self.choices:
            value = value.casefold()
        try:
            return field_value(self.owner, self.name, value)
        except ValueError as error:
            raise ValueError(f"{self.header} {error}.") from None


@dataclass(frozen=True, eq=False)
class Table:
    """The rows of type `row_type` in the field `field` of a project, or of each module."""

    title: str
    noun: str
    row_type: type
    field: str
    columns: tuple[Column, ...]
    in_module: bool = False
    optional_parts: tuple[str, ...] = ()  # None in a row whose cells for them are blank
    optional: bool = False  # most cases have no such rows, so it may be hidden while it is empty

    @cached_property
    def column(self) -> Mapping[str, Column]:
        return {column.key: column for column in self.columns}

    @cached_property
    def required(self) -> tuple[Column, ...]:
        """The columns without which there is no new row."""
        return tuple(
            column
            for column in self.columns
            if column.needed and column.part not in self.optional_parts
        )

    def rows(self, project: Project, module_id: str | None = None) -> tuple[Any, ...]:
        return self.row_list(module_id).rows(project)

    def row_list(self, module_id: str | None = None) -> RowList:
        return RowList(self.field, (module_id or "") if self.in_module else None)

    def all_rows(self, project: Project) -> list[tuple[str | None, Any]]:
        """The rows of every module, each with its module's id, or with None on the plan."""
        holders = project.module_by_id if self.in_module else (None,)
        return [(holder, row) for holder in holders for row in self.rows(project, holder)]

    def build(self, values: Mapping[str, Any], base: Any = None) -> Any:
        """`base`, or a new row, with these parsed values by key. None restores a default.

        Raises ValueError with a sentence if a value that the row needs is missing.
        """
        parts: dict[str, dict[Column, Any]] = {}
        for column in self.columns:
            kept = None if base is None else column.value(base)
            parts.setdefault(column.part, {})[column] = values.get(column.key, kept)
        content = _arguments(parts.pop("", {}))
        if self.columns[0].is_row:
            return content[self.columns[0].name]
        for part, cells in parts.items():
            given = any(
                value is not None if column.needed else values.get(column.key)
                for column, value in cells.items()
            )
            content[part] = (
                self._part(part, cells) if given or part not in self.optional_parts else None
            )
        if base is not None and is_dataclass(self.row_type):
            return replace(base, **content)
        return self.row_type(**content)

    def _part(self, part: str, cells: Mapping[Column, Any]) -> Any:
        made = next(iter(cells)).owner(**_arguments(cells))
        return field_value(self.row_type, part, made) if isinstance(made, tuple) else made


def _arguments(cells: Mapping[Column, Any]) -> dict[str, Any]:
    missing = [column.header for column, value in cells.items() if value is None and column.needed]
    if missing:
        raise ValueError(f"{listed(missing)} {'needs' if len(missing) == 1 else 'need'} a value.")
    return {
        column.name: column.default if value is None else value for column, value in cells.items()
    }
