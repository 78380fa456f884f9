from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from tests.any_project import projects
from tests.plant_3d import SHIP
from topsides_gui._model.equipment_class import EquipmentClass
from topsides_gui._model.geometry import Point, item_box
from topsides_gui._model.project import Item
from topsides_gui._model.queries import placements_of
from topsides_gui._model.routes import Routing
from topsides_gui._model.shapes.equipment import item_mesh
from topsides_gui._model.shapes.piping import tube
from topsides_gui._model.shapes.plant import module_alone, whole_ship
from topsides_gui._model.shapes.solids import Part
from topsides_gui._model.shapes.structure import PLATE_THICKNESS

SIZES = [(8, 3, 3.5), (2, 2, 9), (1, 6, 1), (5, 5, 0.2), (30, 0.1, 0.1), (0.001, 1000, 2)]


def volume(mesh):
    """Negative if the faces point inward."""
    return np.linalg.det(mesh.vertices[mesh.faces]).sum() / 6


def is_closed(mesh):
    return volume(mesh.moved((7, -11, 13))) == pytest.approx(volume(mesh), rel=1e-6)


def sep_solids(part):
    solids = module_alone(SHIP, SHIP.module_by_id["SEP"], Routing()).solids
    return [solid for solid in solids if solid.part is part]


@pytest.mark.parametrize("kind", EquipmentClass)
def test_an_item_fills_its_box_exactly_with_a_closed_shape(kind):
    for facing, (length, width, height) in enumerate(SIZES):
        item = Item(id="A", type=kind.value, length=length, width=width, height=height)
        mesh = item_mesh(item, facing % 4)
        x, y = (width / 2, length / 2) if facing % 2 else (length / 2, width / 2)
        assert mesh.bounds == pytest.approx(np.array([(-x, -y, 0), (x, y, height)]), abs=1e-9)
        assert volume(mesh) > 0
        assert is_closed(mesh)


def test_a_vessel_lies_or_stands_by_its_proportions():
    def top(length, width, height):
        item = Item(id="A", type="vessel", length=length, width=width, height=height)
        vertices = item_mesh(item, 0).vertices
        return np.ptp(vertices[vertices[:, 2] > height - 1e-6], axis=0)[:2]

    assert top(8, 3, 3) == pytest.approx((6.5, 0), abs=1e-2)  # a ridge between the heads
    assert top(3, 3, 8).max() < 0.2  # a crown


def test_a_pumps_outlet_turns_with_its_front():
    pump = Item(id="A", type="pump", length=4, width=2, height=2)
    for facing, way in enumerate([(1, 0), (0, 1), (-1, 0), (0, -1)]):
        vertices = item_mesh(pump, facing).vertices
        outlet = vertices[vertices[:, 2] > 2 - 1e-6, :2].mean(axis=0)
        assert outlet / np.abs(outlet).max() == pytest.approx(way, abs=1e-6)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("first", range(3))
def test_a_tube_keeps_its_bore_round_bends(first, sign):
    points = sign * np.roll([(0, 0, 0), (9, 0, 0), (9, 9, 0), (9, 9, -9), (0, 9, -9)], first, 1)
    mesh = tube(tuple(Point(*map(float, each)) for each in points), 0.2)
    assert is_closed(mesh)
    assert volume(mesh) == pytest.approx(36 * 3 * 0.1**2, rel=0.01)  # a 12-gon's area is 3 r²


def test_a_deck_is_open_where_a_column_or_stairs_pass():
    first, second = sep_solids(Part.DECK)  # nothing stands on deck 3
    assert volume(first.mesh) == pytest.approx(20 * 14 * PLATE_THICKNESS)
    assert volume(second.mesh) == pytest.approx((20 * 14 - 2 * 2 - 3 * 4) * PLATE_THICKNESS)
    assert is_closed(second.mesh)
    assert second.origin.z == 6


def test_stairs_lead_up_from_every_deck_but_the_top_one():
    (stairs,), (landing,) = sep_solids(Part.STAIRS), sep_solids(Part.EXIT)
    assert stairs.mesh.bounds + stairs.origin == pytest.approx(
        np.array([(0.5, 9, 0), (3.5, 13, 6)])
    )
    assert list(landing.decks) == [2]


def test_a_module_with_no_zone_takes_its_links_with_it():
    project = replace(SHIP, layout=replace(SHIP.layout, modules={"SEP": "S1"}))
    plan, sep = whole_ship(project, Routing(), {"SEP", "OIL"})
    assert [solid.name for solid in plan.solids] == ["Hull", "LQ"]
    assert sep.origin == (25, -18, 0)


@settings(max_examples=12)
@given(projects())
def test_any_project_has_one_solid_for_each_placed_item(project):
    with_decks = [module for module in project.modules if module.decks]
    ship = whole_ship(project, Routing(), {module.id for module in with_decks})
    assert all(np.isfinite(solid.mesh.vertices).all() for each in ship for solid in each.solids)
    for module in with_decks:
        solids = module_alone(project, module, Routing()).solids
        items = {solid.name: solid for solid in solids if solid.part is Part.ITEM}
        placements = placements_of(project, module.id)
        assert items.keys() == placements.keys()
        for name, solid in items.items():
            box = item_box(module.item_by_id[name], placements[name], module.decks)
            assert solid.mesh.bounds + solid.origin == pytest.approx(np.array(box), abs=1e-6)
