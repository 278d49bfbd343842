# Rscript fit_arima.R FILE P Q: exact maximum likelihood for the file's last column, as JSON.
arguments <- commandArgs(trailingOnly = TRUE)
table <- read.csv(arguments[1])
order <- c(as.integer(arguments[2]), 0, as.integer(arguments[3]))
seconds <- system.time(fit <- arima(table[[ncol(table)]], order = order, method = "ML"))[["elapsed"]]
cat(sprintf('{"logLikelihood": %.6f, "seconds": %.3f}\n', fit$loglik, seconds))
