"""The parts of a project that are routed apart, each with all that its routes depend on.

Equal jobs have equal routes, so after an edit only the jobs that differ are routed again.
"""

from dataclasses import dataclass

from topsides_gui._model.geometry import Nozzle, nozzles_of
from topsides_gui._model.project import Landmark, Link, Module, Placements, Project, Zone
from topsides_gui._model.queries import placements_of, zone_of
from topsides_gui._model.routes import Rack, diameter_of, pipe_rack

MAX_LINES = 3000
"""The most pipes and links that are routed together."""


@dataclass(frozen=True)
class ModuleJob:
    """One module's pipes. They do not depend on the plan."""

    module: Module
    placements: Placements
    link_nozzles: tuple[tuple[str, Nozzle, float], ...]  # item, nozzle and diameter; kept free


@dataclass(frozen=True)
class LinksJob:
    """Every link. They are routed last, round the modules' own pipes."""

    links: tuple[Link, ...]
    modules: tuple[tuple[ModuleJob, Zone | None], ...]
    landmarks: tuple[Landmark, ...]
    rack: Rack


@dataclass(frozen=True)
class RefusedJob:
    """The pipes of a module, or the links, when there are too many lines to route."""

    module_id: str | None
    count: int
    reason: str


Job = ModuleJob | LinksJob | RefusedJob
Jobs = dict[str | None, Job]
"""By module id, and None for the links, which come last."""


def jobs_of(project: Project, module_id: str | None = None) -> Jobs:
    """Of the whole project, or of one module's pipes."""
    nozzles: dict[str, list[tuple[str, Nozzle, float]]] = {}
    for link in project.links:
        for end, nozzle in zip((link.source, link.target), nozzles_of(link), strict=True):
            if is_given(nozzle):
                nozzles.setdefault(end.module, []).append((end.item, nozzle, diameter_of(link)))
    modules = [
        ModuleJob(module, placements_of(project, module.id), tuple(nozzles.get(module.id, ())))
        for module in project.modules
        if module_id in (None, module.id)
    ]
    counts: dict[str | None, int] = {job.module.id: len(job.module.pipes) for job in modules}
    counts[None] = len(project.links) if module_id is None else 0
    if (total := sum(counts.values())) > MAX_LINES:
        reason = f"At most {MAX_LINES:,} lines are routed together, and there are {total:,}."
        return {key: RefusedJob(key, count, reason) for key, count in counts.items() if count}
    jobs: Jobs = {job.module.id: job for job in modules if job.module.pipes}
    if counts[None]:
        zoned = tuple((job, zone_of(project, job.module.id)) for job in modules)
        jobs[None] = LinksJob(project.links, zoned, project.landmarks, pipe_rack(project))
    return jobs


def is_given(nozzle: Nozzle) -> bool:
    return nozzle.along is not None or nozzle.across is not None
