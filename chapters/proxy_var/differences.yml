# For each claim that differs on record: what we tried, and the likeliest cause. The scorecard page
# puts the size of the difference before it. Links are from this folder.

switching_agrees: >-
  The two responses have the same sign and shape, and the switching model's is a quarter larger.
  That is just where the rule draws its line, and runs with other random numbers fall on either side
  of it. The [sweep over instruments](robustness.ipynb) fits both models again. The likeliest cause
  is no more than the rule's sharpness: the paper says only that the two agree.

mar_peak_2001: >-
  With the model and priors that the paper states, this instrument is weak throughout, and is at its
  best nine years earlier. The likeliest cause is in the authors' replication package, which counts
  too many observations when it draws the instrument's noise. When we [imitate that
  count](robustness.ipynb), the largest peak moves to 2001. The package's priors alone do not move
  it. This cannot be the whole story: the imitation also brings back the price puzzle and weakens
  the later fall in prices, and the paper reports neither.
