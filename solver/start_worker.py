"""Run as a script: loads this plugin under its package name, whatever its folder is called, and starts the worker."""

import sys

if __name__ == "__main__":
    import os

    solver = os.path.dirname(os.path.realpath(__file__))  # noqa: PTH120 - before pathlib may safely be imported
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != solver]  # it would shadow libraries

    import importlib.util
    from pathlib import Path

    spec = importlib.util.spec_from_file_location("rural_logistics", Path(solver).parent / "__init__.py")
    if spec is None or spec.loader is None:
        sys.exit("The plugin's files are incomplete. Install it again.")
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
    importlib.import_module("rural_logistics.solver.worker").main()
