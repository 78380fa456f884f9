"""The cache of compiled kernels, tried on a small kernel in a file of its own."""

import runpy

import pytest

from topsides_gui import _jit
from topsides_gui._solve.equipment.annealing import anneal

SOURCE = """
from topsides_gui._jit import lean_kernel

@lean_kernel
def doubled(number):
    return 2 * number
"""


@pytest.fixture
def was_compiled(tmp_path, monkeypatch):
    """Loads the kernel afresh, and says whether the cache lacked it."""
    monkeypatch.setattr(
        "numba.config.CACHE_DIR", ""
    )  # beside the source, whatever the user has set
    (tmp_path / "doubling.py").write_text(SOURCE)

    def load():
        kernel = runpy.run_path(str(tmp_path / "doubling.py"), run_name=__name__)["doubled"]
        assert kernel(21) == 42
        return not kernel.stats.cache_hits

    assert load()
    assert not load()
    return load


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("content", [b"", b"not a pickle"])
def test_a_cache_that_cannot_be_read_is_rebuilt(was_compiled, tmp_path, suffix, content):
    [path] = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(content)
    assert was_compiled()
    assert not was_compiled()


def test_a_change_in_any_source_of_the_package_outdates_the_cache(
    was_compiled, tmp_path, monkeypatch
):
    other = tmp_path / "equipment" / "other.py"
    other.parent.mkdir(parents=True)
    monkeypatch.setattr(_jit, "_sources_hash", _jit._sources_hash.__wrapped__)
    for text in ("LIMIT = 1", "LIMIT = 2"):
        other.write_text(text)
        assert was_compiled()
        assert not was_compiled()


def test_the_package_of_an_engine_s_kernel_is_all_the_solvers():
    assert _jit._package_of(anneal.py_func).name == "_solve"
