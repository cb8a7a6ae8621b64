# One change at a time from the paper's choices, which come first.
notebook: proxy_var/case
cases:
  - {relevance: constant}
  - {relevance: random_walk}
  - {lags: 6, relevance: constant}
  - {lags: 6}
  - {lags: 18, relevance: constant}
  - {lags: 18}
  # The prior of the authors' replication package, and one that expects still less noise.
  - {noise_scale: 0.04, relevance: constant}
  - {noise_scale: 0.04}
  - {noise_scale: 0.01, relevance: constant}
  - {noise_scale: 0.01}
  - {drift_scale: 0.001}
  - {drift_scale: 0.1}
  # As in the replication package.
  - {half_cauchy_on: root_kappa}
