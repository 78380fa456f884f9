"""What a table shows of one state of the project. Each part is worked out when first asked for."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from topsides_gui._files.tables.table import Column, Kind, Refers
from topsides_gui._gui.document import Document
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.tables.specs import Measured, Spec, Standing, standing_of
from topsides_gui._model.edits.rows import RowList
from topsides_gui._model.figures import PipeFigures
from topsides_gui._model.project import Module, Separation
from topsides_gui._model.queries import equipped_modules, matches
from topsides_gui._verify.assessment import Assessment, assess
from topsides_gui._verify.violation import Violation

_BY_INDEX = (Kind.PIPES, Kind.LINKS)  # since they need have no id


class Facts:
    def __init__(self, document: Document, spec: Spec) -> None:
        self._document, self._spec = document, spec
        self.project = document.project
        self.module = document.module or Module(id="")
        self.where = RowList(spec.table.field, self.module.id if spec.table.in_module else None)
        self.rows = self.where.rows(self.project)

    def value(self, index: int, column: Column) -> Any:
        if column.owner is Standing:
            return column.value(standing_of(self.project, self.module.id, self.rows[index]))
        if column.owner is Measured:
            return getattr(self._measured[index], column.name, None)
        return column.value(self.rows[index])

    def faults(self, index: int) -> Sequence[str]:
        """The messages of the rules that a row breaks."""
        row = self.rows[index]
        if isinstance(row, Separation):
            return [each.message for each in self._too_close if self._is_about(each, *row.between)]
        if self._spec.kind in _BY_INDEX or not self._spec.selects:
            return ()
        return self._faults_by_id.get(row.id, ())

    def choices(self, index: int | None, column: Column) -> Sequence[str]:
        """What a cell may name."""
        project, module = self.project, self.module
        types = sorted({item.type for item in module.equipment} - {""})
        if column.refers is Refers.ZONE:
            return list(project.zone_by_id)
        if column.refers is Refers.MODULE:
            is_link = self._spec.kind is Kind.LINKS
            return [each.id for each in (equipped_modules(project) if is_link else project.modules)]
        if column.refers is Refers.ITEM and self._spec.kind is Kind.LINKS:
            end = None if index is None else getattr(self.rows[index], column.part)
            return list(project.module_by_id[end.module].item_by_id) if end else ()
        if column.refers is Refers.ITEM:
            return list(module.item_by_id)
        if column.refers is Refers.ITEM_OR_TYPE:
            return list(dict.fromkeys([*types, *module.item_by_id]))
        if column.key == "type":
            return sorted({i.type for each in project.modules for i in each.equipment} - {""})
        if column.key in ("deck", "decks", "allowed_decks") and module.decks:
            return [str(deck) for deck in range(1, module.decks.count + 1)]
        return ()

    def selection_of(self, indices: Sequence[int]) -> Selection:
        spec = self._spec
        if spec.selects:
            keys = indices if spec.kind in _BY_INDEX else [self.rows[each].id for each in indices]
            picked: dict[str, Any] = {spec.selects: tuple(keys)}
            return Selection(**picked)
        names = dict.fromkeys(name for each in indices for name in self.rows[each].between)
        if spec.kind is Kind.SEPARATIONS:
            return Selection(modules=tuple(names))
        items = self.module.equipment
        return Selection(items=tuple(i.id for i in items if i.id in names or i.type in names))

    def indices_in(self, selection: Selection) -> set[int]:
        if not self._spec.selects:
            return set()
        keys = set(getattr(selection, self._spec.selects))
        if self._spec.kind in _BY_INDEX:
            return keys
        return {index for index, row in enumerate(self.rows) if row.id in keys}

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
    def _faults_by_id(self) -> Mapping[str, list[str]]:
        faults = defaultdict(list)
        for violation in self._violations:
            for each in getattr(violation, self._spec.selects):
                faults[each].append(violation.message)
        if self._spec.kind is Kind.MODULES:
            for module_id, violations in self._assessment.equipment_violations.items():
                faults[module_id] += [violation.message for violation in violations]
        return faults

    @cached_property
    def _too_close(self) -> Sequence[Violation]:
        return [each for each in self._violations if each.rule == "separation"]

    def _is_about(self, violation: Violation, first: str, second: str) -> bool:
        if self._spec.kind is Kind.SEPARATIONS:
            return set(violation.modules) == {first, second}
        one, other = (self.module.item_by_id[each] for each in violation.items)
        return any(
            matches(a, first) and matches(b, second) for a, b in ((one, other), (other, one))
        )
