import math
from dataclasses import replace

import pytest

from topsides_gui import Layout, Settings, check, solve
from topsides_gui._files.examples import example_names, load_example
from topsides_gui._model.closeness import derive_closeness
from topsides_gui._model.figures import measure
from topsides_gui._model.queries import baseline_of, equipped_modules
from topsides_gui._model.rates import has_derived_rates
from topsides_gui._review.finding import Severity
from topsides_gui._review.review import review
from topsides_gui._review.suggest import suggest_rules

QUICK = Settings(generations=2, threads=1)


@pytest.fixture(scope="module")
def fpso():
    return load_example("fpso")


@pytest.mark.parametrize("name", example_names())
def test_an_example_opens_valid_and_can_be_solved_from_nothing(name):
    project = load_example(name)
    result = solve(replace(project, layout=Layout()), QUICK)
    report = check(result.project)

    assert check(project).valid
    assert not result.failures
    assert report.valid
    assert report.total_cost is not None


def test_examples_that_borrow_a_name_say_what_they_are(fpso):
    assert "illustrative" in fpso.notes
    assert "nothing here is Belanak's data" in fpso.notes
    assert "not checked against the source" in load_example("ethylene-oxide").notes


def test_the_fpso_opens_first_on_its_complete_baseline(fpso):
    assert example_names()[0] == "fpso"
    assert baseline_of(fpso).layout == fpso.layout
    assert check(fpso).total_cost is not None


def test_the_fpso_has_the_closeness_that_its_scores_give(fpso):
    assert fpso.closeness == derive_closeness(fpso)


def test_the_fpso_has_the_rates_that_its_line_data_give(fpso):
    lines = [*fpso.links, *(pipe for module in fpso.modules for pipe in module.pipes)]
    assert all(has_derived_rates(line, fpso.prices) for line in lines)


def test_the_fpso_shows_every_kind_of_rule_on_its_decks(fpso):
    modules = equipped_modules(fpso)
    pumps = [item for module in modules for item in module.equipment if item.type == "pump"]

    for module in modules:
        kinds = [area.kind for area in module.keep_out if area.decks is None]
        assert (kinds.count("walkway"), kinds.count("exit")) == (1, 2)
        assert suggest_rules(fpso, module.id) == []
    assert {pump.allowed_decks for pump in pumps} == {(1,)}
    assert any(item.height > 2 * each.decks.height for each in modules for item in each.equipment)
    assert any(module.separations for module in modules)
    assert {end.module for link in fpso.links for end in (link.source, link.target)} == {
        module.id for module in modules
    }


@pytest.fixture(scope="module")
def optimised(fpso):
    return solve(fpso, QUICK).project


def test_review_has_nothing_serious_to_say_of_the_optimised_fpso(optimised):
    assert [each for each in review(optimised).findings if each.severity is Severity.SERIOUS] == []
    for module in equipped_modules(optimised):
        x, y, _ = measure(optimised).modules[module.id].centre_of_gravity
        assert math.dist((x, y), (module.decks.length / 2, module.decks.width / 2)) <= 2


def test_the_fpso_leaves_room_to_improve_in_every_part(fpso, optimised):
    before, after = check(fpso), check(optimised)

    assert after.closeness_cost < before.closeness_cost
    assert all(after.equipment_cost[key] < cost for key, cost in before.equipment_cost.items())


def test_the_fpso_stays_solvable_with_its_flare_locked_to_any_free_zone(fpso):
    taken = {module.locked_to for module in fpso.modules}
    for zone in (zone.id for zone in fpso.zones if zone.id not in taken):
        modules = [replace(m, locked_to=zone) if m.id == "FLARE" else m for m in fpso.modules]
        moved = replace(fpso, modules=tuple(modules))
        result = solve(moved, replace(QUICK, stage="modules", objective="cost", generations=1))

        assert not result.failures, zone
        assert result.project.layout.modules["FLARE"] == zone
