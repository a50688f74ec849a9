import pytest

from rural_logistics.solver.kernel import jit


class StrictList(list):
    """Python reads index -1 as the last item. Compiled, it is the memory before the table."""

    def __getitem__(self, index):
        if not isinstance(index, slice) and index < 0:
            raise IndexError(f"index {index}")
        return super().__getitem__(index)

    def __setitem__(self, index, value):
        if not isinstance(index, slice) and index < 0:
            raise IndexError(f"index {index}")
        length = len(self)
        super().__setitem__(index, strict(value) if isinstance(index, slice) else value)
        assert len(self) == length, "a table was written beyond its end"


def strict(rows):
    return StrictList(strict(row) if isinstance(row, list) else row for row in rows)


@pytest.fixture
def interpreted(monkeypatch):
    """The kernel as plain Python, whose functions and records a test can use, with every index checked."""
    monkeypatch.setattr(jit, "_has_failed", True)
    monkeypatch.setattr(jit, "as_list", strict)
