"""A search's progress and a plan's outcome in words, the same in the dock, in Processing and on a terminal."""

from __future__ import annotations

from .budget import Progress
from .figures import Evaluation, Totals
from .language import tr
from .plan import Plan, Run


def money(value: float) -> str:
    return f"{round(value, 2) + 0.0:,.2f}"  # the sum turns -0.0 into 0.0


def describe_progress(progress: Progress) -> str:
    stage = {
        "reading": tr("Reading the layers"),
        "starting": tr("Starting the solver"),
        "compiling": tr("Compiling the solver for this computer. This happens once and takes up to a minute"),
        "locating": tr("Choosing stations"),
        "routing": tr("Routing trucks and vans"),
        "writing": tr("Writing the result"),
    }[progress.stage]
    if progress.best_cost is None:
        return stage + "…"
    return tr("{stage}: best cost so far {cost}", stage=stage, cost=money(progress.best_cost))


def describe_subsidy(totals: Totals) -> str:
    if not totals.subsidy_needed:
        return tr(
            "No subsidy is needed: without one the profit is {profit}.", profit=money(totals.income - totals.cost)
        )
    if not totals.freight:
        return tr("Breaking even needs a subsidy of {needed} a day.", needed=money(totals.subsidy_needed))
    return tr(
        "Breaking even needs a subsidy of {needed} a day, or {rate} a kg.",
        needed=money(totals.subsidy_needed),
        rate=f"{totals.subsidy_needed / totals.freight:.3f}",
    )


def describe_ending(run: Run) -> str:
    seconds = f"{run.seconds:,.1f}"
    if run.ended == "converged":
        return tr("The search ended after {seconds} s, when more time was unlikely to help.", seconds=seconds)
    if run.ended == "stopped":
        return tr("The search was stopped after {seconds} s; this is the best plan it had.", seconds=seconds)
    return tr("The search used its whole budget, in {seconds} s.", seconds=seconds)


def warnings_of(plan: Plan) -> list[str]:
    warnings = []
    if plan.unserved:
        warnings.append(
            tr("Villages NOT served: {count}. All figures leave out their freight.", count=len(plan.unserved))
        )
    if plan.run and not plan.run.compiled:
        warnings.append(tr("Slow mode: Numba is not installed, so the search tried far fewer plans."))
    return warnings


def summary_lines(plan: Plan, evaluation: Evaluation) -> list[str]:
    totals = evaluation.totals
    return [
        tr(
            "Stations: {stations}. Trucks: {trucks}. Vans: {vans}.",
            stations=len(plan.stations),
            trucks=len(plan.truck_routes),
            vans=len(plan.van_routes),
        ),
        tr("Cost {cost} and profit {profit} a day.", cost=money(totals.cost), profit=money(totals.profit)),
        describe_subsidy(totals),
        *([describe_ending(plan.run)] if plan.run else []),
    ]
