"""Any sequence of edits can be undone, and every state on the way can be saved."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from tests.any_project import AWKWARD
from topsides_gui import KeepOut, Placement, Project
from topsides_gui._files.examples import load_example
from topsides_gui._files.project_file import format_project, parse_project
from topsides_gui._gui.document import Document
from topsides_gui._gui.tables.specs import SPECS
from topsides_gui._gui.tables.writing import add_row, duplicate
from topsides_gui._model.edits import (
    alternatives,
    deck_copying,
    equipment,
    keep_outs,
    landmarks,
    layouts,
    modules,
    pipes,
    plan_copying,
    renaming,
    zones,
)
from topsides_gui._model.edits.arranging import Arrangement, arrange_on_decks, arrange_on_plan
from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.edits.closeness import with_derived_closeness
from topsides_gui._model.edits.decks import with_decks, with_storey_height
from topsides_gui._model.edits.reallocation import reallocate
from topsides_gui._model.edits.rows import RowList, delete_rows
from topsides_gui._solve.repair.live import adapt_decks, adapt_plan
from topsides_gui._solve.repair.project import Held, repair
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import Settings


class NothingToPick(Exception):
    pass


def edits_of(project, rng):
    """Each is a function that gives an edited project."""

    def pick(choices):
        if not (choices := list(choices)):
            raise NothingToPick
        return rng.choice(choices)

    def some(choices):
        return [pick(choices), *(each for each in choices if rng.random() < 0.2)][:2]

    def metres():
        return rng.choice([rng.uniform(0.1, 20), rng.randint(1, 20)])

    def zone():
        return pick(project.zone_by_id)

    def module():
        return pick(project.module_by_id)

    def name():
        return pick(AWKWARD)

    def spot():
        return Placement(deck=rng.randint(1, 2), x=metres(), y=metres())

    home = rng.choice([each for each in project.modules if each.equipment] or [None])
    items, owner = ([*home.item_by_id], home.id) if home else ([], "")
    placed = [*project.layout.equipment.get(owner, ())]
    spec = pick(SPECS.values())

    def table():
        return RowList(spec.table.field, module() if spec.table.in_module else None)

    def on_a_row(edit):
        where = table()
        return edit(where, [pick(range(len(where.rows(project))))])

    def kept():
        return pick(project.alternatives)

    def arrangement():
        return Arrangement(pick(["low", "centre", "high", "distribute", "mirror"]), pick([0, 1]))

    def other_decks():
        sizes = {"count": rng.randint(1, 4), "length": metres(), "width": metres()}
        decks = with_storey_height(
            replace(pick([home.decks] if home else []), **sizes), 2, metres()
        )
        return with_module(project, with_decks(home, decks))

    def new_area():
        pick(items)
        area = KeepOut(id=name(), x=metres(), y=1, length=metres(), width=2, decks=(1,))
        return keep_outs.with_keep_outs(project, owner, [area])

    def paste_on_decks():
        chosen = some(items)
        copied = deck_copying.copy_from_decks(project, owner, chosen, areas[:1])
        copied = parse_project(format_project(copied))
        return deck_copying.paste_on_decks(project, module(), copied, pick([None, spot()])).project

    def paste_on_plan():
        copied = plan_copying.copy_from_plan(
            project,
            zones=[*project.zone_by_id][:1],
            landmarks=fixed[:2],
            modules=some(project.module_by_id),
        )
        return plan_copying.paste_on_plan(project, parse_project(format_project(copied)))

    def live_drag():
        held, search = some(placed), Search(seed=(0,))
        moved = equipment.move_items(project, owner, held, rng.uniform(-3, 3))
        return next(adapt_decks(project, moved, None, search, owner, held)) or moved

    def live_module_drag():
        moved = modules.move_module(project, held := module(), zone())
        return next(adapt_plan(project, moved, Search(seed=(0,)), held)) or moved

    areas = [area.id for area in home.keep_out] if home else []
    rows, fixed = range(len(home.pipes) if home else 0), [*project.landmark_by_id]
    return [
        live_drag,
        live_module_drag,
        lambda: (
            repair(
                project, Settings(generations=1, threads=1), Held(items={owner: placed[:1]})
            ).project
        ),
        other_decks,
        new_area,
        lambda: equipment.line_up(project, owner, some(items)),
        paste_on_decks,
        paste_on_plan,
        lambda: deck_copying.duplicate_on_decks(project, owner, some(items), areas[:1]).project,
        lambda: equipment.reverse_items(project, owner, some(placed)),
        lambda: equipment.set_service(
            project, owner, pick(items), pick(["front", "left"]), metres()
        ),
        lambda: pick([equipment.make_bank, equipment.unbank])(project, owner, {*some(items)}),
        lambda: equipment.delete_from_decks(project, owner, items=[pick(items)]).project,
        lambda: pipes.move_nozzle(project, owner, pick(rows), pick([0, 1]), metres(), -metres()),
        lambda: pick([pipes.reverse_pipes, pipes.clear_nozzles])(project, owner, [pick(rows)]),
        lambda: keep_outs.set_keep_out_kind(project, owner, [pick(areas)], "exit"),
        lambda: arrange_on_decks(project, owner, [pick(placed), *placed[:3]], areas, arrangement()),
        lambda: arrange_on_plan(project, [zone()], fixed, arrangement()),
        lambda: landmarks.add_landmark(project, metres(), metres(), metres(), metres()),
        lambda: landmarks.move_landmarks(project, [pick(fixed)], metres(), -metres()),
        lambda: zones.delete_from_plan(project, landmarks=[pick(fixed)]).project,
        lambda: zones.add_zone(project, metres(), metres(), metres(), metres()),
        lambda: pick([zones.add_column, zones.add_row])(project, zone()),
        lambda: zones.move_zones(project, [zone()], metres(), -metres()),
        lambda: renaming.rename_zone(project, zone(), name()),
        lambda: modules.add_module(project),
        lambda: modules.move_module(project, module(), zone()),
        lambda: modules.lock_modules(project, [module()], pick([True, False])),
        lambda: modules.unplace_modules(project, [module()]),
        lambda: renaming.rename_module(project, module(), name()),
        lambda: with_derived_closeness(project),
        lambda: equipment.add_item(
            equipment.give_decks(project, target := module()), target, spot(), metres(), metres()
        ),
        lambda: equipment.move_items(project, owner, some(placed), metres(), 0.1, pick([-1, 0, 1])),
        lambda: equipment.rotate_items(project, owner, some(placed)),
        lambda: equipment.lock_items(project, owner, some(placed), pick([True, False])),
        lambda: pipes.add_pipe(project, owner, pick(items), pick(items)),
        lambda: renaming.rename_item(project, owner, pick(items), name()),
        lambda: reallocate(project, owner, some(items), module()).project,
        lambda: add_row(project, spec, table(), {}),
        lambda: add_row(project, spec, table(), {}),
        lambda: on_a_row(lambda where, rows: duplicate(project, spec, where, rows)),
        lambda: on_a_row(lambda where, rows: delete_rows(project, where, rows).project),
        lambda: alternatives.keep_layout(project, name(), project.layout),
        lambda: layouts.with_layout(project, kept().layout),
        lambda: alternatives.rename_alternative(project, kept().name, name()),
        lambda: alternatives.delete_alternative(project, kept().name),
        lambda: replace(project, baseline=kept().name),
    ]


@pytest.mark.parametrize("seed", range(12))
def test_random_edits_survive_saving_and_undo_back_to_the_start(seed):
    rng, states = random.Random(seed), [load_example("tiny") if seed % 3 else Project()]
    document = Document(states[0])
    while len(states) < 60:
        with suppress(NothingToPick):
            document.attempt("Edit", lambda now: rng.choice(edits_of(now, rng))())
        if document.project is not states[-1]:
            states.append(document.project)
            assert parse_project(format_project(document.project)) == document.project
    assert document.undo_stack.count() == len(states) - 1
    for before in reversed(states[:-1]):
        document.undo_stack.undo()
        assert document.project == before
    assert not document.modified
    document.undo_stack.setIndex(len(states) - 1)
    assert document.project == states[-1]
