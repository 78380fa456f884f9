"""Values that belong to a pair of modules: closeness, and the scores that it is derived from."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from topsides_gui._model.closeness import derive_closeness
from topsides_gui._model.project import Affinity, Closeness, Project

AffinityScore = Literal["engineering", "manning"]


def merge_pairs(pairs: Iterable[Closeness], changes: Iterable[Closeness]) -> tuple[Closeness, ...]:
    """A changed pair keeps its place and its order of ids. One set to 0 is dropped."""
    merged = {frozenset(pair[:2]): pair for pair in pairs}
    for change in changes:
        key = frozenset(change[:2])
        if change.value:
            merged[key] = merged.get(key, change)._replace(value=change.value)
        else:
            merged.pop(key, None)
    return tuple(merged.values())


def affinity_scores(project: Project, score: AffinityScore) -> tuple[Closeness, ...]:
    """One of the two scores, in the shape of a closeness matrix."""
    return tuple(
        Closeness(row.first, row.second, getattr(row, score)) for row in project.affinities
    )


def with_affinity_scores(
    project: Project, score: AffinityScore, pairs: Iterable[Closeness]
) -> Project:
    """Replace one of the two scores throughout. A pair left with neither is dropped."""

    def scored(row: Affinity, value: int) -> Affinity:
        return (
            row._replace(manning=value) if score == "manning" else row._replace(engineering=value)
        )

    rows = {frozenset(row[:2]): scored(row, 0) for row in project.affinities}
    for first, second, value in pairs:
        key = frozenset((first, second))
        rows[key] = scored(rows.get(key, Affinity(first, second, 0, 0)), int(value))
    kept = (row for row in rows.values() if row.engineering or row.manning)
    return replace(project, affinities=tuple(kept))


def with_derived_closeness(project: Project) -> Project:
    """Landmarks have no scores, so their values stay as they are."""
    landmarks = project.landmark_by_id.keys()
    kept = (pair for pair in project.closeness if not landmarks.isdisjoint(pair[:2]))
    return replace(project, closeness=(*derive_closeness(project), *kept))
