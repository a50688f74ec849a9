"""Values of a document are checked, and quickly."""

import pytest

from rural_logistics.solver import InputError
from rural_logistics.solver.formats.documents import Value


@pytest.mark.parametrize("text", ["QUJD", "瓦场村 𠀀"], ids=["ascii", "chinese"])
def test_text_is_not_walked_letter_by_letter(text):
    """A packed matrix has tens of millions."""

    class Unwalkable(str):
        __iter__ = None

    assert Value(Unwalkable(text)).text() == text


@pytest.mark.parametrize("text", ["\ud800", "村\udfff"], ids=["first", "last"])
def test_half_a_letter_is_refused(text):
    with pytest.raises(InputError, match="text in quotation marks"):
        Value(text, "name").text()
