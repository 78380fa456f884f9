"""One cell at a time: numbers, the clipboard, and values to text and back."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.any_project import AWKWARD
from topsides_gui import Decks, Module
from topsides_gui._files.tables.clipboard import format_grid, parse_grid
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.numbers import DecimalMark, format_number, parse_number
from topsides_gui._files.tables.table import Kind

ITEM, MODULE = TABLES[Kind.EQUIPMENT].column, TABLES[Kind.MODULES].column


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (" 12 ", 12),
        ("1,5", 1.5),
        ("0,250", 0.25),
        ("1234,567", 1234.567),
        ("1.250", 1.25),
        ("1,250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1,250,000", 1_250_000),
        ("1.250.000", 1_250_000),
        ("1,25,000", 125_000),
        ("1\u202f250,5", 1250.5),
        ("1'250.5", 1250.5),
        ("−3", -3),
        ("(3)", -3),
        ("3-", -3),
        ("\uff11\uff12", 12),
        (".5", 0.5),
        ("1,5E+03", 1500),
    ],
)
def test_a_number_is_read_however_it_is_written(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "a", "nan", "inf", "1e999", "1,2,3", "1 2", "1_0", "10²"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match=r"number|too large"):
        parse_number(text)


def test_an_ambiguous_number_needs_its_decimal_mark():
    with pytest.raises(ValueError, match=r"'1,250' could be 1250 or 1\.25"):
        parse_number("1,250")
    assert parse_number("1,250", DecimalMark.POINT) == 1250
    assert parse_number("1,250", DecimalMark.COMMA) == 1.25


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_written_number_reads_back_exactly(value):
    assert parse_number(format_number(value)) == value


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("a\tb\r\nc\td\r\n", [["a", "b"], ["c", "d"]]),
        ("a\t\n\n\tb", [["a", ""], [""], ["", "b"]]),
        ('"two\nlines"\t"6"" line"\n', [["two\nlines", '6" line']]),
        ('"Big" drum\t6" line\n', [['"Big" drum', '6" line']]),
        ("", []),
    ],
)
def test_the_clipboard_is_read_as_excel_writes_it(text, rows):
    assert parse_grid(text) == rows


def test_copied_text_is_no_formula_but_a_negative_number_stays_a_number():
    assert format_grid([["=1+1", "@x", "-3", "-"]]) == "'=1+1\t'@x\t-3\t-\n"


@given(st.lists(st.lists(st.text("=+-'\"\t\r\n 1a"), min_size=1), max_size=4))
def test_copied_cells_paste_back_as_they_were(rows):
    assert parse_grid(format_grid(rows)) == rows


@settings(max_examples=200)
@given(st.sampled_from([*AWKWARD, "any", "-", '" a"', "_x000D_", "a\xa0b"]) | st.text(min_size=1))
def test_any_text_survives_a_cell_alone_or_in_a_list(text):
    module = Module(id=text, allowed_zones=(text, text))
    for key in ("id", "allowed_zones"):
        assert MODULE[key].parse(MODULE[key].cell(module)) == getattr(module, key)


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("length", "3300 mm", 3.3),
        ("length", "10ft", 3.048),
        ("weight", "1 500 kg", 1.5),
        ("height", "n/a", None),
        ("rotatable", "FALSE", False),
        ("allowed_decks", "1, 3 - 5", (1, 3, 4, 5)),
        ("allowed_decks", "any", None),
        ("allowed_decks", "none", ()),
        ("id", "\u200bV\xa01 ", "V 1"),
    ],
)
def test_a_cell_becomes_its_columns_value(key, text, value):
    assert ITEM[key].parse(text) == value


@pytest.mark.parametrize(
    ("key", "text", "reason"),
    [
        ("length", "-2", "Length must be at least 0.001"),
        ("length", "2 kg", "not a number"),
        ("locked_at.deck", "1.5", "whole number"),
        ("allowed_decks", "0-99", "decks from 1 to 20"),
        ("rotatable", "maybe", "neither yes nor no"),
    ],
)
def test_a_bad_cell_is_refused_with_the_reason(key, text, reason):
    with pytest.raises(ValueError, match=reason):
        ITEM[key].parse(text)


def test_decks_are_given_whole_or_not_at_all():
    table, decks = TABLES[Kind.MODULES], Decks(count=2, height=5, length=9, width=8)
    assert table.build({"decks.count": 3}, Module(id="A", decks=decks)).decks.count == 3
    with pytest.raises(ValueError, match="Decks, Deck height, Deck length and Deck width need"):
        table.build({"decks.cost": 10.0}, Module(id="A"))
