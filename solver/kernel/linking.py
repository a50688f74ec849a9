"""Has Numba link the kernel once, at its entries. Imported only where Numba is installed.

Left alone, it links a copy of all its callees into every function, and optimises and compiles them again there. With
calls a dozen deep, that took half of the time to compile.
"""

from __future__ import annotations

from typing import Any

from llvmlite import binding
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _Library(JITCodeLibrary):
    def __init__(self, codegen: Any, name: str) -> None:
        super().__init__(codegen, name)
        self.callees: list[_Library] = []
        self.enable_object_caching()

    def add_linking_library(self, library: Any) -> None:
        if isinstance(library, _CalleeLibrary):
            self.callees.append(library)
        else:
            super().add_linking_library(library)


class _CalleeLibrary(_Library):
    """A callee's machine code is never run: entries take their own copy."""

    def _verify_declare_only_symbols(self) -> None:
        """Verify nothing, since a function's callees are in libraries of their own."""


class _EntryLibrary(_Library):
    def finalize(self) -> None:
        """A function is linked only if it is called by what is there already, so callers come first."""
        self._own = {function.name for function in self._final_module.functions if not function.is_declaration}
        for library in _callees_first(self, {})[-2::-1]:
            JITCodeLibrary.add_linking_library(self, library)
        super().finalize()

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if not function.is_declaration and function.name not in self._own:
                function.linkage = binding.Linkage.internal
        super()._optimize_final_module()


def _callees_first(library: _Library, found: dict[_Library, None]) -> list[_Library]:
    for callee in library.callees:
        if callee not in found:
            _callees_first(callee, found)
    found[library] = None
    return list(found)


class _Pipeline(Compiler):
    library_class: type[_Library]

    def __init__(self, typing_context: Any, target_context: Any, _library: Any, *rest: Any) -> None:
        super().__init__(typing_context, target_context, self.library_class(target_context.codegen(), "kernel"), *rest)


class CalleePipeline(_Pipeline):
    library_class = _CalleeLibrary


class EntryPipeline(_Pipeline):
    library_class = _EntryLibrary
