# Usage: Rscript pelt.R FILE. Prints the microseconds per row, and then the first row of each new segment, from 0.
suppressMessages(library(changepoint))
series <- scan(commandArgs(trailingOnly = TRUE)[1], quiet = TRUE)
seconds <- system.time(found <- cpt.meanvar(series, method = "PELT"))[["elapsed"]]
writeLines(format(1e6 * seconds / length(series)))
writeLines(format(cpts(found), scientific = FALSE, trim = TRUE))
