import pytest

from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.basic import EditError, with_assignment
from topsides_gui._model.edits.modules import lock_modules, move_module, unplace_modules

TINY = load_example("tiny")  # FLARE is locked to P2, POWER is in P1, SEP in S1


def test_a_module_from_the_tray_sends_the_occupant_there():
    project = move_module(unplace_modules(TINY, ["SEP"]), "SEP", "P1")
    assert project.layout.modules == {"FLARE": "P2", "SEP": "P1"}


def test_a_lock_holds_its_zone_even_while_its_module_is_unplaced():
    with pytest.raises(EditError, match="P2 is held by FLARE"):
        move_module(with_assignment(TINY, {}), "SEP", "P2")


def test_two_locked_modules_swap_their_locks_on_request():
    project = move_module(lock_modules(TINY, ["SEP"], True), "SEP", "P2", displace_locked=True)
    assert [module.locked_to for module in project.modules] == ["S1", None, "P2"]


def test_taking_a_module_off_the_plan_unlocks_it():
    assert unplace_modules(TINY, ["FLARE"]).module_by_id["FLARE"].locked_to is None


def test_an_unplaced_module_cannot_be_locked():
    with pytest.raises(EditError, match="Put SEP in a zone first"):
        lock_modules(unplace_modules(TINY, ["SEP"]), ["SEP"], True)


def test_locking_leaves_a_lock_that_is_there_already():
    project = lock_modules(with_assignment(TINY, {"SEP": "S1"}), ["FLARE", "SEP"], True)
    assert [module.locked_to for module in project.modules] == ["P2", None, "S1"]
