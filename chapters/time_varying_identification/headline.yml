# The figures in which a rerun is drawn over the stored results.
- table: quarter_point
  caption: >-
    Responses to a policy shock that raises the rate by a quarter point on impact: posterior medians
    and 68 percent credible intervals, in regime 1 with the regimes held fixed.
  x: month
  by: response
  panels:
    rate: [Interest rate, percentage points]
    output: [Output, percent]
    prices: [Prices, percent]
- table: timeline
  caption: >-
    The probability of the second regime under the emulation of the authors' program. Grey shading
    marks the NBER's recessions.
  x: date
  panels:
    emulated: [The second regime, probability]
