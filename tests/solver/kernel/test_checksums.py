"""Machine code on disk is run only if it is as it was written."""

import os
import subprocess
import sys

import pytest
from sweeps import sweep

from support import needs_numba

#: The road search stands in for the whole kernel, since it compiles in a second.
ROAD_SEARCH = """
from rural_logistics.solver.roads import searches
from numba.core import caching
save = caching.IndexDataCacheFile.save
caching.IndexDataCacheFile.save = lambda *given: print("stored") or save(*given)
print(searches._is_compiled())
"""


@needs_numba
@pytest.mark.parametrize("suffix", sweep([".nbc", ".nbi"], quick=[".nbc"]))
def test_zeroed_bytes_inside_a_cached_file_only_cost_one_compile(tmp_path, suffix):
    def run():
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
        command = [sys.executable, "-c", ROAD_SEARCH]
        ended = subprocess.run(
            command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300
        )
        return ended.returncode, ended.stdout.split()

    assert run() == (0, ["stored", "True"])
    (file,) = tmp_path.rglob(f"*{suffix}")
    whole = file.read_bytes()
    file.write_bytes(whole[:512] + bytes(1024) + whole[1536:])
    assert [run(), run()] == [(0, ["stored", "True"]), (0, ["True"])]
