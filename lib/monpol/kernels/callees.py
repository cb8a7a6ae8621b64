"""Compiling a kernel that only other kernels call.

numba optimises each function, and makes machine code of it, together with all that it calls. A
kernel five calls deep is thus optimised six times, and that was most of the wait. Here a callee
stops at LLVM's intermediate code. Only a kernel that Python calls is optimised, once, with
everything beneath it.

This overrides methods of numba's that are not public. `pyproject.toml` therefore bounds its
version, and `test_a_callee_is_optimised_only_within_its_caller` says if a new one ignores them.
"""

from graphlib import TopologicalSorter
from typing import Any

import llvmlite.binding as llvm
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _IntermediateCode(JITCodeLibrary):  # type: ignore[misc]
    _final_module: Any

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def finalize(self) -> None:
        """numba writes to the function's environment, so that variable alone goes into memory."""
        code = self._final_module
        names = [one.name for one in code.global_variables if "NumbaEnv" in one.name]
        lines = [f'@"{name}" = common global i8* null' for name in names]
        self._final_module = llvm.parse_assembly("\n".join(lines))
        self._finalize_final_module()
        self._final_module = code


class _MachineCode(JITCodeLibrary):  # type: ignore[misc]
    _linking_libraries: list[Any]

    def finalize(self) -> None:
        """Take in every callee once, each after its callers: the linker drops what none calls."""
        calls, waiting = {}, [self]
        while waiting:
            if (library := waiting.pop()) not in calls:
                unlinked = library is self or isinstance(library, _IntermediateCode)
                calls[library] = library._linking_libraries if unlinked else []
                waiting += calls[library]
        self._linking_libraries = [*TopologicalSorter(calls).static_order()][-2::-1]
        super().finalize()


class CalleeCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _IntermediateCode(self.state.targetctx.codegen(), function.__name__)
        return super().compile_extra(function)


class CallerCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _MachineCode(self.state.targetctx.codegen(), function.__name__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)
