"""How a table was read, saved so that its next revision is read in the same way."""

from dataclasses import dataclass

from topsides_gui._model.quantities import Id


@dataclass(frozen=True, kw_only=True)
class SavedImport:
    kind: Id
