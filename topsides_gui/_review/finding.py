"""A point to review, and a rule that would settle it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.project import Dismissal, Item, Module, Project


class Severity(IntEnum):
    SERIOUS = 0  # a design review would send the layout back
    ADVICE = 1
    NOTE = 2  # a fact to know; it is not counted as a point to review


@dataclass(frozen=True)
class Suggestion:
    """A rule in words, and the edit that adds it to a project."""

    text: str
    apply: Callable[[Project], Project] = field(compare=False)

    @property
    def subject(self) -> str:
        """The text without its figures, which tells the same rule when a figure has changed."""
        return re.sub(r"[\d.,]+ m\b", "", self.text)


@dataclass(frozen=True, kw_only=True)
class Finding:
    kind: str
    message: str
    severity: Severity = Severity.ADVICE
    module: str | None = None  # None on the plan
    deck: int | None = None
    ids: tuple[str, ...] = ()  # items of the module, or else modules
    path: tuple[tuple[float, float], ...] = ()  # a walk on `deck`
    fix: Suggestion | None = None

    def dismissal(self, reason: str) -> Dismissal:
        return Dismissal(
            kind=self.kind, module=self.module, deck=self.deck, ids=self.ids, reason=reason
        )

    def __str__(self) -> str:
        return self.message if self.module is None else f"{self.module}: {self.message}"


def module_rule(text: str, module_id: str, change: Callable[[Module], Module]) -> Suggestion:
    def apply(project: Project) -> Project:
        return with_module(project, change(project.module_by_id[module_id]))

    return Suggestion(text, apply)


def item_rule(text: str, module_id: str, item: Item, **fields: Any) -> Suggestion:
    def change(module: Module) -> Module:
        items = (replace(it, **fields) if it.id == item.id else it for it in module.equipment)
        return replace(module, equipment=tuple(items))

    return module_rule(f"{item.id}: {text}", module_id, change)
