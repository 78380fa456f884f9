"""The four public functions. Each holds a project built in code to the rules of a file."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from topsides_gui._files.project_file import load_project, save_project
from topsides_gui._files.schema import validated
from topsides_gui._model.project import Project
from topsides_gui._solve.outcome import Progress, Result
from topsides_gui._solve.run import run
from topsides_gui._solve.settings import Settings
from topsides_gui._verify.assessment import assess
from topsides_gui._verify.report import Report, report_on


def load(path: str | PathLike[str]) -> Project:
    """Read a project file. Raises ProjectError, naming the line and the cause of each fault."""
    return load_project(Path(path))


def save(project: Project, path: str | PathLike[str]) -> None:
    """Write a project file atomically. On ProjectError, any file at `path` is as it was."""
    save_project(project, Path(path))


def check(project: Project) -> Report:
    """Measure the project's layout, valid or not, and verify it."""
    return report_on(assess(validated(project)))


def solve(
    project: Project,
    settings: Settings | None = None,
    *,
    should_stop: Callable[[], bool] = lambda: False,
    on_progress: Callable[[Progress], object] = lambda progress: None,
) -> Result:
    """Optimise the project's layout. Finding nothing valid is a result, not an error.

    `should_stop` is asked often, from any thread; once it is true, the best so far is returned.
    `on_progress` is called on the caller's thread. Raises SettingsError if the settings ask for
    something that the project lacks.
    """
    return run(validated(project), settings or Settings(), should_stop, on_progress)
