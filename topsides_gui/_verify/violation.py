"""A broken rule."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Violation:
    """`rule` is broken by `amount`, in the rule's own unit: metres, tonnes, decks or a count."""

    rule: str
    message: str
    amount: float = 1.0
    module: str | None = None  # whose equipment is at fault; None on the plan
    modules: tuple[str, ...] = ()
    landmarks: tuple[str, ...] = ()
    zones: tuple[str, ...] = ()
    items: tuple[str, ...] = ()
    keep_out: tuple[str, ...] = ()
    pipes: tuple[int, ...] = ()  # rows, since a pipe or a link need not have an id
    links: tuple[int, ...] = ()

    @property
    def ids(self) -> tuple[str, ...]:
        return self.modules + self.landmarks + self.zones + self.items + self.keep_out

    def __str__(self) -> str:
        return self.message if self.module is None else f"{self.module}: {self.message}"
