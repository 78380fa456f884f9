"""Which of a table's optional groups of columns are shown."""

from collections.abc import Iterator
from typing import Any

from topsides_gui._files.tables.table import Column
from topsides_gui._gui.tables.specs import Position, TableSpec, position_of
from topsides_gui._model.project import Project
from topsides_gui._model.queries import placements_of


class ColumnGroups:
    """A group appears once any module uses it, or on request. Only the user hides it again,
    so that no column vanishes when its last value is cleared."""

    def __init__(self, spec: TableSpec) -> None:
        self._spec = spec
        self._shown: dict[str, bool] = {}  # without the groups that have never been in use
        self._scanned = Project()

    @property
    def columns(self) -> tuple[Column, ...]:
        return tuple(each for each in self._spec.columns if self.is_shown(each.group))

    def is_shown(self, group: str) -> bool:
        return not group or self._shown.get(group, False)

    def set_shown(self, group: str, shown: bool, project: Project) -> None:
        self._shown[group] = shown
        if not shown and not self.is_used(group, project):
            del self._shown[group]  # so that it comes back when it is first used

    def is_used(self, group: str, project: Project) -> bool:
        return self._is_set_in(group, project, self._spec.table.all_rows(project))

    def update(self, project: Project) -> None:
        rows = list(self._changed_rows(project))
        for group in self._spec.groups.keys() - self._shown.keys():
            if self._is_set_in(group, project, rows):
                self._shown[group] = True
        self._scanned = project

    def _changed_rows(self, project: Project) -> Iterator[tuple[str | None, Any]]:
        """An edit shares all that it leaves alone, so most modules need no second look."""
        table, before = self._spec.table, self._scanned
        for module_id in project.module_by_id if table.in_module else (None,):
            rows = table.rows(project, module_id)
            old, new = (placements_of(each, module_id or "") for each in (before, project))
            if rows is not table.rows(before, module_id) or old is not new:
                yield from ((module_id, row) for row in rows)

    def _is_set_in(self, group: str, project: Project, rows: list[tuple[str | None, Any]]) -> bool:
        return any(
            column.is_set(position_of(project, module_id, row) if column.owner is Position else row)
            for column in self._spec.groups[group]
            for module_id, row in rows
        )
