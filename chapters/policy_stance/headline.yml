# The figures in which a rerun is drawn over the stored results.
- table: stance
  caption: >-
    The stance less its mean: posterior medians and 90 percent credible intervals. A higher stance
    is looser. Grey shading marks the NBER's recessions.
  x: date
  panels:
    A: [Specification A, index]
    B: [Specification B, index]
- table: paths_a
  caption: >-
    The instruments' weights in the stance under specification A: posterior medians and 90 percent
    credible intervals.
  x: date
  panels:
    FFR: [Funds rate, weight]
    NBR: [Non-borrowed reserves, weight]
    TR: [Total reserves, weight]
