"""Moving equipment to another module, as PETRONAS PTS 20.179 describes it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from topsides_gui._model.edits.basic import EditError, fresh_id, with_module
from topsides_gui._model.edits.equipment import give_decks, place_where_free
from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.project import Item, Link, LinkEnd, Module, Pipe, Project, Separation
from topsides_gui._model.queries import decks_of, placements_of
from topsides_gui._model.wording import counted, listed, tonnes

_Line = TypeVar("_Line", Pipe, Link)


class Reallocated(NamedTuple):
    project: Project
    items: tuple[str, ...]  # their ids in the new module
    account: str  # for the user: all that changed


def reallocate(
    project: Project, source_id: str, items: Collection[str], target_id: str
) -> Reallocated:
    """Pipes that now leave a module become links, and links that no longer do become pipes.

    The items' weight goes with them, since a module's weight includes its equipment.
    """
    if source_id == target_id:
        raise EditError(f"That equipment is already in {target_id}.")
    project = give_decks(project, target_id)
    source, target = project.module_by_id[source_id], project.module_by_id[target_id]
    arrivals = _arrivals([item for item in source.equipment if item.id in items], target)
    weight = min(source.weight, sum(item.weight for item in arrivals.values()))

    def moved(end: LinkEnd) -> LinkEnd:
        is_moving = end.module == source_id and end.item in arrivals
        return LinkEnd(target_id, arrivals[end.item].id) if is_moving else end

    pipes: defaultdict[str, list[Pipe]] = defaultdict(list)
    links: list[Link] = []
    lines = [*_as_links(target), *project.links, *_as_links(source)]
    for line in lines:
        line = replace(line, source=moved(line.source), target=moved(line.target))
        if line.source.module == line.target.module:
            pipe = _recast(line, Pipe, line.source.item, line.target.item)
            pipes[line.source.module].append(pipe)
        else:
            links.append(line)
    new_links = sum((pipe.source in arrivals) != (pipe.target in arrivals) for pipe in source.pipes)
    new_pipes = len(project.links) + new_links - len(links)

    left = replace(
        source,
        weight=round(source.weight - weight, 9),
        equipment=tuple(item for item in source.equipment if item.id not in arrivals),
        pipes=_with_unique_ids(pipes[source_id]),
        banks=tuple(bank for bank in source.banks if not arrivals.keys() >= set(bank)),
    )
    joined = replace(
        target,
        weight=round(target.weight + weight, 9),
        equipment=(*target.equipment, *arrivals.values()),
        pipes=_with_unique_ids(pipes[target_id]),
    )
    carried = _carried_separations(source, joined, arrivals)
    banks = [tuple(arrivals[item].id for item in bank if item in arrivals) for bank in source.banks]
    joined = replace(
        joined,
        separations=tuple(dict.fromkeys([*target.separations, *carried])),
        banks=(*target.banks, *(bank for bank in banks if len(bank) > 1)),
    )
    was_laid_out = bool(placements_of(project, target_id)) or not target.equipment
    project = replace(
        with_module(with_module(project, left), joined), links=_with_unique_ids(links)
    )
    project, losses = prune(project)
    ids = tuple(item.id for item in arrivals.values())
    if was_laid_out:
        project = place_where_free(project, target_id, ids)

    remarks = [
        f"Moved {listed(arrivals)} to {target_id}{f' with {tonnes(weight)}' if weight else ''}"
    ]
    remarks += [f"{old} is now {item.id}" for old, item in arrivals.items() if old != item.id]
    remarks += [f"{counted(new_links, 'pipe')} now between modules"] * bool(new_links)
    remarks += [f"{counted(new_pipes, 'link')} now within {target_id}"] * bool(new_pipes)
    remarks += [f"{source_id} loses {listed(losses)}"] * bool(losses)
    return Reallocated(project, ids, f"{'; '.join(remarks)}.")


def _arrivals(items: list[Item], target: Module) -> dict[str, Item]:
    """By old id. A lock means nothing on other decks, nor does a deck that is not there."""
    count = decks_of(target).count
    taken, arrivals = {*target.item_by_id, *(item.id for item in items)}, {}
    for item in items:
        new_id = fresh_id(item.id, taken) if item.id in target.item_by_id else item.id
        taken.add(new_id)
        allowed = item.allowed_decks and tuple({min(d, count): 0 for d in item.allowed_decks})
        arrivals[item.id] = replace(item, id=new_id, locked_at=None, allowed_decks=allowed)
    return arrivals


def _as_links(module: Module) -> Iterator[Link]:
    for pipe in module.pipes:
        source, target = LinkEnd(module.id, pipe.source), LinkEnd(module.id, pipe.target)
        yield _recast(pipe, Link, source, target)


def _recast(line: Pipe | Link, kind: type[_Line], source: object, target: object) -> _Line:
    """A pipe and a link differ only in how they name their ends."""
    values: dict[str, Any] = vars(line) | {"source": source, "target": target}
    return kind(**values)


def _with_unique_ids(lines: Iterable[_Line]) -> tuple[_Line, ...]:
    taken: set[str] = set()
    unique = []
    for line in lines:
        if line.id is not None:
            new_id = fresh_id(line.id, taken)
            taken.add(new_id)
            line = replace(line, id=new_id)
        unique.append(line)
    return tuple(unique)


def _carried_separations(
    source: Module, joined: Module, arrivals: dict[str, Item]
) -> Iterator[Separation]:
    """The safety distances that concern a moved item, and still match something at both ends."""
    types = {item.type for item in joined.equipment}
    moved = {*arrivals, *(item.type for item in arrivals.values())}
    for separation in source.separations:
        names = separation.between
        if moved.intersection(names) and all(name in arrivals or name in types for name in names):
            first, second = (arrivals[name].id if name in arrivals else name for name in names)
            yield replace(separation, between=(first, second))
