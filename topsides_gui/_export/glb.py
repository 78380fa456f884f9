"""GLB, the binary form of glTF: a node for each module, and under it one for each solid."""

# trimesh has few annotations.
# mypy: allow-untyped-calls

from collections import Counter
from typing import Any

import numpy as np
import trimesh
from trimesh.exchange.gltf import export_glb
from trimesh.transformations import translation_matrix
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from topsides_gui._drawing.solid_colours import BROKEN, Colour, SolidColours
from topsides_gui._export.solid_model import SolidModel
from topsides_gui._model.geometry import Point
from topsides_gui._model.shapes.solids import Assembly, Part, Solid

_Y_UP = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0.0]])


def glb_bytes(model: SolidModel) -> bytes:
    """trimesh needs a unique key for each node, so the names are put in as the file is written."""
    scene, colours = trimesh.Scene(base_frame="root"), SolidColours(model.project)
    labels: dict[str, dict[str, Any]] = {"root": {"name": model.project.name or "Topsides"}}
    names = iter(_names(model.assemblies))
    for assembly in model.assemblies:
        parent = "root"
        if module := assembly.module:
            parent = str(len(labels))
            labels[parent] = {"name": f"Module {module.id}", "extras": {"title": module.name}}
            scene.graph.update(parent, "root", matrix=_placement(assembly.origin))
        for solid in assembly.solids:
            key, problems = str(len(labels)), model.problems_of(assembly, solid)
            extras = {"part": solid.part, "title": getattr(solid.source, "name", "")}
            labels[key] = {"name": next(names), "extras": extras | {"problems": problems}}
            mesh = _mesh(solid, BROKEN if problems else colours.of(solid))
            scene.add_geometry(mesh, key, key, parent, _placement(solid.origin))

    def label(tree: dict[str, Any]) -> None:
        for node in tree["nodes"]:
            node.update(labels[node["name"]])
        for mesh in tree["meshes"]:
            mesh["name"] = labels[mesh["name"]]["name"]
        tree["scenes"][0]["extras"] = {"layout": model.summary}

    return bytes(export_glb(scene, include_normals=True, tree_postprocessor=label))


def _names(assemblies: list[Assembly]) -> list[str]:
    """An item's name is its id. Any other solid gets a number if its name is taken."""
    solids = [solid for each in assemblies for solid in each.solids]
    seen = Counter({solid.name for solid in solids if solid.part is Part.ITEM})
    names = []
    for solid in solids:
        seen[solid.name] += solid.part is not Part.ITEM
        is_repeat = solid.part is not Part.ITEM and seen[solid.name] > 1
        names.append(f"{solid.name} ({seen[solid.name]})" if is_repeat else solid.name)
    return names


def _placement(origin: Point) -> Any:
    return translation_matrix(_Y_UP @ origin)


def _mesh(solid: Solid, colour: Colour) -> trimesh.Trimesh:
    material = PBRMaterial(
        baseColorFactor=[*np.power(colour[:3], 2.2), colour.alpha],  # glTF's colours are linear
        metallicFactor=0.1,
        roughnessFactor=0.6,
        alphaMode="BLEND" if colour.alpha < 1 else "OPAQUE",
    )
    mesh = solid.mesh.rotated(_Y_UP)
    return trimesh.Trimesh(
        mesh.vertices,
        mesh.faces,
        vertex_normals=mesh.normals,
        visual=TextureVisuals(material=material),
        process=False,
    )
