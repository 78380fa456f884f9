"""The example projects and lists that ship with the program."""

from importlib.resources import files

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import parse_project
from topsides_gui._model.project import Project
from topsides_gui._model.wording import listed

FIRST_EXAMPLE = "fpso"
_PACKAGE = "topsides_gui.cases"


def example_names() -> list[str]:
    file_names = (entry.name for entry in files(_PACKAGE).iterdir())
    names = [name.removesuffix(".yaml") for name in file_names if name.endswith(".yaml")]
    return sorted(names, key=lambda name: (name != FIRST_EXAMPLE, name))


def example_text(name: str) -> str:
    if name not in example_names():
        raise ProjectError(f"there is no example '{name}'; there are {listed(example_names())}")
    return (files(_PACKAGE) / f"{name}.yaml").read_text(encoding="utf-8")


def load_example(name: str) -> Project:
    return parse_project(example_text(name), name)


def example_lists() -> dict[str, bytes]:
    """The workbooks that the tutorial imports, by file name."""
    workbooks = (entry for entry in files(_PACKAGE).iterdir() if entry.name.endswith(".xlsx"))
    return dict(sorted((entry.name, entry.read_bytes()) for entry in workbooks))
