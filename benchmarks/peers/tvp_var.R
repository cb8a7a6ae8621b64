# Fit a TVP-VAR with two lags, under a package's own prior:
#     Rscript tvp_var.R PACKAGE FILE TRAINING BURN DRAWS THIN
# It prints the version and the seconds, and writes the draws at five dates to draws.csv.
arguments <- commandArgs(trailingOnly = TRUE)
package <- arguments[1]
if (!suppressMessages(require(package, character.only = TRUE))) quit(status = 3)
data <- as.matrix(read.csv(arguments[2]))
sizes <- as.list(setNames(as.integer(arguments[3:6]), c("training", "burn", "draws", "thin")))
set.seed(1)

seconds <- system.time(capture.output(fit <- with(sizes, switch(package,
  bvarsv = bvar.sv.tvp(
    data, p = 2, tau = training, nf = 1, nburn = burn, nrep = draws * thin, thinfac = thin
  ),
  shrinkTVPVAR = shrinkTVPVAR(
    data[-seq_len(training), ], p = 2, niter = burn + draws * thin, nburn = burn, nthin = thin,
    display_progress = FALSE
  )
))))[["elapsed"]]

n <- ncol(data)
at_date <- function(t) {
  if (package == "bvarsv") {
    cbind(t(fit$Beta.draws[, t, ]), sapply(1:n, function(i) fit$H.draws[i, n * (t - 1) + i, ]))
  } else {
    intercepts <- sapply(fit$beta_consts, function(draws) unclass(draws)[, t])
    lags <- t(matrix(unclass(fit$beta)[, , , t, ], 2 * n^2))
    cbind(intercepts, lags, sapply(1:n, function(i) unclass(fit$Sigma)[i, i, t, ]))
  }
}
last <- if (package == "bvarsv") dim(fit$Beta.draws)[2] else dim(fit$Sigma)[3]
dates <- round(seq(1, last, length.out = 5))
write.csv(do.call(cbind, lapply(dates, at_date)), "draws.csv", row.names = FALSE)
cat("\n", format(packageVersion(package)), seconds, "\n")
