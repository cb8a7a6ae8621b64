# The sample to 2015, as it is scored and then with the offsets of `choices.yml`.
notebook: taylor_rule/case
parameters:
  dataset: paper
  last: 2015
grid:
  offset: [0, 0.001, 0.01]
