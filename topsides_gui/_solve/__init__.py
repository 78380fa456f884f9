"""The searches. numba and HiGHS load only when one runs."""
