# For each claim that differs on record: what we tried, and the likeliest cause. The scorecard page
# puts the size of the difference before it. Links are from this folder.

three_do_not_switch: >-
  The intercept and the smoothing do not switch, but the reply to the change in unemployment more
  likely than not does. Among the thirteen other choices on the [robustness page](robustness.ipynb),
  only a constant variance and a tight prior on the volatility bring this probability near the
  paper's. So the likeliest cause is that prior, which the paper does not give.

inflation_does_not_switch: >-
  We find that the reply to inflation almost surely switches. It more likely than not does so under
  every target, natural rate and prior on the [robustness page](robustness.ipynb), so we have not
  found the cause. The likeliest is the inflation gap itself, since our target is our own estimate
  of the paper's. When an [exercise](main.ipynb) imposes the paper's conclusion, the reply to the
  change in unemployment switches instead.

inflation_sometimes_zero: >-
  This is the last finding from another side: the reply to inflation switches because it is most
  likely zero in the strong regime. We tried the same alternatives, and suspect the same cause.

coefficients: >-
  The intercept and the weak regime's reply to unemployment are the paper's. Our rule is a little
  more persistent, and its replies to inflation are smaller, above all in the strong regime, where
  most draws put it at zero. The [robustness page](robustness.ipynb) sets three other gaps beside
  the paper's tables. The likeliest causes are that zero, and our more changeable volatility, which
  gives the 1970s and early 1980s less weight.

lasting_gap: >-
  The ordering holds, and the contrast is smaller than the paper's. The weak regime's coefficient
  agrees, so the excess there comes from our greater persistence, which forty meetings compound. We
  also tried the paper's coefficients [per percentage point](../../book/errata.md), and its own
  figures rule that scale out.

volatility: >-
  The date agrees, and the peak is about twice the paper's. The likeliest cause is the prior of the
  volatility's steps. The paper gives none, and ours lets it move quickly. On the [robustness
  page](robustness.ipynb) a tight prior brings the peak down to the paper's, and then the reply to
  the unemployment gap no longer switches.

burns_and_volcker: >-
  Volcker's value and the ordering agree, and Burns's misses the rule narrowly. No row of the
  [robustness page](robustness.ipynb) takes it much above one half. The likeliest cause is again the
  volatility: where the error is large, the data say little about the regime, and the probability
  stays near its long-run value.

state_space_gap: >-
  This model can hardly tell a random walk from a slow cycle, so the answer comes from the prior.
  The paper calls its own only “loose”. Our flat one takes nearly all of unemployment to be natural.
  At the likelihood's peak, which takes it to be a cycle, the correlation is [close to the
  paper's](inputs.ipynb).

table_4_high_not_zero: >-
  That is the worst cell's gap in percentage points, beyond three standard errors. The gap closes if
  “not zero” is [read as “free”](monte_carlo.ipynb), against the note under the paper's Table 3. So
  the likeliest cause is that its program counted only that.

table_4_low_not_zero: >-
  This is a small miss. We tried both [readings of “not zero”](monte_carlo.ipynb), and neither fits
  the whole row. The low intercept's true value is illegible in our copy, and our guess at it is the
  likeliest cause.

table_5_high_not_zero: >-
  With more noise, more of the posterior has one intercept for both regimes, and we count that as
  “not zero”. As in Table 4, the [other reading](monte_carlo.ipynb) closes most of the gap, and is
  the likeliest cause.

table_5_low_not_zero: >-
  Both causes above meet here. The [other reading](monte_carlo.ipynb) of “not zero” closes most of
  the gap, and what is left may come from our guess at the low intercept.
