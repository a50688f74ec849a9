import re

from rural_logistics.algorithms.provider import Provider
from rural_logistics.layers.results.schema import LAYOUT, declared_fields
from rural_logistics.solver.model.keys import keys
from scripts.reference import PAGE, reference


def test_the_manuals_tables_follow_the_declarations(qgis_app):
    assert PAGE.read_text("utf-8") == reference(), "run `make reference`"


def test_the_reference_names_every_algorithm_parameter_output_key_and_field(qgis_app):
    """It leaves out what repeats, which must not cost a name. Both fleets' parameters are listed by their ends."""
    named = set(re.findall(r"`(?:rurallogistics:)?(\w+)`", reference()))
    of_both = re.search(r"`TRUCK_…` and `VAN_…` with (.*?);", reference())[1]
    named |= {fleet + end for fleet in ("TRUCK_", "VAN_") for end in re.findall(r"\w+", of_both)}
    provider = Provider()
    provider.refreshAlgorithms()
    public = {*declared_fields(), *LAYOUT, *(key.name for key in keys())}
    for algorithm in provider.algorithms():
        public |= {
            each.name() for each in (algorithm, *algorithm.parameterDefinitions(), *algorithm.outputDefinitions())
        }
    assert len(public) > 400
    assert public - named == set()
