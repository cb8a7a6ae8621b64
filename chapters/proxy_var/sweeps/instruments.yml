# Each law of motion with each instrument. Only the paper's data have these instruments.
notebook: proxy_var/case
parameters:
  dataset: paper
grid:
  instrument: [ff4, mar, bauer_swanson]
  relevance: [constant, random_walk, switching]
