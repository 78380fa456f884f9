"""The kinds of file that a project is exported as. Each writer is slow to load, so loads late."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from topsides_gui._export.progress import NO_PROGRESS, Progress
from topsides_gui._export.scope import Scope, everything, overview
from topsides_gui._files.disk import require_writable, write_bytes
from topsides_gui._files.errors import ProjectError
from topsides_gui._model.project import Alternative, Project
from topsides_gui._model.wording import listed
from topsides_gui._verify.assessment import Assessment


class Format(NamedTuple):
    name: str
    needs_qt: bool = False
    is_picture: bool = False  # one sheet, so it shows the plan alone unless asked for more

    def usual_scope(self, project: Project) -> Scope:
        return overview(project) if self.is_picture else everything(project)


FORMATS = {
    ".pdf": Format("PDF report", needs_qt=True),
    ".xlsx": Format("Excel workbook"),
    ".dxf": Format("DXF drawing"),
    ".ifc": Format("IFC 4 model"),
    ".glb": Format("GLB 3D model"),
    ".svg": Format("SVG picture", needs_qt=True, is_picture=True),
    ".png": Format("PNG picture", needs_qt=True, is_picture=True),
}


def format_of(path: Path) -> Format:
    if path.suffix.lower() not in FORMATS:
        raise ProjectError(f"{path}: the name must end in one of {listed(FORMATS)}")
    return FORMATS[path.suffix.lower()]


def export(
    assessment: Assessment,
    scope: Scope,
    baseline: Alternative | None,
    path: Path,
    *,
    should_stop: Callable[[], bool] = NO_PROGRESS.should_stop,
    on_progress: Callable[[int, int, str], None] = NO_PROGRESS.on_progress,
    on_note: Callable[[str], None] = NO_PROGRESS.on_note,
) -> None:
    """Write the file whole or not at all. Formats that need Qt need a QGuiApplication.

    It may run on any thread. If `should_stop` returns true, it raises ExportCancelledError.
    """
    format_of(path)
    require_writable(path)
    progress = Progress(should_stop, on_progress, on_note)
    progress.report(0, 0, "Preparing")
    content = export_bytes(assessment, scope, baseline, path.suffix.lower(), progress)
    progress.check()
    write_bytes(path, content)


def export_bytes(
    assessment: Assessment,
    scope: Scope,
    baseline: Alternative | None,
    suffix: str,
    progress: Progress = NO_PROGRESS,
) -> bytes:
    if suffix in (".ifc", ".glb"):
        from topsides_gui._export.models_3d import model_bytes

        return model_bytes(assessment, scope, suffix, progress)
    if suffix == ".xlsx":
        from topsides_gui._files.tables.workbook import workbook_bytes
        from topsides_gui._route.routing import route_project

        progress.report(0, 0, "Routing pipes")
        routing = route_project(assessment.project, should_stop=progress.should_stop)
        progress.report(0, 0, "Writing the workbook")
        return workbook_bytes(assessment.project, routing)
    from topsides_gui._export.contents import gather

    if suffix == ".dxf":
        from topsides_gui._export.dxf import dxf_bytes

        return dxf_bytes(gather(assessment, scope, progress), progress)
    if suffix == ".pdf":
        from topsides_gui._export.report import pdf_bytes

        return pdf_bytes(assessment, scope, baseline, progress)
    from topsides_gui._export.pictures import png_bytes, svg_bytes

    return (svg_bytes if suffix == ".svg" else png_bytes)(gather(assessment, scope, progress))
