# The paper's choices, and then one change at a time. The regimes are the paper's throughout.
notebook: time_varying_identification/case
parameters: {history: paper, start: search}
cases:
  - {lags: 6}
  # Figure 2
  - {candidates: and_stocks}
  - {candidates: or_spread}
  - {candidates: or_money}
  - {candidates: or_unrestricted}
  # Figure 4
  - {prices: deflator}
  - {candidates: only_taylor}
  - {candidates: only_spread}
  - {candidates: only_money}
  # Section 3.2
  - {lags: 1}
  - {lags: 3}
  - {output: gdp}
  - {extra: credit}
  - {extra: expectations}
  - {lag_scale: 0.1}
  - {omega_scale: 0.1}
  - {omega_scale: 2}
