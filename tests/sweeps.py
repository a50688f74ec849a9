"""Which cases of a long sweep `make test` tries. `make test-full` tries them all."""

import pytest


def sweep(values, quick):
    """The values as parameters, of which only those in `quick` are not marked `full`."""
    return [value if value in quick else pytest.param(value, marks=pytest.mark.full) for value in values]
