"""The former name of `run_plan`."""

from topsides_gui._solve.run_plan import RunPlan as Agenda

__all__ = ["Agenda"]
