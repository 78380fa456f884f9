"""GLB and IFC files, read back with the libraries that other programs use."""

import json
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
import trimesh
from ifcopenshell.util.element import get_aggregate, get_container, get_psets

from tests.plant_3d import TEXT

AWKWARD = "=펌프 <b>'1'\\X2\\ \"&\" 😀;#3"
BOXES_IN_SEP = {
    "V-1": [(3, 1.5, 6), (11, 4.5, 9.5)],
    "P-1": [(4.5, 1.25, 0), (7.5, 2.75, 1.5)],
    "E-1": [(15.25, 1, 0), (16.75, 6, 2)],  # it has no height
    "C-1": [(15, 10, 0), (17, 12, 9)],
}
SEP_CORNER = (25, -18, 0)
PUMP_IN_OIL = [(33, 10.5, 0), (35, 11.5, 1)]
NO_PLAN = TEXT[: TEXT.index("topsides:")] + TEXT[TEXT.index("modules:") :].replace(
    "  modules: {SEP: S1, OIL: P1, POWER: P2}\n", ""
)


def near(box, offset=(0, 0, 0)):
    return pytest.approx(np.add(box, offset), abs=1e-4)


@pytest.fixture
def exported(topsides):
    """Returns the file's path, and what the command said."""

    def run(suffix, *options, text=TEXT):
        Path("case.yaml").write_text(text, "utf-8")
        outcome = topsides("export", "case.yaml", "-o", f"out{suffix}", *options)
        assert outcome.status == 0, outcome.err
        return Path(f"out{suffix}"), outcome.err

    return run


def gltf_of(path):
    content = path.read_bytes()
    return json.loads(content[20 : 20 + int.from_bytes(content[12:16], "little")])


def glb_boxes(path):
    """By parent and name, turned back to z-up."""
    scene, boxes = trimesh.load(path), {}
    for node in scene.graph.nodes_geometry:
        matrix, geometry = scene.graph[node]
        x, up, back = trimesh.transform_points(scene.geometry[geometry].vertices, matrix).T
        points = np.column_stack([x, -back, up])
        name = node.removesuffix("_1")  # trimesh's reader numbers a repeated name
        boxes[scene.graph.transforms.parents[node], name] = np.array([points.min(0), points.max(0)])
    return boxes


def ifc_box(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    points = np.reshape(shape.geometry.verts, (-1, 3))
    return np.array([points.min(axis=0), points.max(axis=0)])


def ifc_elements(model):
    """By module and name."""
    places = {each: get_container(each) for each in model.by_type("IfcElement")}
    return {
        ((get_aggregate(at) if at.is_a("IfcBuildingStorey") else at).Name, each.Name): each
        for each, at in places.items()
    }


def test_glb_holds_each_item_in_the_plans_coordinates(exported):
    path, _ = exported(".glb")
    boxes = glb_boxes(path)
    for name, box in BOXES_IN_SEP.items():
        assert boxes["Module SEP", name] == near(box, SEP_CORNER)
    assert boxes["Module OIL", "P-1"] == near(PUMP_IN_OIL)
    assert boxes["Module POWER", "POWER"][:, :2] == pytest.approx(np.array([(51, 3), (73, 19)]))
    names = [node["name"] for node in gltf_of(path)["nodes"]]
    assert names.count("P-1") == 2
    assert {"Hull", "LQ", "X-1", "L-1", "P-1 → E-1", "P-1 → E-1 (2)"} <= set(names)


def test_ifc_is_valid_and_has_the_plants_structure(exported):
    model = ifcopenshell.open(exported(".ifc", text=TEXT.replace("C-1", "C" * 300))[0])
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=True)
    assert (model.schema, log.statements) == ("IFC4", [])
    vessel = ifc_elements(model)["SEP", "V-1"]
    storey = get_container(vessel)
    assert (storey.Name, storey.Elevation) == ("Deck 2", 6)
    assert get_aggregate(get_aggregate(storey)).is_a("IfcSite")


def test_ifc_reads_back_with_classes_bounds_weights_and_sizes(exported, topsides):
    model = ifcopenshell.open(exported(".ifc")[0])
    elements = ifc_elements(model)
    classes = {"V-1": "IfcTank", "P-1": "IfcPump", "E-1": "IfcHeatExchanger", "C-1": "IfcTank"}
    for name, box in BOXES_IN_SEP.items():
        element = elements["SEP", name]
        assert (element.is_a(), element.Tag) == (classes[name], name)
        assert ifc_box(element) == near(box, SEP_CORNER)
    assert ifc_box(elements["OIL", "P-1"]) == near(PUMP_IN_OIL)
    assert get_psets(elements["SEP", "V-1"])["Qto_TankBaseQuantities"]["GrossWeight"] == 60_000
    assert len(model.by_type("IfcPipeSegment")) == 4

    route = topsides("route", "case.yaml", "--module", "SEP", "--json").json["routes"][0]
    pipe, points = elements["SEP", "L-1"], np.add(route["points"], SEP_CORNER)
    facts = get_psets(pipe)
    assert facts["Pset_PipeSegmentTypeCommon"]["NominalDiameter"] == pytest.approx(0.3048)
    assert facts["Qto_PipeSegmentBaseQuantities"]["Length"] == pytest.approx(route["length"], 1e-3)
    assert ifc_box(pipe) == pytest.approx(np.array([points.min(0), points.max(0)]), abs=0.16)


def test_global_ids_outlast_a_move_a_deleted_pipe_and_a_narrower_scope(exported):
    def ids(*options, text=TEXT):
        model = ifcopenshell.open(exported(".ifc", *options, text=text)[0])
        everything = [each.GlobalId for each in model.by_type("IfcRoot")]
        assert len(set(everything)) == len(everything)
        return {(each.Name, each.GlobalId) for each in model.by_type("IfcProduct")}

    edited = TEXT.replace("E-1: {deck: 1", "E-1: {deck: 2").replace("  - {id: L-1", "#")
    before, after = ids(), ids(text=edited)
    assert after < before
    assert [name for name, _ in before - after] == ["L-1"]
    assert ids("--module", "SEP") < before
    assert not before & ids(text=TEXT.replace("\nname: ", "\nname: Sister of ", 1))


@pytest.mark.parametrize(("options", "text"), [(["--module", "SEP"], TEXT), ([], NO_PLAN)])
def test_a_module_alone_or_with_no_plan_has_its_own_coordinates(exported, options, text):
    boxes = glb_boxes(exported(".glb", *options, text=text)[0])
    assert boxes["Module SEP", "V-1"] == near(BOXES_IN_SEP["V-1"])
    model = ifcopenshell.open(exported(".ifc", *options, text=text)[0])
    assert ifc_box(ifc_elements(model)["SEP", "V-1"]) == near(BOXES_IN_SEP["V-1"])


def test_one_deck_holds_what_stands_on_it_or_passes_through(exported):
    names = {name for _, name in glb_boxes(exported(".glb", "--module", "SEP", "--deck", 2)[0])}
    assert names & {*BOXES_IN_SEP, "L-1"} == {"V-1", "C-1", "L-1"}


def test_users_text_stays_text(exported):
    quoted = json.dumps(AWKWARD, ensure_ascii=False)
    text = TEXT.replace("V-1", quoted).replace("Separator", quoted).replace("Small ship", quoted)
    nodes = gltf_of(exported(".glb", text=text)[0])["nodes"]
    assert AWKWARD in [node["extras"]["title"] for node in nodes if "mesh" in node]
    assert AWKWARD in [node["name"] for node in nodes if "mesh" in node]
    model = ifcopenshell.open(exported(".ifc", text=text)[0])
    element = ifc_elements(model)["SEP", AWKWARD]
    assert element.Tag == element.Description == model.by_type("IfcProject")[0].Name == AWKWARD


def test_what_is_broken_or_left_out_is_said_in_the_file_and_to_the_user(exported):
    text = TEXT.replace(", POWER: P2", "").replace("      V-1: {deck", "#")
    text = text.replace("x: 16, y: 11", "x: 16, y: 3")
    path, said = exported(".ifc", text=text)
    model = ifcopenshell.open(path)
    summary = model.by_type("IfcProject")[0].Description
    for words in ("NOT VALID", "no zone: POWER", "no place on a deck: SEP V-1", "SEP L-1"):
        assert words in summary
        assert words in said
    elements = ifc_elements(model)
    assert ("SEP", "V-1") not in elements
    assert "E-1" in get_psets(elements["SEP", "C-1"])["Topsides_Item"]["Problems"]
    assert gltf_of(exported(".glb", text=text)[0])["scenes"][0]["extras"]["layout"] == summary


@pytest.mark.parametrize("suffix", [".glb", ".ifc"])
def test_an_empty_case_is_refused(topsides, suffix):
    Path("empty.yaml").write_text("version: 2\nmodules: []\n")
    outcome = topsides("export", "empty.yaml", "-o", f"out{suffix}")
    assert outcome.status != 0
    assert "nothing to export in 3D" in outcome.err
    assert not Path(f"out{suffix}").exists()


def test_glb_needs_neither_qt_nor_ifcopenshell_and_ifc_says_what_to_install(topsides):
    Path("hull.yaml").write_text("version: 2\ntopsides: {length: 80, width: 40}\nmodules: []")
    script = """
import sys
sys.modules["ifcopenshell"] = sys.modules["PySide6"] = None
from topsides_gui._cli.main import main
print([main(["export", "hull.yaml", "-o", name]) == 0 for name in ("out.glb", "out.ifc")])
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ran.stdout.endswith("[True, False]\n"), ran.stderr
    assert 'pip install "ifcopenshell' in ran.stderr
    assert not Path("out.ifc").exists()
