"""Loads the solver once, and forks a copy for each job, which spares a test the second that Numba takes to load.

A copy runs the real worker's `main` on the pipes that start_worker.py hands over, so no job can affect the next.
This process ends when its input closes.
"""

import gc
import importlib
import os
import pkgutil
import select
import socket
import sys
import traceback
from contextlib import suppress

from rural_logistics import solver
from rural_logistics.runtime.worker_process import NATIVE_MODULES
from rural_logistics.solver.search.warm_up import warm_up
from rural_logistics.solver.worker import worker


def work(connection):
    """The connection closes as this copy ends, and that ends start_worker.py."""
    try:
        for standard, handed in enumerate(socket.recv_fds(connection, 1, 3)[1]):
            os.dup2(handed, standard)
            os.close(handed)
        worker.main()
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(0)


def serve(listener):
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as connection:
            if os.fork() == 0:
                listener.close()
                work(connection)
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass


if __name__ == "__main__":
    own = [module.name for module in pkgutil.walk_packages(solver.__path__, f"{solver.__name__}.")]
    for module in [*NATIVE_MODULES.split(), *(name for name in own if not name.endswith("__main__"))]:
        importlib.import_module(module)
    warm_up(lambda: None)
    gc.freeze()
    serve(socket.socket(fileno=int(sys.argv[1])))
