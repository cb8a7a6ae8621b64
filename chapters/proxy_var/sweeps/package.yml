# The choices of the authors' replication package: none, one at a time, and all.
notebook: proxy_var/package
cases:
  - {priors: false}
  - {priors: true}
  - {count: true}
  - {switching_priors: true}
  - {priors: true, count: true, switching_priors: true}
