"""What a table shows of one state of the project. Each part is worked out when first asked for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from topsides_gui._files.tables.table import Column, Kind, Refers
from topsides_gui._gui.document import Document
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.tables.specs import (
    ALL_EQUIPMENT,
    OWNER,
    Measured,
    Position,
    TableSpec,
    position_of,
)
from topsides_gui._model.edits.rows import RowList
from topsides_gui._model.figures import PipeFigures
from topsides_gui._model.project import Module
from topsides_gui._model.queries import equipped_modules, matches
from topsides_gui._verify.assessment import Assessment, assess
from topsides_gui._verify.violation import Violation

_BY_INDEX = (Kind.PIPES, Kind.LINKS)  # since they need have no id
_GAP_RULES = ("separation", "within")


class TableState:
    """Of the plan, or of one module, which by default is the open one."""

    def __init__(self, document: Document, spec: TableSpec, module: Module | None = None) -> None:
        self._document, self._spec = document, spec
        self.project = document.project
        self.module = module or document.module or Module(id="")
        self.where = spec.table.row_list(self.module.id)
        self.rows = self.where.rows(self.project)

    def locate(self, index: int) -> tuple[RowList, int]:
        """The list that holds a row, and the row's index in it."""
        return self.where, index

    def by_list(self, indices: Iterable[int]) -> dict[RowList, list[int]]:
        lists = defaultdict(list)
        for where, index in map(self.locate, indices):
            lists[where].append(index)
        return lists

    def value(self, index: int, column: Column) -> Any:
        if column is OWNER:
            return self.module.id
        if column.owner is Position:
            return column.value(position_of(self.project, self.module.id, self.rows[index]))
        if column.owner is Measured:
            return getattr(self._measured[index], column.name, None)
        return column.value(self.rows[index])

    def faults(self, index: int) -> Sequence[str]:
        """The messages of the rules that a row breaks."""
        if self._spec.selects:
            return self._faults_by_key.get(self._key(index), ())
        row = self.rows[index]
        return [each.message for each in self._violations if self._is_about(each, row)]

    def choices(self, index: int | None, column: Column) -> Sequence[str]:
        """What a cell may name."""
        project, module = self.project, self.module
        types = sorted({item.type for item in module.equipment} - {""})
        if column.refers is Refers.ZONE:
            return list(project.zone_by_id)
        if column.or_landmark:
            return [*project.module_by_id, *project.landmark_by_id]
        if column.refers is Refers.MODULE:
            return [each.id for each in equipped_modules(project)]
        if column.refers is Refers.ITEM and self._spec.kind is Kind.LINKS:
            end = None if index is None else getattr(self.rows[index], column.part)
            return list(project.module_by_id[end.module].item_by_id) if end else ()
        if column.refers is Refers.ITEM:
            return list(module.item_by_id)
        if column.refers is Refers.ITEM_OR_TYPE:
            return list(dict.fromkeys([*types, *module.item_by_id]))
        if column.key in ("type", "system"):
            rows = self._spec.table.all_rows(project)
            return sorted({column.value(row) for _, row in rows} - {""})
        if column.key in ("deck", "decks", "allowed_decks") and module.decks:
            return [str(deck) for deck in range(1, module.decks.count + 1)]
        return column.choices

    def module_to_open(self, indices: Sequence[int]) -> str | None:
        """The module that selecting these rows opens."""
        modules = self.selection_of(indices).modules
        return modules[0] if len(modules) == 1 else None

    def selection_of(self, indices: Sequence[int]) -> Selection:
        spec = self._spec
        if spec.selects:
            picked: dict[str, Any] = {spec.selects: tuple(map(self._key, indices))}
            return Selection(**picked)
        rows = (self.rows[each] for each in indices)
        names = dict.fromkeys(name for row in rows for name in getattr(row, "between", row))
        if spec.kind is Kind.SEPARATIONS:
            return Selection(
                modules=tuple(name for name in names if name in self.project.module_by_id),
                landmarks=tuple(name for name in names if name in self.project.landmark_by_id),
            )
        by_type = spec.kind is Kind.SAFETY_DISTANCES
        items = (i for i in self.module.equipment if i.id in names or (by_type and i.type in names))
        return Selection(items=tuple(item.id for item in items))

    def indices_in(self, selection: Selection) -> set[int]:
        if not self._spec.selects:
            return set()
        keys = set(getattr(selection, self._spec.selects))
        return {index for index in range(len(self.rows)) if self._key(index) in keys}

    def _key(self, index: int) -> str | int:
        """How a selection names the row."""
        return index if self._spec.kind in _BY_INDEX else str(self.rows[index].id)

    @cached_property
    def _assessment(self) -> Assessment:
        """Of the project itself, even while the canvases show a search or a preview."""
        shown = self._document.shown
        return shown if shown.project is self.project else assess(self.project, shown)

    @cached_property
    def _measured(self) -> Sequence[PipeFigures | None]:
        figures = self._assessment.figures
        return (
            figures.links
            if self._spec.kind is Kind.LINKS
            else figures.modules[self.module.id].pipes
        )

    @cached_property
    def _violations(self) -> Sequence[Violation]:
        if self._spec.table.in_module:
            return self._assessment.equipment_violations.get(self.module.id, ())
        return self._assessment.plan_violations

    @cached_property
    def _faults_by_key(self) -> Mapping[str | int, list[str]]:
        faults = defaultdict(list)
        for violation in self._violations:
            for each in getattr(violation, self._spec.selects):
                faults[each].append(violation.message)
        if self._spec.kind is Kind.MODULES:
            for module_id, violations in self._assessment.equipment_violations.items():
                faults[module_id] += [violation.message for violation in violations]
        return faults

    def _is_about(self, violation: Violation, row: Any) -> bool:
        """Whether it breaks this bank, separation or safety distance."""
        if self._spec.kind is Kind.BANKS:
            return violation.rule == "bank" and set(violation.items) <= set(row)
        if violation.rule not in _GAP_RULES or self._spec.kind is Kind.MODULES:
            return False
        first, second = row.between
        if self._spec.kind is Kind.SEPARATIONS:
            return {*violation.modules, *violation.landmarks} == {first, second}
        one, other = (self.module.item_by_id[each] for each in violation.items)
        return any(
            matches(a, first) and matches(b, second) for a, b in ((one, other), (other, one))
        )


class AllEquipmentState(TableState):
    """The equipment of one module after another. A selection is still within one module."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, ALL_EQUIPMENT, Module(id=""))
        parts = (TableState(document, ALL_EQUIPMENT, each) for each in self.project.modules)
        self._places = [(part, index) for part in parts for index in range(len(part.rows))]
        self.rows = tuple(part.rows[index] for part, index in self._places)

    def locate(self, index: int) -> tuple[RowList, int]:
        part, within = self._places[index]
        return part.where, within

    def value(self, index: int, column: Column) -> Any:
        part, within = self._places[index]
        return part.value(within, column)

    def faults(self, index: int) -> Sequence[str]:
        part, within = self._places[index]
        return part.faults(within)

    def choices(self, index: int | None, column: Column) -> Sequence[str]:
        if index is None:
            return ()
        part, within = self._places[index]
        return part.choices(within, column)

    def module_to_open(self, indices: Sequence[int]) -> str | None:
        return self._places[indices[0]][0].module.id if indices else None

    def selection_of(self, indices: Sequence[int]) -> Selection:
        return super().selection_of(self._in_open_module(indices))

    def indices_in(self, selection: Selection) -> set[int]:
        return set(self._in_open_module(super().indices_in(selection)))

    def _in_open_module(self, indices: Iterable[int]) -> list[int]:
        opened = self._document.module
        return [each for each in indices if opened and self._places[each][0].module.id == opened.id]


def table_state(document: Document, spec: TableSpec) -> TableState:
    return AllEquipmentState(document) if spec is ALL_EQUIPMENT else TableState(document, spec)
