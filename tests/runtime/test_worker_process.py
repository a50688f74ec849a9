"""The worker, with libraries that are absent, broken or changed, and with a cache that is damaged."""

import json
import os
import subprocess
import sys

import pytest
from sweeps import sweep

from rural_logistics.runtime.feedback import Host
from rural_logistics.runtime.worker_process import MissingPackageError, ask_worker, result_of
from rural_logistics.solver import Cdc, Problem, Station, Village
from rural_logistics.solver.formats.problem_file import problem_to_json
from support import needs_numba

PATIENT = Host(lambda progress: None, lambda: False)
VILLAGES = tuple(Village(f"村{i}", 109.5 + i / 100, 28 + i % 3 / 100, delivery=100) for i in range(6))
COUNTY = problem_to_json(Problem((Cdc("C", 109.4, 28),), (Station("S", 109.5, 28.1),), VILLAGES))
FAILURES = {
    "raises": "raise ImportError('DLL load failed')",
    "built for another NumPy": "raise ValueError('numpy.dtype size changed')",
    "crashes": "import os; os._exit(139)",
}


def planned(python, folder, stand_ins, **options):
    for name, source in stand_ins.items():
        (folder / f"{name}.py").write_text(source)
    job = {"job": "plan", "problem": COUNTY, "options": {"iterations": 200, **options}}
    return result_of(ask_worker(job, PATIENT, python.with_variables({"PYTHONPATH": str(folder)})))["plan"]


@pytest.mark.parametrize(
    "failure",
    sweep([*FAILURES.values(), "__version__ = '0.12.0'", "__version__ = '99.0'"], quick=[*FAILURES.values()][:1]),
)
def test_it_plans_without_any_library_that_it_can_do_without(python, tmp_path, failure):
    broken = dict.fromkeys(("numba", "sklearn", "pyproj", "threadpoolctl"), failure)
    plan = planned(python, tmp_path, broken, method="insga2", insga2={"population": 4, "generations": 1})
    assert (plan["run"]["compiled"], len(plan["van_routes"][0]["villages"])) == (False, 6)


@pytest.mark.parametrize("failure", FAILURES.values(), ids=FAILURES)
@pytest.mark.parametrize("name", ["numpy", "scipy"])
def test_a_library_that_it_needs_leads_to_the_offer_to_install(python, tmp_path, name, failure):
    with pytest.raises(MissingPackageError, match=f"package {name} is too old or does not load.*Install solver"):
        planned(python, tmp_path, {name: failure})


def test_a_scipy_too_old_for_the_exact_method_leads_to_the_offer_to_install(python, tmp_path):
    without_milp = "import scipy.optimize; vars(scipy.optimize).pop('milp', None)"
    with pytest.raises(MissingPackageError, match="package scipy is too old"):
        planned(python, tmp_path, {"sitecustomize": without_milp}, method="exact")


@needs_numba
@pytest.mark.parametrize("gone", ["numba.core.cgutils.raw_memmove", "numba.extending.type_callable"])
def test_a_numba_whose_internals_have_changed_leads_to_slow_mode(python, tmp_path, gone):
    python = python.with_variables({"NUMBA_CACHE_DIR": str(tmp_path)})
    plan = planned(python, tmp_path, {"sitecustomize": f"import numba.extending, numba.core.cgutils; del {gone}"})
    assert plan["run"]["compiled"] is False


ROAD_SEARCH = """
from rural_logistics.solver.roads import searches
print(searches._is_compiled())
"""
FULL_DISK = """
from numba.core import caching
def refuse(*_): raise OSError(28, "No space left on device")
caching.IndexDataCacheFile._save_data = refuse
"""


@needs_numba
def test_a_damaged_cache_or_a_full_disk_only_costs_a_compile(tmp_path):
    """The road search stands in for the whole kernel, since it compiles in a second."""

    def is_compiled(before=""):
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, "-c", before + ROAD_SEARCH]
        run = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        return run.stdout.strip() or run.stderr

    assert is_compiled(FULL_DISK) == is_compiled() == "True"
    for suffix, size in ((".nbi", 0), (".nbc", 100)):
        (file,) = tmp_path.rglob(f"*{suffix}")
        file.write_bytes(file.read_bytes()[:size])
        assert is_compiled() == "True"
        assert file.stat().st_size > 100


def test_a_fault_of_the_solver_is_not_blamed_on_memory(python):
    answer = ask_worker({"job": "plan"}, PATIENT, python)
    assert "fault in the plugin" in answer["error"][0]
    assert "memory" not in json.dumps(answer)
