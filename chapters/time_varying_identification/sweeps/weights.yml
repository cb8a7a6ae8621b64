# The second regime since 2000, against its rival with and without a least size of five years.
notebook: time_varying_identification/weighing
cases:
  - {second: pandemic}
  - {second: crises, least_dates: 60}
