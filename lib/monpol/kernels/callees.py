"""Compiling a kernel together with all that it calls.

numba optimises each function, and makes machine code of it, with everything beneath it. A kernel
five calls deep is thus optimised six times, and that was most of the wait. Here a callee, whether
ours or one of numba's own, stops at LLVM's intermediate code. Only the kernel that Python calls is
optimised, once.

This overrides methods of numba's that are not public. `pyproject.toml` therefore bounds its
version, and `test_a_callee_is_optimised_only_within_its_caller` says if a new one ignores them.
"""

from graphlib import TopologicalSorter
from typing import Any

import llvmlite.binding as llvm
import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.targetconfig import ConfigStack


class KernelCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        codegen = self.state.targetctx.codegen()
        self.state.library = _MachineCode(codegen, function.__name__)
        self.state.library.enable_object_caching()

        def library_of_a_callee(name: str) -> Any:
            inner = ConfigStack().top().no_cpython_wrapper
            return (_IntermediateCode if inner else JITCodeLibrary)(codegen, name)

        # No other thread sees this, since numba compiles under a lock.
        usual, codegen.create_library = codegen.create_library, library_of_a_callee
        try:
            return super().compile_extra(function)
        finally:
            codegen.create_library = usual


class _Code(JITCodeLibrary):  # type: ignore[misc]
    _final_module: Any

    def _optimize_functions(self, module: Any) -> None:
        """Only the function itself: this gains nothing for its wrappers."""
        if numba.version_info.short < (0, 62):  # Colab's, whose passes are run in another way.
            super()._optimize_functions(module)
            return
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            own = function.name.startswith("_ZN") and not function.name.startswith("_ZN7cpython")
            if own and not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)


class _IntermediateCode(_Code):
    def finalize(self) -> None:
        """numba writes to the function's environment, so that variable alone goes into memory."""
        code = self._final_module
        names = [one.name for one in code.global_variables if "NumbaEnv" in one.name]
        lines = [f'@"{name}" = common global i8* null' for name in names]
        self._final_module = llvm.parse_assembly("\n".join(lines))
        self._finalize_final_module()
        self._final_module = code
        for function in code.functions:
            if not function.is_declaration and function.linkage == llvm.Linkage.external:
                function.linkage = llvm.Linkage.linkonce_odr

    def _get_module_for_linking(self) -> Any:
        """For a function that is no kernel. It may share a callee, such as `np.empty`, with one."""
        return _with_callees(self._final_module.clone(), self)


class _MachineCode(_Code):
    def finalize(self) -> None:
        _with_callees(self._final_module, self)
        self._linking_libraries: list[Any] = []
        # LLVM may rewrite a callee that it knows to have no other callers, and then drop it.
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = llvm.Linkage.internal
        super().finalize()


def _with_callees(module: Any, caller: Any) -> Any:
    """Take in every callee once, each after its callers: the linker drops what none calls."""
    calls, waiting = {}, [caller]
    while waiting:
        if (library := waiting.pop()) not in calls:
            unlinked = library is caller or isinstance(library, _IntermediateCode)
            calls[library] = library._linking_libraries if unlinked else []
            waiting += calls[library]
    for library in [*TopologicalSorter(calls).static_order()][-2::-1]:
        unlinked = isinstance(library, _IntermediateCode)
        code = library._final_module if unlinked else library._get_module_for_linking()
        module.link_in(code, preserve=True)
    return module
