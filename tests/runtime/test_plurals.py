"""A count of 1 is never followed by a plural."""

import re

import pytest

from rural_logistics.solver.language import tr
from rural_logistics.solver.plurals import in_singular
from scripts.translations import source_texts

#: Words that end in s and are no plurals, and "1 times today's demand", which is right.
NO_PLURALS = {"is", "was", "has", "as", "its", "less", "this", "times"}


@pytest.mark.parametrize(
    ("text", "singular"),
    [
        ("Roads: {count} places lie far off.", "Roads: 1 place lies far off."),
        ("{count} ferries were left out, as they are slow.", "1 ferry was left out, as it is slow."),
        ("{count} rows have no line, and were left out.", "1 row has no line, and was left out."),
        ("{count} of {all} villages keep their van.", "1 of 5 villages keeps its van."),
        ("The tags of {count} roads were cut short.", "The tags of 1 road were cut short."),
        ("All {count} villages of the data are served.", "The 1 village of the data is served."),
        ("Of {all} villages, {count} have a station.", "Of 5 villages, 1 has a station."),
    ],
)
def test_nouns_verbs_and_pronouns_agree(text, singular):
    assert tr(text, count=1, all=5) == tr(text, count="1", all=5) == singular
    assert tr(text, count=21, all=5) == text.format(count=21, all=5)


def test_a_planners_own_words_are_left_alone():
    assert tr("{count} rows are in {name}.", count=1, name="1 places are") == "1 row is in 1 places are."


def test_every_text_with_a_count_has_a_singular():
    """A noun that this finds goes into `plurals.py`."""
    singular = [in_singular(text, "count") for text in source_texts()]
    words = {word for text in singular for word in re.findall(r"{count} (\w+s|are|have|were|people)\b", text)}
    assert words - NO_PLURALS == set()
