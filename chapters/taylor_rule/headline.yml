# The figures in which a rerun is drawn over the stored results.
- table: responses
  caption: >-
    The funds rate's response to a lasting gap of one point: posterior means and 68 percent credible
    intervals.
  x: horizon
  by: gap
  centre: mean
  panels:
    unemployment gap: [Unemployment gap, percentage points]
    inflation gap: [Inflation gap, percentage points]
  menu: regime
- table: timeline
  caption: >-
    The probability of the regime that responds strongly to unemployment, and the posterior median
    of the error's standard deviation. Grey shading marks the NBER's recessions.
  x: date
  panels:
    strong: [The strong regime, probability]
    error_sd: [The error's standard deviation, percentage points]
