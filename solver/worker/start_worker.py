"""Run as a script: loads this plugin under its package name, whatever its folder is called, and starts the worker.

Packages that the plugin has installed for this very kind of Python go first on the path. With `--tag` it only
prints the name of their folder. With `--load` it only imports the modules that are named, and prints each name first,
which shows which of them ends the process. It needs nothing but the standard library until then.
"""

import sys

if __name__ == "__main__":
    import os

    folder = os.path.dirname(os.path.realpath(__file__))  # noqa: PTH120 - before pathlib may safely be imported
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != folder]  # it would shadow libraries

    import contextlib
    import importlib.util
    import json
    import sysconfig
    from pathlib import Path

    tag = f"{sys.implementation.cache_tag}-{sysconfig.get_platform()}"
    if sys.argv[1:] == ["--tag"]:
        print(tag)
        sys.exit()
    if packages := os.environ.get("RURAL_LOGISTICS_PACKAGES"):
        sys.path.insert(0, str(Path(packages, tag)))
    if sys.argv[1:2] == ["--load"]:
        for module in sys.argv[2:]:
            print(f"\nloading {module}", flush=True)
            with contextlib.suppress(Exception):
                importlib.import_module(module)
        print("\nloading done", flush=True)
        sys.exit()

    spec = importlib.util.spec_from_file_location(
        "rural_logistics", Path(__file__).absolute().parents[2] / "__init__.py"
    )
    if spec is None or spec.loader is None:
        sys.exit("The plugin's files are incomplete. Install it again.")
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
    try:
        importlib.import_module("numpy")  # the one library without which not even a message can be sent
    except Exception as error:
        print(
            json.dumps({"missing": "numpy", "why": "" if isinstance(error, ModuleNotFoundError) else repr(error)[:300]})
        )
    else:
        importlib.import_module("rural_logistics.solver.worker.worker").main()
