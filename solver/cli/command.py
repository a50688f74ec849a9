"""The `rural-logistics` command."""

from __future__ import annotations

import argparse
import io
import signal
import sys
import threading
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import fields
from pathlib import Path

from ... import __version__
from ..budget import DEFAULT_SECONDS, Progress
from ..checks.evaluation import evaluate
from ..errors import InputError, PlanningError
from ..formats.files import check_writable, save_somewhere
from ..formats.plan_file import save_plan
from ..formats.problem_file import read_problem
from ..insga2.parameters import Insga2
from ..language import tr
from ..libraries import library_at_fault, why_unusable
from ..solving import METHODS, solve
from ..text.outcome import summary_lines
from ..text.summary import describe_changes, warnings_of
from ..updating.update import update
from .console import print_any_letter, printing_input_warnings, say
from .progress_line import ProgressLine
from .starts import read_start
from .study_commands import add_study_commands

BAD_INPUT, INTERRUPTED = 2, 130
PLAN_BYTES = 100  # for each village


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="rural-logistics", description="Choose stations, and route trucks and vans.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    command = commands.add_parser("solve", help="plan a problem", epilog="Ctrl+C stops and keeps the best plan so far.")
    command.set_defaults(run=_solve)
    add = command.add_argument
    add("problem", metavar="PROBLEM", type=Path, help="problem.json, or a Nguyen .txt, Prins .dat or LKH .vrpspd file")
    add("--out", metavar="PLAN", type=Path, required=True, help="where to write plan.json")
    add("--seconds", type=float, help=f"the longest time to search, start-up apart (default: {DEFAULT_SECONDS:g})")
    add("--iterations", type=int, help="search this many steps, so that a run can be repeated exactly")
    add("--seed", type=int, default=0, help="of the random choices (default: 0)")
    add("--threads", type=int, help="(default: one for each core)")
    add("--method", choices=METHODS, default=METHODS[0], help="(default: %(default)s)")
    add("--start", metavar="PLAN", type=Path, help="update this plan.json, and keep its stations and pins")
    add("--start-problem", metavar="PROBLEM", type=Path, help="with --start: that plan's own problem, to compare with")
    add("--free-stations", action="store_true", help="with --start: let stations open and close where that pays")
    add("--change-freely", action="store_true", help="with --start: seek the cheapest plan, however much changes")
    add("--no-early-stop", action="store_true", help="use the whole budget, even if more is unlikely to help")
    add("--leave-out-unservable", action="store_true", help="plan without villages that cannot be served")
    add = command.add_argument_group("for --method insga2").add_argument
    paper = Insga2()
    add("--population", type=int, help=f"(default: {paper.population})")
    add("--generations", type=int, help=f"(default: {paper.generations})")
    add("--crossover", type=float, help=f"its chance (default: {paper.crossover})")
    add("--mutation", type=float, help=f"its chance (default: {paper.mutation})")
    add("--clusters", metavar="K", type=int, help="(default: the elbow of the error curve)")
    add("--as-printed", dest="improve", action="store_const", const=False, help="no other K, swaps or local search")
    add_study_commands(commands)
    return parser


def _insga2(arguments: argparse.Namespace) -> Insga2:
    given = {field.name: value for field in fields(Insga2) if (value := getattr(arguments, field.name)) is not None}
    if given and arguments.method != "insga2":
        raise InputError(tr("The options of INSGA-II would have no effect. Add --method insga2."))
    return Insga2(**given)


def _solve(arguments: argparse.Namespace) -> None:
    if (arguments.start_problem or arguments.free_stations) and not arguments.start:
        raise InputError(tr("--start-problem and --free-stations would have no effect. Add --start."))
    problem = read_problem(arguments.problem)
    start = read_start(arguments.start, arguments.start_problem, problem) if arguments.start else None
    check_writable(arguments.out, PLAN_BYTES * (len(problem.villages) + 100))
    if arguments.out.exists() and arguments.out.samefile(arguments.problem):
        raise InputError(tr("--out names the problem file itself. Choose another name for the plan."))
    line, stop = ProgressLine(), threading.Event()
    earlier_handler = signal.getsignal(signal.SIGINT)

    def on_progress(progress: Progress) -> None:
        line(progress)
        if progress.stage == "locating":  # from here on there is something to keep
            is_exact = arguments.method == "exact"  # HiGHS would not let a handler run
            signal.signal(signal.SIGINT, signal.SIG_DFL if is_exact else lambda *_: stop.set())

    options = {
        key: getattr(arguments, key) for key in ("seconds", "iterations", "seed", "threads", "leave_out_unservable")
    }
    options |= {"stop_early": not arguments.no_early_stop, "on_progress": on_progress, "should_stop": stop.is_set}
    insga2, changes = _insga2(arguments), list[str]()
    try:
        with line:
            if start and arguments.method == "search" and not arguments.change_freely:
                updated = update(
                    problem, start.plan, keep_stations=not arguments.free_stations, may_ease=False, **options
                )
                plan, changes = updated.plan, start.describe(updated)
            else:
                begun = start and start.plan
                plan = solve(
                    problem, method=arguments.method, insga2=insga2, start=begun, change_little=False, **options
                )
    finally:
        signal.signal(signal.SIGINT, earlier_handler)
    saved = save_somewhere(arguments.out, lambda path: save_plan(path, problem, plan))
    lines = [
        *summary_lines(problem, plan, evaluate(problem, plan)),
        *warnings_of(plan),
        *(row.reason for row in plan.unserved),
    ]
    lines += [describe_changes(start.plan, plan), *changes] if start else []
    say("\n".join(lines), sys.stdout if saved.path.is_file() else sys.stderr)
    if saved.trouble:
        raise PlanningError(saved.trouble)


def _parsed(argv: Sequence[str] | None) -> argparse.Namespace:
    """Help and usage go through `say`, since argparse fails on a closed pipe."""
    out, errors = io.StringIO(), io.StringIO()
    try:
        with redirect_stdout(out), redirect_stderr(errors):
            return _parser().parse_args(argv)
    finally:
        say(out.getvalue(), sys.stdout, end="")
        say(errors.getvalue(), sys.stderr, end="")


def main(argv: Sequence[str] | None = None) -> int:
    print_any_letter()
    arguments = _parsed(argv)
    try:
        with printing_input_warnings():
            arguments.run(arguments)
    except PlanningError as error:
        say(error, sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except MemoryError:
        say(tr("The solver ran out of memory. Close other programs, or plan a smaller area."), sys.stderr)
        return BAD_INPUT
    except Exception as error:
        if not (name := library_at_fault(error)):
            raise
        advice = tr("The Python package {name} is missing, too old or broken. Run: pip install -U {name}", name=name)
        say(f"{advice}\n{why_unusable(error)}", sys.stderr)
        return BAD_INPUT
    return 0
