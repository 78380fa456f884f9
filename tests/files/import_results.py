"""`topsides import` on a file, with what it changed as short lines of text."""

import io
import shlex
from contextlib import redirect_stderr
from pathlib import Path
from typing import NamedTuple

from topsides_gui import Project
from topsides_gui._cli.main import main
from topsides_gui._files.project_file import load_project

SAMPLES = Path(__file__).parent / "samples" / "imports"
BASE = SAMPLES / "base.yaml"
REFUSED = "refused"


class Result(NamedTuple):
    changes: str  # or REFUSED
    said: str


def run_import(path, flags, folder):
    """The flag --into takes no file here: it is always base.yaml."""
    output, said = folder / "out.yaml", io.StringIO()
    words = shlex.split(flags.replace("--into", f"--into '{BASE}'"))
    with redirect_stderr(said):
        status = main(["import", str(path), *words, "-o", str(output)])
    assert output.exists() == (status == 0)
    if status:
        assert status == 2
        return Result(REFUSED, said.getvalue())
    before = set(_facts(load_project(BASE) if "--into" in flags else Project()))
    changes = [fact for fact in _facts(load_project(output)) if fact not in before]
    return Result("; ".join(changes), said.getvalue())


def _facts(project):
    for zone in project.zones:
        yield f"zone {zone.id}"
    for module in project.modules:
        if module.name or module.weight or not module.equipment:
            yield _words(module.id, module.name and f"'{module.name}'", _figure(module.weight, "t"))
        for item in module.equipment:
            size = "x".join(map(_figure, filter(None, (item.length, item.width, item.height))))
            yield _words(f"{module.id}/{item.id}", size, _figure(item.weight, "t"))
        for pipe in module.pipes:
            yield _line(f"{pipe.source}>{pipe.target}", pipe)
    for link in project.links:
        yield _line(f"{'/'.join(link.source)}>{'/'.join(link.target)}", link)
    for first, second, value in project.closeness:
        yield f"{first}~{second} {value:g}"
    for each in project.separations:
        yield f"{'|'.join(each.between)} {each.distance:g}m"


def _line(ends, line):
    data = (_figure(line.size, "in"), _figure(line.flow, "t/h"), _figure(line.density, "kg/m3"))
    return _words(ends, *data, f"${line.connection:g}")


def _figure(value, unit=""):
    return f"{round(value, 2):g}{unit}" if value else ""


def _words(*words):
    return " ".join(filter(None, words))
