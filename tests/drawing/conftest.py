import pytest


@pytest.fixture(autouse=True)
def painting_needs_an_application(qapp):
    pass
