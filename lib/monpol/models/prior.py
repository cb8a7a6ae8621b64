"""What every model's prior can do."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from monpol.data.checks import real_number


@dataclass(frozen=True)
class Prior:
    """A field that is None adapts to the data. The model fills it in, and its posterior has it."""

    _PAPER: ClassVar[Mapping[str, Any]]  # the paper's values, where they are not the defaults

    @classmethod
    def paper(cls, **changes: Any) -> Self:
        """The paper's prior, with any `changes`. It is meant for the paper's data and units.

        >>> import monpol
        >>> prior = monpol.ProxyPrior.paper(tightness=0.2)
        >>> prior.tightness, prior.centred
        (0.2, False)
        """
        return cls(**{**cls._PAPER, **changes})

    @classmethod
    def _saved(cls, fields: Mapping[str, Any]) -> Self:
        """A file that lacks a value was made when the paper's was the only one."""
        return cls.paper(**{name: value for name, value in fields.items() if value is not None})

    @classmethod
    def _given(cls, prior: Self | None) -> Self:
        if prior is not None and not isinstance(prior, cls):
            raise ValueError(f"prior must be a monpol.{cls.__name__}, not {type(prior).__name__}.")
        return cls() if prior is None else prior

    def _filled(self, **values: Any) -> Self:
        """With these values in the fields that were left out."""
        return replace(self, **{k: one for k, one in values.items() if getattr(self, k) is None})

    def _number(self, name: str) -> float:
        """A field that has been filled in."""
        return float(getattr(self, name))

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            default = self.__dataclass_fields__[name].default
            if value is not None or default is not None:
                is_switch = isinstance(default, bool)
                checked = true_or_false(name, value) if is_switch else self._checked(name, value)
                object.__setattr__(self, name, checked)

    def _checked(self, name: str, value: Any) -> Any:
        """The field's value as JSON can hold it, or else a `ValueError`."""
        raise NotImplementedError


def true_or_false(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def pair(name: str, value: Any, example: str, above: float = 0) -> tuple[float, float]:
    """The first number lies `above` that bound, and the second is positive."""
    if np.shape(value) != (2,):
        raise ValueError(f"{name} must be a pair, such as {example}, not {value!r}.")
    first, second = value
    return real_number(name, first, above), real_number(name, second, above=0)


def not_negative(name: str, value: Any) -> float:
    return real_number(name, value, above=-1 if np.ndim(value) == 0 and value == 0 else 0)


def numbers(name: str, value: Any, above: float = 0) -> tuple[float, ...]:
    if np.ndim(value) != 1:
        raise ValueError(f"{name} must hold a number for each variable, not {value!r}.")
    return tuple(real_number(name, one, above) for one in value)


def number_or_numbers(name: str, value: Any, above: float = 0) -> Any:
    """One for all variables, or one for each, in order or by name."""
    if hasattr(value, "items"):
        return {str(key): real_number(name, one, above) for key, one in value.items()}
    return numbers(name, value, above) if np.ndim(value) else real_number(name, value, above)


def by_variable(name: str, value: Any, variables: Any) -> np.ndarray:
    """What `number_or_numbers` took, in the order of the `variables`."""
    if np.isscalar(value):
        return np.full(len(variables), value)
    if len(value) != len(variables):
        raise ValueError(f"The prior has {len(value)} {name} for {len(variables)} variables.")
    if not isinstance(value, Mapping):
        return np.array(value)
    if missing := [repr(one) for one in variables if one not in value]:
        raise ValueError(f"The prior's {name} have none for {', '.join(missing)}.")
    return np.array([value[one] for one in variables])
