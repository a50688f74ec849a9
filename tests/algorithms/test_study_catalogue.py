"""Every kind of study reaches Processing."""

import pytest
from qgis.core import QgsApplication

from rural_logistics.solver.studies.catalogue import CATALOGUE, kind_of


@pytest.mark.parametrize("name", CATALOGUE)
def test_it_has_an_algorithm_with_its_terms(name, plugin):
    kind = kind_of(name)
    algorithm = QgsApplication.processingRegistry().algorithmById(f"rurallogistics:{kind.algorithm or name}")
    assert (algorithm.displayName(), algorithm.shortHelpString()) == (kind.title, kind.help)
    assert all(algorithm.parameterDefinition(term.name.upper()) for term in kind.terms)
    assert bool(algorithm.parameterDefinition("ITERATIONS")) == kind.searches
    assert kind.takes_other or "ITERATIONS" not in plugin.dock.studies.controls[name].widgets
