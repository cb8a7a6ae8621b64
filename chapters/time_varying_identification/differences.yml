# For each claim that differs on record: what we tried, and the likeliest cause. The scorecard page
# puts the size of the difference before it. Links are from this folder.

pattern_1: >-
  The third equation chooses the shortest rule, and more often than not it describes money. The
  paper's probability appears [in its arrangement](modes.ipynb). The third row is then the ten-year
  yield's equation, which only the rule with the spread allows. So the likeliest cause is a sampler
  that keeps each shock in the row where it began.

pattern_2: >-
  We tried the [other modes](modes.ipynb), and the pattern step as the paper prints it. The exact
  step chooses the shortest rule, and the printed one spreads its probability over all four. That
  step [is not a draw from the posterior](../../book/errata.md), and is the likeliest cause, though
  it does not give the paper's figure either.

rule_1: >-
  These follow from the pattern: the shortest rule has no coefficient on output, inflation or the
  spread. [In the paper's arrangement](modes.ipynb), those on the rate and the spread are nearly
  equal, as its own are, but twice as large. The likeliest cause is that of the first pattern.

rule_2: >-
  Our second regime is a few months, and not the paper's. But we never find these coefficients
  together, in the [other modes](modes.ipynb) or under the printed step. Most likely they belong to
  a mode that none of our starts reached.

late_2008: >-
  The scored mode spends its second regime on 2020 alone. In the [mode that starts from the paper's
  rules](modes.ipynb), regime 2 prevails in both crises. The cause is the choice of mode.

output_volatility: >-
  Regime 1 agrees. Regime 2 is the collapse and rebound of 2020, so its figure is several times the
  paper's. In the [lighter mode](modes.ipynb) both reproduce, so the cause is the choice of mode.

rate_level: >-
  The ordering holds, but our regime 2 has only months at or near the lower bound. The cause is the
  choice of mode: in the [other modes](modes.ipynb) it covers the years since about 2000, and the
  mean comes much nearer.

inflation_1: >-
  The peak is on impact, because a cut *lowers* inflation afterwards. In the [paper's
  arrangement](modes.ipynb), regime 1's “policy shock” moves long rates, and then inflation does
  rise, by about half as much as it reports. Most likely its shock is to long rates, and ours to the
  funds rate.

output_2: >-
  Output does not rise within the year. In the [other modes](modes.ipynb) it rises by far less than
  the paper's figure, and the [25 other specifications](robustness.ipynb) do not reach it either. We
  have not found why. The likeliest cause is the paper's second rule, which we do not find.

no_price_puzzle: >-
  A cut lowers inflation in both regimes. The puzzle is common among the [25 other
  specifications](robustness.ipynb), and leaves regime 1 [in the paper's arrangement](modes.ipynb).
  So the likeliest cause is again which shock is called policy.

spread_1: >-
  In our posterior the funds rate's equation leaves out the spread, so the rate hardly moves. [In
  the paper's arrangement](modes.ipynb) it moves by just the paper's amount. The cause is which
  shock sits in which row.

effect_2009: >-
  The sign agrees, and the size is a small part of the paper's. None of the [other
  modes](modes.ipynb) comes near it. The effect is the shocks times output's response, so the
  likeliest cause is that of the response in regime 2.

effect_2021: >-
  Here the sign differs too. In a regime of a few months, the shock that moves the rate most may be
  the pandemic itself. None of the [other modes](modes.ipynb) reaches the paper's figure, most
  likely for the same reason as in 2009.

counterfactual_inflation: >-
  In the scored mode there is no second regime to remove before 2020, so the mean gap is small. [In
  the paper's arrangement](modes.ipynb) this claim reproduces. The cause is the mode, and the order
  of its shocks.

counterfactual_rate: >-
  The rate would have been a little higher, and not lower. The mode explains the small size, as for
  inflation. But the [other modes](modes.ipynb) do not give the paper's figure either, most likely
  because none has its second rule. The number is fragile: the [sweep](robustness.ipynb) comes near
  the paper's with one lag, with twelve, or with a credit spread.
