"""Keeps a call that was written for release 1.0 or 1.1 from picking up fields that those releases passed over.

An investment or a market day that a layer happens to hold would otherwise change such a script's plan, or stop it.
"""

from __future__ import annotations

from collections.abc import Collection

from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterDefinition

from ..layers.inputs.declared.columns import DEMAND, LINES, TDS, TYPE_TABLES, columns
from ..layers.inputs.declared.options import options
from ..layers.inputs.vehicles.type_columns import OPTIONAL_KEYS
from ..solver.language import tr

ALL_FIELDS = "ALL_FIELDS"
_FIRST_LATER = 3  # the version of the settings that came after release 1.1


def all_fields_parameter() -> QgsProcessingParameterDefinition:
    parameter = QgsProcessingParameterBoolean(ALL_FIELDS, tr("Find all fields by their names"), None, optional=True)
    parameter.setGuiDefaultValueOverride(True)
    parameter.setHelp(
        tr(
            "Also investments, market days, volumes, densities, one-way vans and CO₂. Left out, it is on "
            "unless the call has only parameters that release 1.1 had."
        )
    )
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def later_columns() -> frozenset[str]:
    """The keys of the columns of places and vehicles that release 1.1 did not have, and that can change a plan."""
    later = (column.key for column in columns() if column.since >= _FIRST_LATER)
    return frozenset([*OPTIONAL_KEYS, *later]) - {"PEOPLE"}


def is_later_call(passed: Collection[str], own_parameters: Collection[str]) -> bool:
    """Whether release 1.1 could not have run it. `own_parameters` are the later ones that no option or column is."""
    later = {*own_parameters, *later_columns(), "PEOPLE", DEMAND, LINES, *(f"{key}_CHOICES" for key in TYPE_TABLES)}
    later |= {option.key for option in options() if option.since >= _FIRST_LATER}
    return TDS not in passed or not later.isdisjoint(passed)
