"""The one error that reading and writing raise."""

from collections.abc import Iterable

from topsides_gui._model.integrity import MAX_FAULTS


class ProjectError(ValueError):
    """A file, a table or a value cannot be used. Each of `faults` names a place and a cause."""

    def __init__(self, faults: str | Iterable[str]) -> None:
        found = [faults] if isinstance(faults, str) else list(dict.fromkeys(faults))
        if len(found) >= MAX_FAULTS:
            found[MAX_FAULTS:] = [f"Only the first {MAX_FAULTS} faults are listed."]
        self.faults = tuple(found)
        super().__init__("\n".join(found))
