"""The former name of `jit_warmup`."""

from topsides_gui._solve.jit_warmup import engine_module, warm_up

__all__ = ["engine_module", "warm_up"]
