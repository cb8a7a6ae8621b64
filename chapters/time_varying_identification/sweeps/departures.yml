# The emulation of the authors' package: whole, with one departure mended, and with all of them.
notebook: time_varying_identification/case
parameters: {sampler: program}
cases:
  - {mended: ""}
  - {mended: jacobian}
  - {mended: backward_pass}
  - {mended: regime_size}
  - {mended: old_variances}
  # With the mixture alone mended, the variances run away until the arithmetic fails.
  - {mended: "mixture,interweaving"}
  - {mended: omega_prior}
  - {mended: interweaving}
  - {mended: patterns}
  - {mended: row_direction}
  - {sampler: no_swaps}
