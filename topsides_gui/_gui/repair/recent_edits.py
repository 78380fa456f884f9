"""What the user has just put in place, read from the undo steps."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.layouts import moved_items, moved_modules
from topsides_gui._model.project import Project
from topsides_gui._model.queries import placements_of
from topsides_gui._solve.repair.project import Held
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.plan import verify_assignment

_MOST_STEPS = 12

_Thing = tuple[str | None, str]  # an item with its module, or a module with None


def holds_to_try(steps: Iterable[tuple[Project, Project]], selection: Selection) -> list[Held]:
    """First all that was moved or resized since its part was valid, then only the latest move.

    `steps` are the projects before and after each undo step, latest first.
    """
    everything: set[_Thing] = set()
    latest: set[_Thing] = set()
    valid_parts: set[str | None] = set()
    for age, (before, after) in enumerate(islice(steps, _MOST_STEPS)):
        moved, resized = set(_moved(before, after)), set(_resized(before, after))
        if age == 0:
            # A module that is dropped on another moves both, but only the first by choice.
            chosen = {*selection.modules, *selection.items}
            moved = latest = {thing for thing in moved if thing[1] in chosen} or moved
        # Several that grow at once come from a list, and none of them has a claim to its place.
        touched = moved | (resized if len(resized) == 1 else set())
        valid_parts |= {part for part in {part for part, _ in touched} if _is_valid(after, part)}
        everything |= {thing for thing in touched if thing[0] not in valid_parts}
    return [_held(everything)] + [_held(latest & everything)] * (not everything <= latest)


def is_whole_layout(moved: Collection[str], count: int) -> bool:
    """A step that moves most of the `count` things of a part has applied a whole layout."""
    return len(moved) > max(2, count / 2)


def _moved(before: Project, after: Project) -> Iterator[_Thing]:
    old, new = before.layout, after.layout
    for module in _by_hand(moved_modules(old, new) & new.modules.keys(), new.modules):
        yield None, module
    for module, places in new.equipment.items():
        if places is not old.equipment.get(module):
            for item in _by_hand(moved_items(old, new, module) & places.keys(), places):
                yield module, item


def _by_hand(moved: set[str], everything: Collection[str]) -> set[str]:
    return set() if is_whole_layout(moved, len(everything)) else moved


def _resized(before: Project, after: Project) -> Iterator[_Thing]:
    for module in after.modules:
        if (old := before.module_by_id.get(module.id, module)) is not module:
            for item in module.equipment:
                was = old.item_by_id.get(item.id, item)
                sizes = {(it.length, it.width, it.height, it.service) for it in (was, item)}
                if len(sizes) > 1:
                    yield module.id, item.id


def _is_valid(project: Project, part: str | None) -> bool:
    if part is None:
        return not verify_assignment(project, project.layout.modules)
    return not verify_equipment(project.module_by_id[part], placements_of(project, part))


def _held(things: Iterable[_Thing]) -> Held:
    parts: dict[str | None, list[str]] = defaultdict(list)
    for part, name in sorted(things, key=lambda thing: thing[1]):
        parts[part].append(name)
    return Held(parts[None], {part: names for part, names in parts.items() if part is not None})
