"""Cells as Excel shows them, and the measurements and tags that they hold."""

import io
import struct
import zipfile

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from tests.files.table_files import Importer, book_of, saved
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.measures import read_measure
from topsides_gui._files.tables.pipe_sizes import parse_pipe_size, size_in_line_number
from topsides_gui._files.tables.reading.decoding import decode_table
from topsides_gui._files.tables.reading.number_formats import shown_number
from topsides_gui._files.tables.tags import expand_tag

ROWS = [["Module", "Weight"], ["A", 1], ["B", 2], ["C", 4]]


@pytest.fixture
def weights(tmp_path):
    def read(content):
        return {each.id: each.weight for each in Importer(tmp_path)(content).project.modules}

    return read


def test_struck_text_is_gone_and_a_raised_note_is_no_digit(weights):
    book = book_of(List=ROWS)
    sheet = book["List"]
    sheet["B2"] = CellRichText(TextBlock(InlineFont(strike=True), "95"), " 140")
    sheet["B3"] = CellRichText("140", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    sheet["B4"].font = Font(strike=True)
    assert weights(saved(book)) == {"A": 140, "B": 140, "C": 0}


@pytest.mark.parametrize(
    ("rename", "old", "new"),
    [
        (lambda name: name.replace("/", "\\"), b"", b""),
        (lambda name: name.removeprefix("xl/"), b"xl/", b""),
        (lambda name: name.replace("sheet1", "Sheet1"), b"", b""),
        (str, b'<c r="A2"', b'<c s="" r="A2"'),
        (str, b'<c r="B2"', b"<c"),
    ],
)
def test_a_workbook_with_odd_paths_or_attributes_keeps_its_styles(weights, rename, old, new):
    book, output = book_of(List=ROWS), io.BytesIO()
    book["List"]["A3"].font = Font(strike=True)
    with zipfile.ZipFile(io.BytesIO(saved(book))) as before, zipfile.ZipFile(output, "w") as after:
        assert any(old in before.read(name) for name in before.namelist())
        for name in before.namelist():
            after.writestr(rename(name), before.read(name).replace(old, new))
    assert weights(output.getvalue()) == {"A": 1, "C": 4}


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (7, '"P-"000', "P-007"),
        (7, r"\V\-000\A", "V-007A"),
        (1.256, "0.0", "1.256"),
        (1500, '#,##0.0," t"', "1.5 t"),
        (1500, '0.0,"k"', "1500"),
        (12, 'General" m"', "12 m"),
        (12, '0\\"', '12"'),
        (300, '"DN"0', "DN300"),
        (5, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', "5"),
        (5, "[$€-407] #,##0.00;[Red]-0", "5"),
        (1.5, "# ?/?", "1.5"),
        (45293, "dd/mm/yyyy", "2024-01-02"),
    ],
)
def test_a_number_shows_its_format_with_all_its_digits(value, number_format, text):
    assert shown_number(float(value), number_format) == text


@pytest.mark.parametrize(
    ("text", "inches"),
    [('12"', 12), ("NPS 1-1/2", 1.5), ("1½ in", 1.5), ("DN 80", 3), ("300A", 12), ("8x6", 8)],
)
def test_a_pipe_size_is_read_in_inches(text, inches):
    assert parse_pipe_size(text) == inches


@pytest.mark.parametrize(
    ("number", "inches"),
    [
        ('12"-PL-1001', 12),
        ('20-3/4"-DC-1001', 0.75),
        ('PL-1001-1 1/2"-A1', 1.5),
        ("10-6in-PG-1", 6),
        ("DN150-PL-1001", 6),
        ("300-PL-1001", None),
        ("20-INJ-1001", None),
    ],
)
def test_a_line_number_gives_a_size_only_where_it_is_marked(number, inches):
    assert size_in_line_number(number) == inches


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("10'-6 1/2\"", "m", 3.2131),
        ("10 kg/s", "t/h", 36),
        ("2400 t/d", "t/h", 100),
        ("1000 lb/hr", "t/h", 0.45359),
        ("62.428 lb/ft3", "kg/m³", 1000),
        ("0.85 g/cm³", "kg/m³", 850),
    ],
)
def test_a_unit_in_a_cell_is_converted(text, unit, value):
    assert read_measure(text, unit, None, None).value == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("tag", "tags"),
    [
        ("P-101 A/B/C", "P-101A P-101B P-101C"),
        ("P-101A~C", "P-101A P-101B P-101C"),
        ("P-101A & B", "P-101A P-101B"),
        ("P-101/102", "P-101 P-102"),
        ("P-101A, P-101B", "P-101A P-101B"),
        ("A/B", "A/B"),
        ("20-P-101", "20-P-101"),
    ],
)
def test_a_tag_may_stand_for_several(tag, tags):
    assert expand_tag(tag) == tags.split()


def _xlsb(rows):
    """One sheet, in the records of [MS-XLSB]: a type, a size and the data."""

    def record(kind, data=b""):
        return (
            bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7])
            + bytes([len(data)])
            + data
        )

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 1)) + record(145)
    for index, row in enumerate(rows):
        sheet += record(0, struct.pack("<I13x", index))
        for column, value in enumerate(row):
            kind, data = (
                (6, wide(value)) if isinstance(value, str) else (5, struct.pack("<d", value))
            )
            sheet += record(kind, struct.pack("<II", column, 0) + data)
    entry = record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("List"))
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="rId1" Type="{}/{}" Target="{}"/></Relationships>'
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as book:
        book.writestr("_rels/.rels", link.format(office, "officeDocument", "xl/workbook.bin"))
        book.writestr(
            "xl/workbook.bin", record(131) + record(143) + entry + record(144) + record(132)
        )
        book.writestr(
            "xl/_rels/workbook.bin.rels", link.format(office, "worksheet", "worksheets/sheet1.bin")
        )
        book.writestr("xl/worksheets/sheet1.bin", sheet + record(146) + record(130))
    return content.getvalue()


def test_a_binary_workbook_is_read(weights):
    assert weights(_xlsb(ROWS)) == {"A": 1, "B": 2, "C": 4}


@pytest.mark.parametrize("name", ["分离器", "泵", "高压分离器", "换热器"])
def test_chinese_text_is_not_taken_for_korean(name):
    content = f"Tag,Name\nV-101,{name}\n".encode("gbk")
    with pytest.raises(ProjectError, match=r"line 2.*--encoding"):
        decode_table(content, "list.csv", None)
    assert name in decode_table(content, "list.csv", "GBK").text


@pytest.mark.parametrize("name", ["열교환기", "가스 스크러버", "슬러그 캐처", "밸브", "탈수탑"])
def test_korean_text_needs_no_flag(name):
    assert name in decode_table(f"Tag,Name\nV-101,{name}\n".encode("cp949"), "list.csv", None).text
