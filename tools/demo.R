library(essc)

set.seed(1)
g <- essc_sample_lfr(2000, 40, mu = 0.2, overlap_share = 0.1, background_share = 0.25)
cat("Planted:", length(g$truth), "communities\n\n")

fit <- essc(g, alpha = 0.05)
print(fit)
cat("\n")
print(tidy(fit), n = 5)

cat("\nAgreement with the planted communities (cover NMI, 1 is perfect):\n")
methods <- essc_methods(c("essc", "louvain", "infomap"))
print(round(sapply(methods, \(method) essc_compare(method(g), g$truth)), 3))
