import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from hypothesis import given, settings
from pypdf import PdfReader
from PySide6.QtGui import QImage

from tests.any_project import projects
from tests.gui.pixels import count_of
from topsides_gui import KeepOut, Placement, save
from topsides_gui._drawing.hues import Hue
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.formats import export
from topsides_gui._export.scope import everything
from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.basic import with_module, with_placements
from topsides_gui._review.review import review, verdict
from topsides_gui._route.routing import route_project
from topsides_gui._verify.assessment import assess

TINY = load_example("tiny")
BROKEN = with_placements(
    TINY, "SEP", {**TINY.layout.equipment["SEP"], "P-1": Placement(deck=1, x=5, y=2)}
)

pytestmark = pytest.mark.usefixtures("qapp")


def exported(topsides, name, *flags, project=TINY):
    save(project, "case.yaml")
    assert topsides("export", "case.yaml", "-o", name, *flags).status == 0
    return Path(name)


def words_of(path, pages=slice(1)):
    """Of a PDF, only the first sheet unless told: reading one takes longer than drawing all."""
    if path.suffix == ".pdf":
        return " ".join(
            " ".join(page.extract_text() for page in PdfReader(path).pages[pages]).split()
        )
    if path.suffix == ".svg":
        texts = ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")
        return " ".join(each.text or "" for each in texts)
    return " ".join(each.dxf.text for each in ezdxf.readfile(path).modelspace().query("TEXT"))


def boxes_on(layer, path):
    """Closed polylines, and the first one of each block, which is its footprint."""
    space = ezdxf.readfile(path).modelspace()
    lines = list(space.query(f'LWPOLYLINE[layer=="{layer}"]'))
    lines += [next(each.virtual_entities()) for each in space.query(f'INSERT[layer=="{layer}"]')]
    corners = [np.round(line.get_points("xy"), 9) for line in lines if line.closed]
    return {(*each.min(axis=0), *each.max(axis=0)) for each in corners}


def test_the_dxf_passes_its_audit_and_holds_the_plan_in_metres(topsides):
    path = exported(topsides, "out.dxf")
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    assert not audit.errors + audit.fixes
    assert drawing.units == ezdxf.units.M
    assert boxes_on("ZONES", path) >= {(5, 2, 25, 18), (35, -18, 55, -2)}
    assert boxes_on("OUTLINE", path) == {(0, -20, 60, 20), (0, -40, 12, -32), (30, -40, 42, -32)}
    assert "origin at (30; -40)" in words_of(path)
    assert (32, -35, 36, -33) in boxes_on("EQUIPMENT", path)


def test_one_deck_keeps_its_own_coordinates_in_the_dxf(topsides):
    route = KeepOut(id="route", x=6, y=4.5, length=12, width=1, decks=(1,))
    project = with_module(TINY, replace(TINY.module_by_id["SEP"], keep_out=(route,)))
    path = exported(topsides, "out.dxf", "--deck", 1, project=project)
    assert boxes_on("EQUIPMENT", path) == {(1, 0.5, 9, 3.5), (9, 5.5, 11, 6.5)}
    assert boxes_on("KEEP-OUTS", path) == {(0, 4, 12, 5)}
    pipes = ezdxf.readfile(path).modelspace().query('LWPOLYLINE[layer=="PIPES"]')
    route = route_project(project).routes[0]
    assert pipes[0].get_points("xy") == list(dict.fromkeys(point[:2] for point in route.points))


@pytest.mark.parametrize(
    ("flags", "shown", "left_out"),
    [
        ((), ["FLARE"], ["V-1"]),
        (("--module", "SEP"), ["V-1", "E-1"], ["FLARE"]),
        (("--module", "SEP", "--deck", 2), ["E-1"], ["V-1"]),
        (("--everything",), ["FLARE", "V-1", "E-1"], []),
    ],
)
def test_a_picture_shows_what_is_asked_for(topsides, flags, shown, left_out):
    words = words_of(exported(topsides, "out.svg", *flags))
    assert [each for each in shown + left_out if each in words] == shown


def test_the_png_is_drawn_and_red_only_when_broken(topsides):
    valid = QImage(str(exported(topsides, "valid.png", "--module", "SEP")))
    broken = QImage(str(exported(topsides, "broken.png", "--module", "SEP", project=BROKEN)))
    assert count_of(LIGHT.fill(Hue.AMBER), valid) > 10_000
    assert count_of(LIGHT.broken, valid) == 0
    assert count_of(LIGHT.broken, broken) > 1000


@pytest.mark.parametrize("with_closeness", [True, False])
def test_the_report_has_a_pareto_front_only_with_closeness(topsides, with_closeness):
    tiny = load_example("tiny")
    project = tiny if with_closeness else replace(tiny, closeness=())
    words = words_of(exported(topsides, "out.pdf", project=project), slice(1))
    assert ("Pareto front" in words) == with_closeness


def test_the_report_has_selectable_figures_against_the_baseline_and_true_scales(topsides):
    fpso = load_example("fpso")
    path = exported(topsides, "out.pdf", project=replace(fpso, front=(fpso.layout.modules,)))
    words, pages = words_of(path, slice(5)), PdfReader(path).pages
    # A sheet for each deck, and two more for each module.
    assert len(pages) > 3 + sum(it.decks.count + 2 for it in fpso.modules if it.equipment)
    assert round(float(pages[0].mediabox.width) / 72 * 25.4) == 420
    for expected in (
        f"Baseline: {fpso.baseline}",
        "TCG (m)",
        "1:1000",
        "general arrangement",
        verdict(assess(fpso), review(fpso)),
        "P-101A",
    ):
        assert expected in words


@pytest.mark.parametrize("name", ["out.svg", "out.pdf", "out.dxf"])
def test_a_broken_layout_says_so_on_every_export(topsides, name):
    words = words_of(exported(topsides, name, project=BROKEN))
    assert "NOT VALID" in words
    assert "Verified" not in words


@pytest.mark.parametrize("name", ["out.svg", "out.pdf", "out.dxf"])
def test_users_text_stays_text(topsides, name):
    text = "<b>A</b> & [red] =1+1 {x}"
    assert text in words_of(exported(topsides, name, project=replace(TINY, name=text)))


def test_the_dxf_keeps_hangul_and_escapes_cad_codes(topsides):
    path = exported(topsides, "out.dxf", project=replace(TINY, name="분리기 50%%c \\U+0041"))
    assert "분리기 50%%%%%%c \\U+005CU+0041" in words_of(path)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("-o", "out.doc"), ".pdf, .xlsx"),
        (("-o", "out.png", "--module", "SPE"), "did you mean 'SEP'"),
        (("-o", "out.png", "--module", "FLARE"), "has no decks"),
        (("-o", "out.png", "--deck", 3), "has 2 decks"),
        (("-o", "out.png", "--deck", 1, "--everything"), "cannot go with"),
        (("-o", "absent/out.png"), "folder does not exist"),
    ],
)
def test_a_wrong_request_is_refused_with_the_reason(topsides, arguments, reason):
    outcome = topsides("export", "tiny.yaml", *arguments)
    assert outcome.status == 2
    assert reason in outcome.err
    assert not list(Path().glob("out.*"))


def test_exporting_needs_no_display(topsides):
    environment = {**os.environ, "QT_QPA_PLATFORM": "xcb", "DISPLAY": ""}
    script = "import sys; from topsides_gui._cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", script, "export", "tiny.yaml", "-o", "out.pdf"]
    subprocess.run(command, env=environment, check=True)
    assert "Tiny" in words_of(Path("out.pdf"))


@settings(max_examples=12)
@given(projects())
def test_any_project_can_be_drawn(tmp_path_factory, project):
    folder, judged = tmp_path_factory.mktemp("drawn"), assess(project)
    for name in ("out.svg", "out.pdf", "out.dxf"):
        export(judged, everything(project), None, folder / name)
        assert verdict(judged, review(project)) in words_of(folder / name)
