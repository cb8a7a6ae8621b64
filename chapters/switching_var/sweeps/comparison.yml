# The paper's 25 models, each from three seeds.
notebook: switching_var/case
grid:
  identification: [B1, B2, B3, rate_first, base_first]
  model: [constant, two_variances, three_variances, policy, policy_and_money]
  seed: [1, 2, 3]
