"""Adding and moving the plan's landmarks."""

from collections.abc import Iterable
from dataclasses import replace

from topsides_gui._model.edits.basic import fresh_id
from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.project import Landmark, Project


def with_landmarks(project: Project, landmarks: Iterable[Landmark]) -> Project:
    """Replace the landmarks that have these ids, and add the rest at the end."""
    by_id = {landmark.id: landmark for landmark in (*project.landmarks, *landmarks)}
    return replace(project, landmarks=tuple(by_id.values()))


def add_landmark(project: Project, x: float, y: float, length: float, width: float) -> Project:
    """The new landmark is the last."""
    new_id = fresh_id("L1", {*project.landmark_by_id, *project.module_by_id})
    return with_landmarks(project, [Landmark(id=new_id, x=x, y=y, length=length, width=width)])


def move_landmarks(project: Project, landmarks: Iterable[str], x: float, y: float) -> Project:
    chosen = (project.landmark_by_id[each] for each in landmarks)
    return with_landmarks(
        project, (replace(it, x=tidy(it.x + x), y=tidy(it.y + y)) for it in chosen)
    )
