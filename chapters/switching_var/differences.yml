# For each claim that differs on record: what we tried, and the likeliest cause. The scorecard page
# puts the size of the difference before it. Links are from this folder.

best_model: >-
  That is in log points. We fitted all 25 models from three seeds. Under four of the five
  identifications the best is the paper's. Under Table B3 it is better still to let policy alone
  switch, and that model comes first of all. Its policy equation holds the monetary base, so one
  switching equation can do the work of two. The lead is less than the gap between two runs of
  Dynare on one such model. So the likeliest cause is that the paper's program stayed in a lighter
  mode; without the article's tables we cannot tell.

shallower_recession: >-
  With the old rule kept, the funds rate falls about as far as the abstract says, but output per
  head falls a little further by mid-2009 than it did. It then recovers sooner, and the bands are
  wide enough to hold either sign. An [exercise](main.ipynb) tries three other readings of the
  counterfactual for the funds rate, and we score only the first. Most likely the abstract means the
  recovery, or another counterfactual than ours.
