# The paper's checks that are about the history of the regimes itself, each from two starts.
notebook: time_varying_identification/case
parameters: {longer: 3}
cases:
  - {duration: 1, start: published}
  - {duration: 1, start: search}
  - {duration: 42, start: published}
  - {duration: 42, start: search}
  - {regimes: 3, start: published}
  - {regimes: 3, start: search}
  - {regimes: 4, start: published}
  - {regimes: 4, start: search}
