# Tables 3 to 8.
notebook: taylor_rule/experiment
grid:
  design: [switching, linear]
  noise: [0.1, 0.5, 1.0]
  size: [50, 100, 150, 200, 250]
