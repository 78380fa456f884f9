"""What the files hold when they are read back. tests/cli/test_export.py tests the command."""

import io
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import ezdxf
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPdfWriter

from tests.drawing.every_rule import CASE, MODULE, changed, moved
from topsides_gui._export.formats import export, export_bytes
from topsides_gui._export.progress import ExportCancelledError
from topsides_gui._export.report import print_report
from topsides_gui._export.scope import Scope, everything, of_module
from topsides_gui._files.project_file import save_project
from topsides_gui._model.wording import number
from topsides_gui._review.review import dismiss, review, verdict
from topsides_gui._route import jobs, routing
from topsides_gui._route.take_off import take_off
from topsides_gui._verify.assessment import assess

REASON = "Agreed <i>at</i> the 30% review"
REVIEWED = dismiss(CASE, review(CASE).findings[0], REASON)
DECK_1 = of_module(CASE, "SEP", 1)


def content(suffix, project=CASE, scope=None):
    return export_bytes(assess(project), scope or everything(project), None, suffix)


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


@cache
def report():
    return pages_of(content(".pdf", REVIEWED))


def sheet(heading):
    (found,) = (page for page in report() if heading in page)
    return found


def dxf(project=CASE, scope=None):
    return ezdxf.read(io.StringIO(content(".dxf", project, scope).decode()))


def test_every_sheet_has_the_title_block_and_the_reviewed_verdict():
    words = verdict(assess(REVIEWED), review(REVIEWED))
    assert words.startswith("Rules hold;")
    for index, page in enumerate(report(), start=1):
        for expected in ("GA-0042", "C2", "Layout group", words, f"{index} of {len(report())}"):
            assert expected in page
    assert "NOK" in report()[0]
    assert f"Topsides plan 3 SEP 4 to 7 GAS 8 to 10 Pipe take-off {len(report())}" in report()[0]


def test_a_deck_sheet_is_a_general_arrangement():
    page = sheet("SEP, deck 1: general arrangement")
    for expected in (
        "FWD",
        "Key plan",
        "SEP in P1",
        "Legend",
        "Service space",
        "Isometric",
        "30 t of 90 t",
        'L-2 4"',
    ):
        assert expected in page
    assert "P-1B pump B2 8.00 5.00 fwd 2×1×1 5" in page
    assert page.count("16.00") == 2  # A-1's x, in the list and as a dimension


def test_the_other_sheets_hold_the_plan_the_elevations_and_the_review():
    assert "LQ and SEP 5 15 12" in sheet("Separations")
    assert "Elevation from forward" in sheet("SEP, elevations")
    page = sheet("Points to review")
    assert REASON in page
    assert all(" ".join(it.message.split()[:6]) in page for it in review(CASE).findings)


def test_the_take_off_gives_the_routed_lengths():
    lengths, page = take_off(CASE, routing.route_project(CASE)), sheet("Pipe by size")
    for line in lengths.lines:
        figures = f"{number(line.size)} {line.estimate:.1f} {line.routed:.1f} {line.bends}"
        assert f"{line.label} {line.source} {line.target} {figures}" in page
    assert len(lengths.lines) == 3


def test_a_long_list_runs_on_to_further_sheets_and_loses_no_row():
    spares = [replace(MODULE.equipment[1], id=f"X-{n:03}") for n in range(70)]
    project = changed(equipment=(*MODULE.equipment, *spares))
    stacked = {each.id: CASE.layout.equipment["SEP"]["P-1A"] for each in spares}
    placements = {**CASE.layout.equipment, "SEP": {**CASE.layout.equipment["SEP"], **stacked}}
    project = replace(project, layout=replace(CASE.layout, equipment=placements), links=())
    pages = PdfReader(io.BytesIO(content(".pdf", project, DECK_1))).pages
    # The last two are the elevations and the take-off. Reading every sheet would be slow.
    words = " ".join(page.extract_text() for page in pages[-4:-2])
    assert all(f"{each.id} pump" in words for each in spares)


@pytest.mark.parametrize("suffix", [".svg", ".dxf"])
def test_beyond_the_routing_limit_pipes_are_direct_and_the_file_says_so(suffix, monkeypatch):
    monkeypatch.setattr(jobs, "MAX_LINES", 1)
    text = content(suffix, scope=DECK_1).decode()
    assert re.search(r"with no route: \d lines\. At most 1 ", text)
    assert ("PIPES-UNROUTED" if suffix == ".dxf" else "Pipe with no route") in text


def test_an_item_is_a_turned_block_with_its_tag():
    drawing = dxf(moved("A-1", x=16, y=3, rotated=True, reversed=True), DECK_1)
    blocks = {each.get_attrib_text("TAG"): each for each in drawing.modelspace().query("INSERT")}
    assert set(blocks) == {"P-1A", "P-1B", "A-1"}
    cooler = blocks["A-1"]
    assert (cooler.dxf.insert, cooler.dxf.rotation, cooler.get_attrib_text("WEIGHT")) == (
        (16, 3),
        270,
        "20",
    )
    corners = next(cooler.virtual_entities()).get_points("xy")
    assert {(round(x), round(y)) for x, y in corners} == {(15, 1), (17, 1), (17, 5), (15, 5)}


def test_tags_and_dimensions_need_neither_attributes_nor_styles_to_look_right():
    drawing = dxf(CASE, DECK_1)
    space, header = drawing.modelspace(), drawing.header
    tags = [each.dxf.text for each in space.query('TEXT[layer=="TAGS"]')]
    for block in space.query("INSERT"):
        assert tags.count(block.get_attrib_text("TAG")) == 1
        assert all(each.is_invisible for each in block.attribs)
    style = space.query("DIMENSION")[0].override()
    for name in ("dimscale", "dimtxt", "dimtsz", "dimexe"):
        assert header[f"${name.upper()}"] == style[name]


def test_tags_that_are_no_block_names_stay_apart_and_whole():
    tags = ["a/b", "A:B", "*분리기<1>"]
    items = [replace(MODULE.equipment[1], id=tag) for tag in tags]
    project = replace(changed(equipment=tuple(items), pipes=(), banks=()), links=())
    placements = dict.fromkeys(tags, CASE.layout.equipment["SEP"]["P-1A"])
    project = replace(project, layout=replace(CASE.layout, equipment={"SEP": placements}))
    drawing = dxf(project, DECK_1)
    blocks = drawing.modelspace().query("INSERT")
    assert [each.get_attrib_text("TAG") for each in blocks] == tags
    assert len({each.dxf.name.lower() for each in blocks}) == 3
    assert not drawing.audit().errors


def test_the_dxf_has_true_dimensions_and_a_layer_for_each_rule():
    drawing = dxf()
    audit, space = drawing.audit(), drawing.modelspace()
    assert not audit.errors + audit.fixes
    assert {100, 40, 20, 12, 5} <= {
        round(it.get_measurement(), 6) for it in space.query("DIMENSION")
    }
    assert {each.dxf.layer for each in space} >= {
        *("LANDMARKS", "SEPARATIONS", "BALANCE", "WALKWAYS", "EXITS", "OBSTACLES", "KEEP-OUTS"),
        *("SERVICE", "FRONTS", "NOZZLES", "OPENINGS", "GRAVITY-FLOW", "BANKS", "PIPES", "LINKS"),
    }


def test_a_dxf_needs_no_qt(tmp_path):
    save_project(replace(changed(pipes=()), links=()), tmp_path / "case.yaml")
    script = (
        "import sys; sys.modules['PySide6'] = None\n"
        "from topsides_gui._cli.main import main; sys.exit(main())"
    )
    subprocess.run(
        [sys.executable, "-c", script, "export", "case.yaml", "-o", "out.dxf"],
        cwd=tmp_path,
        check=True,
    )
    assert len(ezdxf.readfile(tmp_path / "out.dxf").modelspace().query("INSERT")) == 5


def test_the_svg_quotes_its_font_family():
    families = set(re.findall('font-family="([^"]*)"', content(".svg").decode()))
    assert families
    assert all(re.fullmatch("&#x27;.+&#x27;, sans-serif", each) for each in families)


def test_an_export_on_another_thread_draws_the_same():
    with ThreadPoolExecutor(1) as pool:
        elsewhere = pool.submit(content, ".png", CASE, DECK_1).result()
    assert QImage.fromData(elsewhere) == QImage.fromData(content(".png", CASE, DECK_1))


@pytest.mark.parametrize("name", ["out.pdf", "out.dxf", "out.svg", "out.xlsx"])
def test_a_cancelled_export_stops_and_leaves_the_old_file(tmp_path, name):
    path, told = tmp_path / name, []
    path.write_text("old")
    with pytest.raises(ExportCancelledError):
        export(
            assess(CASE),
            everything(CASE),
            None,
            path,
            should_stop=lambda: len(told) >= (5 if name == "out.pdf" else 3),
            on_progress=lambda *step: told.append(step),
        )
    assert path.read_text() == "old"
    assert name != "out.pdf" or told[-1] == (
        1,
        len(report()),
        f"Drawing sheet 2 of {len(report())}",
    )


def test_the_report_fits_a_printer_with_smaller_paper_and_says_that_it_is_shrunk(tmp_path):
    printer = QPdfWriter(str(tmp_path / "a4.pdf"))
    size = QPageSize(QPageSize.PageSizeId.A4)
    printer.setPageLayout(
        QPageLayout(size, QPageLayout.Orientation.Landscape, QMarginsF(14, 14, 14, 14))
    )
    print_report(printer, assess(CASE), Scope(True, {}), None)
    pages, places = PdfReader(tmp_path / "a4.pdf").pages, []
    words = pages[-1].extract_text(
        visitor_text=lambda text, at, *_: places.append(at[4:]) if text.strip() else None
    )
    words = " ".join(words.split())
    assert (len(pages), "Topsides plan" in words, "Printed at 70%" in words) == (3, True, True)
    assert all(0 <= x <= 842 and 0 <= y <= 595 for x, y in places)
