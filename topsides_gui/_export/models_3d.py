"""Writes a 3D file. The libraries are slow to load, and one is optional, so they load late."""

from topsides_gui._export.progress import Progress
from topsides_gui._export.scope import Scope
from topsides_gui._export.solid_model import solid_model
from topsides_gui._files.errors import ProjectError
from topsides_gui._verify.assessment import Assessment


def model_bytes(assessment: Assessment, scope: Scope, suffix: str, progress: Progress) -> bytes:
    """`suffix` is .glb or .ifc."""
    if suffix == ".glb":
        from topsides_gui._export.glb import glb_bytes

        return glb_bytes(solid_model(assessment, scope, progress))
    try:
        from topsides_gui._export.ifc import ifc_bytes
    except ImportError as error:
        raise ProjectError(
            f"IFC export needs IfcOpenShell, which cannot be loaded: {error}. Install Topsides "
            'with its ifc extra, or run: pip install "ifcopenshell>=0.8.1"'
        ) from error
    return ifc_bytes(solid_model(assessment, scope, progress), progress)
