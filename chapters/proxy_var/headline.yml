# The figures in which a rerun is drawn over the stored results.
- table: baseline
  caption: >-
    Responses to a tightening of one standard deviation: posterior medians and 68 percent credible
    intervals.
  x: horizon
  by: quantity
  panels:
    rate: [One-year rate, percentage points]
    cpi: [Consumer prices, percent]
    ip: [Industrial production, percent]
    ebp: [Excess bond premium, percentage points]
  menu: model
  start: random walk
  label: relevance
- table: timeline
  caption: >-
    The instrument's reliability under random-walk relevance: posterior medians. Grey shading marks
    the NBER's recessions.
  x: date
  panels:
    reliability: [Reliability, share of its variance]
- table: quarter_point
  caption: >-
    Responses to a policy shock that raises the rate by a quarter point on impact: posterior medians
    and 68 percent credible intervals.
  x: month
  by: response
  panels:
    rate: [Interest rate, percentage points]
    output: [Output, percent]
    prices: [Prices, percent]
