"""Internal modules that copied books import under their released names.

A copied book also replaces steps of a sampler through such a module. So this is no list of imports,
behind which a patch would miss: reading, setting and deleting a name all reach its new home.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

_TVI = "models.time_varying_identification"
_HOMES = {
    "kernels.selecting_rows": f"{_TVI}.kernels.rows",
    "kernels.selecting_sampler": f"{_TVI}.kernels.gibbs",
    "kernels.selecting_state": f"{_TVI}.kernels.state",
    "models.regression": "models.switching_regression.simulate",
    "models.regression_simulation": "models.switching_regression.simulate",
    "models.selecting_posterior": f"{_TVI}.posterior",
}
_RENAMED = {"sweep": "gibbs_iteration"}


class _Alias(ModuleType):
    def _at_home(self, name: str) -> tuple[ModuleType, str]:
        home = _HOMES[self.__name__.removeprefix("monpol.")]
        return import_module(f"monpol.{home}"), _RENAMED.get(name, name)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Tools that walk over `sys.modules` must not import anything.
            raise AttributeError(name)
        return getattr(*self._at_home(name))

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(*self._at_home(name), value)

    def __delattr__(self, name: str) -> None:
        delattr(*self._at_home(name))


sys.modules.update({f"monpol.{name}": _Alias(f"monpol.{name}") for name in _HOMES})
