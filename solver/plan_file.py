"""plan.json. The decisions are read back; the figures beside them are for people and other programs."""

from __future__ import annotations

import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .documents import LARGEST, Json, Value, read_json, versioned, write_json
from .errors import PlanningError
from .evaluation import evaluate
from .figures import RouteFigures
from .language import tr
from .model import Problem
from .plan import Plan, Run, TruckRoute, TruckStop, Unserved, VanRoute

FORMAT, VERSION = "rural-logistics/plan", 1


def read_plan(path: str | os.PathLike[str]) -> Plan:
    return plan_from_json(read_json(Path(path)))


def write_plan(path: str | os.PathLike[str], problem: Problem, plan: Plan) -> None:
    """Write `plan` with its figures. A plan that breaks a rule is refused."""
    write_json(Path(path), plan_to_json(problem, plan))


def plan_from_json(document: Any) -> Plan:
    root = versioned(document, FORMAT, VERSION)
    run = root.get("run")
    return Plan(
        stations=_ids(root.get("stations")),
        truck_routes=tuple(
            TruckRoute(route.get("cdc").text(), tuple(map(_truck_stop, route.get("stops").items())))
            for route in root.get("truck_routes").items()
        ),
        van_routes=tuple(
            VanRoute(route.get("station").text(), _ids(route.get("villages")))
            for route in root.get("van_routes").items()
        ),
        unserved=tuple(
            Unserved(row.get("village").text(), row.get("reason").text()) for row in root.get("unserved", []).items()
        ),
        run=None if run.absent else _run(run),
    )


def _ids(value: Value) -> tuple[str, ...]:
    return tuple(item.text() for item in value.items())


def _truck_stop(value: Value) -> TruckStop:
    return TruckStop(value.get("station").text(), value.get("delivery").number(), value.get("pickup").number())


def _run(value: Value) -> Run:
    return Run(
        method=value.get("method").text(),
        seed=int(value.get("seed").number(0, LARGEST)),
        threads=int(value.get("threads").number()),
        iterations=int(value.get("iterations").number()),
        seconds=value.get("seconds").number(),
        ended=value.get("ended").text(),
        compiled=value.get("compiled").flag(),
    )


def plan_to_json(problem: Problem, plan: Plan) -> Json:
    evaluation = evaluate(problem, plan)
    if evaluation.faults:
        raise PlanningError([tr("The plan breaks these rules, so it is not written:"), *evaluation.faults])
    totals = evaluation.totals
    money = {"cost": totals.cost, "profit": totals.profit, "subsidy_needed": totals.subsidy_needed, **asdict(totals)}
    return {
        "format": FORMAT,
        "version": VERSION,
        "stations": list(plan.stations),
        "truck_routes": [
            {"cdc": route.cdc, "stops": [asdict(stop) for stop in route.stops], **_figures(figures)}
            for route, figures in zip(plan.truck_routes, evaluation.trucks)
        ],
        "van_routes": [
            {"station": route.station, "villages": list(route.villages), **_figures(figures)}
            for route, figures in zip(plan.van_routes, evaluation.vans)
        ],
        "unserved": [asdict(row) for row in plan.unserved],
        "totals": {key: round(value, 4) for key, value in money.items()},
        "run": plan.run and asdict(plan.run),
    }


def _figures(route: RouteFigures) -> Json:
    return {
        "name": route.name,
        **{key: round(getattr(route, key), 4) for key in ("km", "minutes", "peak_load", "cost", "profit")},
        "arrivals": [round(call.arrival, 2) for call in route.calls],
    }
