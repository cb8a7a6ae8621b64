# The authors' replication package counts 383 observations when it draws the noise's variance.
# For an instrument of T months, that is a prior of shape 1 + (383 - T) / 2.
notebook: proxy_var/case
parameters:
  dataset: paper
cases:
  - {instrument: ff4}
  - {instrument: ff4, noise_scale: 0.04, half_cauchy_on: root_kappa}
  - {instrument: ff4, noise_shape: 63.5}
  - {instrument: ff4, noise_shape: 63.5, noise_scale: 0.04, half_cauchy_on: root_kappa}
  - {instrument: mar}
  - {instrument: mar, noise_scale: 0.04, half_cauchy_on: root_kappa}
  - {instrument: mar, noise_shape: 78.5}
  - {instrument: mar, noise_shape: 78.5, noise_scale: 0.04, half_cauchy_on: root_kappa}
