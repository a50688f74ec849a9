"""The solver. It needs no QGIS. The names below are the public Python interface (see docs/scripting.md)."""

from .budget import Progress
from .errors import InputError, InputWarning, NoPlanError, PlanningError
from .formats.plan_file import read_plan
from .formats.problem_file import read_problem, write_problem
from .insga2.parameters import Insga2
from .model.plan import Plan, TruckRoute, TruckStop, VanRoute
from .model.problem import (
    TRUCKS,
    VANS,
    Cdc,
    Firm,
    Fleet,
    Line,
    Pickup,
    Problem,
    Settings,
    Station,
    VehicleType,
    Village,
)
from .public import evaluate, simulate, write_plan
from .solving import solve

__all__ = [
    "TRUCKS",
    "VANS",
    "Cdc",
    "Firm",
    "Fleet",
    "InputError",
    "InputWarning",
    "Insga2",
    "Line",
    "NoPlanError",
    "Pickup",
    "Plan",
    "PlanningError",
    "Problem",
    "Progress",
    "Settings",
    "Station",
    "TruckRoute",
    "TruckStop",
    "VanRoute",
    "VehicleType",
    "Village",
    "evaluate",
    "read_plan",
    "read_problem",
    "simulate",
    "solve",
    "write_plan",
    "write_problem",
]
