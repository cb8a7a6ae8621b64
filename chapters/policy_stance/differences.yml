# For each claim that differs on record: what we tried, and the likeliest cause. The scorecard page
# puts the size of the difference before it. Links are from this folder.

tight_1980: >-
  This difference is firm: the whole band is on the loose side. The estimated weight on the funds
  rate is positive around 1980, so Volcker's high rates count as loose. The
  [sweep](robustness.ipynb) tries eleven other choices, and the sign turns only under Strongin's
  identification, which gives the rate no weight. The likeliest cause is the paper's equation (18),
  which is in another scaling than its estimated matrix. Taken as printed, it reverses the sign of
  that weight; [an exercise](main.ipynb) shows what that does to the episodes.

tight_1987: >-
  The band reaches zero, though most of it is on the loose side. The funds rate was high in these
  years too, and its weight is still positive. We tried the same exercise, and suspect the same
  cause. In the [sweep](robustness.ipynb) the sign turns without accommodation, and also with
  another index of commodity prices, so the data may matter too.

loose_1992: >-
  The band holds zero, and the sign changes between rows of the [sweep](robustness.ipynb). An
  episode is measured against the whole sample's mean, which the high rates of the 1970s and 1980s
  pull up. So the likeliest cause is again the weight on the funds rate.

loose_2011: >-
  That is all but zero, in a band that is many times as wide, and the sign changes between rows of
  the [sweep](robustness.ipynb). The model has no opinion here. The likeliest cause is that the two
  kinds of reserves have weights that nearly cancel, so asset purchases [hardly
  count](since_2016.ipynb).

liquidity_effect: >-
  The funds rate falls and non-borrowed reserves rise, as the paper says, but total reserves fall.
  With $\alpha^d = 0$ they cannot move on impact, so their sign comes from the lag coefficients
  alone. They fall with all the other lags, data and priors of the [sweep](robustness.ipynb), as its
  full table shows. The likeliest cause is in the data: the paper's vintage and commodity index are
  not ours.

output_peaks_first: >-
  Inflation peaks that many months *before* output. Both responses are small beside their bands, so
  the months of their peaks are poorly determined, and they move between rows of the
  [sweep](robustness.ipynb). We have found no cause beyond that, and the data.

rate_responds_less_in_2012: >-
  This is a ratio of two responses that are both nearly zero, since [the drift absorbs the
  shock](absorption.ipynb) in both years. It measures how far a standard deviation has collapsed,
  which the prior decides. In the [sweep](robustness.ipynb) it falls on both sides of one. The
  paper's volatility step most likely had a floor that prevented the collapse.
