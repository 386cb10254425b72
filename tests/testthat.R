library(testthat)
library(essc)

test_check("essc")
