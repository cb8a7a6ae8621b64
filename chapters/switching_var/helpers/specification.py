"""The paper's five identifications and five models."""

import numpy as np
import pandas as pd

import monpol
from monpol.compendium import one_of
from .datasets import LABELS

VARIABLES = list(LABELS)
POLICY, MONEY_DEMAND = "policy", "money demand"
EQUATIONS = [
    "risk premium",
    "term premium",
    "credit supply",
    "credit demand",
    MONEY_DEMAND,
    POLICY,
    "aggregate supply",
    "aggregate demand",
    "labour supply",
]
_INTEREST_RATE_RULE = {
    "risk premium": "RBaa R10 RCP MI MB FFR RGDP P UR",
    "term premium": "R10 RCP MI MB FFR RGDP P UR",
    "credit supply": "RCP MI MB FFR RGDP P UR",
    "credit demand": "RCP MI FFR RGDP P",
    MONEY_DEMAND: "RCP MB FFR RGDP P",
    POLICY: "FFR RGDP P",
    "aggregate supply": "RGDP",
    "aggregate demand": "RGDP P",
    "labour supply": "RGDP P UR",
}
# The variables that enter each equation within the quarter.
_TABLES = {
    "B1": _INTEREST_RATE_RULE,
    "B2": _INTEREST_RATE_RULE | {POLICY: "MB RGDP P"},
    "B3": _INTEREST_RATE_RULE | {POLICY: "MB FFR", "credit demand": "RCP MI MB RGDP P"},
}
_RECURSIVE = {"rate_first": ["FFR", "MB"], "base_first": ["MB", "FFR"]}

IDENTIFICATIONS = {
    "B1": "B1: interest-rate rule",
    "B2": "B2: money-supply rule",
    "B3": "B3: rate and money",
    "rate_first": "recursive, rate first",
    "base_first": "recursive, base first",
}
# Each model's title, variance regimes, and switching equations.
MODELS = {
    "constant": ("constant", 1, []),
    "two_variances": ("two variances", 2, []),
    "three_variances": ("three variances", 3, []),
    "policy": ("policy", 2, [POLICY]),
    "policy_and_money": ("policy and money", 2, [POLICY, MONEY_DEMAND]),
}


def pattern(name: str) -> pd.DataFrame:
    """Equations by variables: the transpose of the paper's tables."""
    one_of("identification", name, IDENTIFICATIONS)
    if name in _TABLES:
        rows = [np.isin(VARIABLES, _TABLES[name][equation].split()) for equation in EQUATIONS]
        return pd.DataFrame(rows, EQUATIONS, VARIABLES)
    order = ["RGDP", "P", "UR", *_RECURSIVE[name], "MI", "RCP", "R10", "RBaa"]
    names = [*order[:3], POLICY, MONEY_DEMAND, *order[5:]]
    return pd.DataFrame(np.tri(9, dtype=bool), names, order)[VARIABLES]


def build(
    data: pd.DataFrame,
    identification: str,
    model: str,
    lags: int = 2,
    prior: monpol.MarkovSwitchingPrior | None = None,
) -> monpol.MarkovSwitchingSVAR:
    one_of("model", model, MODELS)
    _, variances, switching = MODELS[model]
    return monpol.MarkovSwitchingSVAR(
        data,
        lags,
        pattern(identification),
        variance_regimes=variances,
        coefficient_regimes=2 if switching else 1,
        switching=switching,
        outliers=False,
        prior=prior or monpol.MarkovSwitchingPrior.paper(),
    )
