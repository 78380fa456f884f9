"""Any sequence of edits can be undone, and every state on the way can be saved."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from tests.any_project import AWKWARD
from topsides_gui import Placement, Project
from topsides_gui._files.examples import load_example
from topsides_gui._files.project_file import format_project, parse_project
from topsides_gui._gui.document import Document
from topsides_gui._gui.tables.specs import SPECS
from topsides_gui._gui.tables.writing import add_row, duplicate
from topsides_gui._model.edits import equipment, layouts, modules, renaming, zones
from topsides_gui._model.edits.closeness import with_derived_closeness
from topsides_gui._model.edits.reallocation import reallocate
from topsides_gui._model.edits.rows import RowList, delete_rows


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

    return [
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
        lambda: equipment.add_pipe(project, owner, pick(items), pick(items)),
        lambda: renaming.rename_item(project, owner, pick(items), name()),
        lambda: reallocate(project, owner, some(items), module()).project,
        lambda: add_row(project, spec, table(), {}),
        lambda: add_row(project, spec, table(), {}),
        lambda: on_a_row(lambda where, rows: duplicate(project, spec, where, rows)),
        lambda: on_a_row(lambda where, rows: delete_rows(project, where, rows).project),
        lambda: layouts.keep_layout(project, name(), project.layout),
        lambda: layouts.with_layout(project, kept().layout),
        lambda: layouts.rename_alternative(project, kept().name, name()),
        lambda: layouts.delete_alternative(project, kept().name),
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
