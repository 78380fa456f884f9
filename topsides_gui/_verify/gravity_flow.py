"""A pipe or a link with `min_drop` ends at least that far below its start."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.geometry import floor_level, nozzle_height
from topsides_gui._model.project import Line, LinkEnd, Module, Project
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import decks_of, open_decks, placements_of
from topsides_gui._model.wording import metres
from topsides_gui._verify.placed_items import PlacedItems
from topsides_gui._verify.violation import Violation


class _Drop(NamedTuple):
    line: Line
    least: float
    source: LinkEnd
    target: LinkEnd
    violation: Violation  # says where the fault would be; it lacks the amount and the cause


def pipe_drops(placed: PlacedItems) -> Iterator[Violation]:
    module, places = placed.module, placed.placements
    for drop in _of_pipes(module):
        if drop.source.item in places and drop.target.item in places:
            decks = places[drop.source.item].deck, places[drop.target.item].deck
            yield from _judge({module.id: module}, drop, *decks)


def link_drops(project: Project) -> Iterator[Violation]:
    """Every deck 1 is level, so the modules need no zones for this."""
    for drop in _of_links(project):
        source, target = (placements_of(project, end.module).get(end.item) for end in drop[2:4])
        if source and target:
            yield from _judge(project.module_by_id, drop, source.deck, target.deck)


def impossible_drops(module: Module) -> Iterator[Violation]:
    return _impossible({module.id: module}, list(_of_pipes(module)))


def impossible_link_drops(project: Project) -> Iterator[Violation]:
    """Chains that pass through a link. Those within one module are that module's fault."""
    links, modules = list(_of_links(project)), project.module_by_id
    linked = [modules[each] for each in {end.module: 0 for drop in links for end in drop[2:4]}]
    if not any(next(impossible_drops(module), None) for module in linked):
        pipes = [drop for module in linked for drop in _of_pipes(module)]
        yield from _impossible(modules, pipes + links)


def _of_pipes(module: Module) -> Iterator[_Drop]:
    for row, pipe in enumerate(module.pipes):
        if pipe.min_drop is not None:
            place = Violation(
                rule="min_drop",
                module=module.id,
                items=(pipe.source, pipe.target),
                pipes=(row,),
                message=f"The pipe from {pipe.source} to {pipe.target}",
            )
            ends = LinkEnd(module.id, pipe.source), LinkEnd(module.id, pipe.target)
            yield _Drop(pipe, pipe.min_drop, *ends, place)


def _of_links(project: Project) -> Iterator[_Drop]:
    for row, link in enumerate(project.links):
        if link.min_drop is not None:
            source, target = link.source, link.target
            place = Violation(
                rule="min_drop",
                modules=(source.module, target.module),
                links=(row,),
                message=f"The link from {source.item} in {source.module} "
                f"to {target.item} in {target.module}",
            )
            yield _Drop(link, link.min_drop, source, target, place)


def _fall(modules: Mapping[str, Module], drop: _Drop, source_deck: int, target_deck: int) -> float:
    def level(end: LinkEnd, deck: int, height: float | None) -> float:
        module = modules[end.module]
        item = module.item_by_id[end.item]
        return floor_level(decks_of(module), deck) + nozzle_height(item, height)

    start = level(drop.source, source_deck, drop.line.from_height)
    return start - level(drop.target, target_deck, drop.line.to_height)


def _judge(
    modules: Mapping[str, Module], drop: _Drop, source_deck: int, target_deck: int
) -> Iterator[Violation]:
    fall = _fall(modules, drop, source_deck, target_deck)
    if drop.least - fall > TOLERANCE:
        does = f"rises {metres(-fall)}" if fall < -TOLERANCE else f"falls {metres(max(fall, 0))}"
        yield _missed(drop, fall, f"{does}, but must fall {metres(drop.least)}")


def _missed(drop: _Drop, fall: float, fault: str) -> Violation:
    message = f"{drop.violation.message} {fault}."
    return replace(drop.violation, amount=drop.least - fall, message=message)


def _impossible(modules: Mapping[str, Module], drops: list[_Drop]) -> Iterator[Violation]:
    """Raise each source to the lowest deck that its targets allow, until one has none left."""
    decks = _open_decks(modules, (end for drop in drops for end in drop[2:4]))
    raised = all(decks.values())
    while raised:
        raised = False
        for drop in drops:
            sources, lowest = decks[drop.source], decks[drop.target][0]
            falls = [_fall(modules, drop, deck, lowest) for deck in sources]
            too_low = sum(drop.least - fall > TOLERANCE for fall in falls)
            if too_low == len(sources):
                yield _missed(
                    drop,
                    falls[-1],
                    f"cannot fall {metres(drop.least)}: {drop.source.item} can stand no higher "
                    f"than deck {sources[-1]}, and {drop.target.item} no lower than deck {lowest}",
                )
                return
            del sources[:too_low]
            raised = raised or too_low > 0


def _open_decks(modules: Mapping[str, Module], ends: Iterable[LinkEnd]) -> dict[LinkEnd, list[int]]:
    return {
        end: open_decks(modules[end.module].item_by_id[end.item], decks_of(modules[end.module]))
        for end in ends
    }
