# The figures in which a rerun is drawn over the stored results.
- table: timeline
  caption: >-
    The posterior probabilities of the volatile regime, and of the second regime of policy and money
    demand. Grey shading marks the NBER's recessions.
  x: date
  panels:
    volatile: [The volatile regime, probability]
    new_rule: [The second regime of policy and money demand, probability]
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
  menu: when
  label: regime
