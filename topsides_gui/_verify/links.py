"""The rules of the pipes between modules."""

from topsides_gui._model.project import Project
from topsides_gui._verify.gravity_flow import impossible_link_drops, link_drops
from topsides_gui._verify.violation import Violation


def verify_links(project: Project) -> list[Violation]:
    """A link is judged once both of its items have a place."""
    return list(link_drops(project))


def why_links_cannot_hold(project: Project) -> list[Violation]:
    """An empty list proves nothing: the search may still find no valid layout."""
    return list(impossible_link_drops(project))
