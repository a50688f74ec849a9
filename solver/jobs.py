"""What QGIS can ask of the worker. Each job takes JSON, with places in longitude and latitude, and returns JSON."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict

import numpy as np

from .budget import Progress
from .clustering import best_clusters, centres, error_curve, stations_for_clusters
from .documents import Json
from .insga2.parameters import Insga2
from .plan_file import plan_to_json
from .problem_file import problem_from_json, problem_to_json
from .projection import Plane, project
from .solving import Report, solve

Stop = Callable[[], bool]


def _plan(job: Json, report: Report, should_stop: Stop) -> Json:
    problem, warnings = project(problem_from_json(job["problem"]))
    options = job["options"] | {"insga2": Insga2(**job["options"].get("insga2", {}))}
    plan = solve(problem, **options, on_progress=report, should_stop=should_stop)
    return {"problem": problem_to_json(problem), "plan": plan_to_json(problem, plan), "notes": warnings}


def _cluster(job: Json, report: Report, should_stop: Stop) -> Json:
    """Each cluster's site is an index into the stations or, if there are none, its most central village."""
    from scipy.spatial.distance import cdist

    report(Progress("locating"))
    plane = Plane(np.array(job["villages"]))
    points = plane.km(np.array(job["villages"]))
    curve = error_curve(points, job["seed"], should_stop)
    labels = best_clusters(points, job["clusters"] or curve.elbow, job["seed"])
    members = [np.flatnonzero(labels == label) for label in range(labels.max() + 1)]
    if job["stations"]:
        candidates = plane.km(np.array(job["stations"]))
        sites = stations_for_clusters(labels, cdist(candidates, points), job["required"])
    else:
        candidates, sites = points, {}
        for label, (own, centre) in enumerate(zip(members, centres(points, labels))):
            central = own[np.argsort(np.hypot(*(points[own] - centre).T), kind="stable")[:500]]
            sites[label] = int(central[cdist(points[central], points[own]).sum(axis=1).argmin()])
    clusters = [
        {
            "villages": own.tolist(),
            "site": sites.get(label),
            "km": cdist(candidates[[sites[label]]], points[own])[0].tolist() if label in sites else None,
        }
        for label, own in enumerate(members)
    ]
    return {"curve": asdict(curve), "clusters": clusters}


JOBS: dict[str, Callable[[Json, Report, Stop], Json]] = {"plan": _plan, "cluster": _cluster}
