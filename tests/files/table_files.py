"""Tables as files, for the tests of importing."""

import io

import openpyxl
import pytest

from topsides_gui import Project
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.examples import load_example
from topsides_gui._files.tables.importing import import_sheets
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.reading.files import read_sheets

TINY = load_example("tiny")
EMPTY = Project()


class Importer:
    def __init__(self, folder):
        self._folder = folder

    def __call__(self, content, into=EMPTY, *, name="table", encoding=None, **choices):
        content = content.encode() if isinstance(content, str) else content
        path = self._folder / f"{name}.{'xlsx' if content.startswith(b'PK') else 'csv'}"
        path.write_bytes(content)
        return import_sheets(into, read_sheets(path, encoding), Choices(**choices))

    def refusal(self, *arguments, **options):
        with pytest.raises(ProjectError) as refused:
            self(*arguments, **options)
        return str(refused.value)


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def closeness_of(project):
    return {" ".join(sorted(pair[:2])): pair.value for pair in project.closeness}
