# Reference cases for three exposures and for E-values. Run from this folder:
# Rscript make_three_cases.R
source("reference.R")
R <- paste(R.version.string, "(make_three_cases.R)")

d <- read.csv("../nhefs.csv", na.strings = "")
d$A <- as.numeric(d$sex == "male"); d$B <- as.numeric(d$cigarettes >= 20); d$C <- as.numeric(d$age >= 50)
groups <- expand.grid(A = 0:1, B = 0:1, C = 0:1)
third <- function(t) contrast(t[5:8]) - contrast(t[1:4])
OF_RATIOS <- list(RERI3 = function(t) third(t) / t[1],
  RERI_total = function(t) (t[8] - t[2] - t[3] - t[5]) / t[1] + 2)
OF_RISKS <- list(IC3 = third, IC_without_c = function(p) contrast(p[1:4]),
  IC_with_c = function(p) contrast(p[5:8]), PRISM3 = function(p) exp(third(-log1p(-p))))
nhefs <- function(name, expect, ..., interval = "delta") case("three", paste("NHEFS, three exposures,", name), R,
  "analyze_three", list(outcome = "died", a = list(column = "sex", reference = "female", exposed = "male"),
  b = list(column = "cigarettes", cut = 20), c = list(column = "age", cut = 50), interval = interval, ...),
  expect, data = "nhefs.csv")

# Everyone's linear predictor in each of the eight groups, as a function of the coefficients.
eight <- function(fit, d) {
  X <- lapply(1:8, function(i) { d[c("A", "B", "C")] <- groups[i, ]; model.matrix(formula(fit), d) })
  function(beta) sapply(X, function(x) x %*% beta)
}
averaged <- function(fit, d, V = vcov(fit), w = 1)
  estimates(c(OF_RISKS, OF_RATIOS), standardised(eight(fit, d), plogis, w), coef(fit), V)

cell <- 1 + d$A + 2 * d$B + 4 * d$C; n <- tabulate(cell); k <- as.vector(tapply(d$died, cell, sum)); p <- k / n
nhefs("the table", estimates(c(OF_RISKS, OF_RATIOS), identity, p, diag(p * (1 - p) / n)))

# Profile limits: the measure's value fixes the eighth risk, and the other seven are optimised.
profiled <- function(measure, eighth, step, null = 0) {
  deviance_at <- function(v) {
    loss <- function(x) { q <- plogis(x); q <- c(q, eighth(q, v))
      if (q[8] <= 0 || q[8] >= 1) 1e9 else 2 * sum(dbinom(k, n, p, log = TRUE) - dbinom(k, n, q, log = TRUE)) }
    optim(qlogis(p[1:7]), loss, method = "BFGS", control = list(reltol = 1e-14, maxit = 2000))$value }
  c(profile_limits(deviance_at, measure(p), step),
    list(p_value = c(pchisq(deviance_at(null), 1, lower.tail = FALSE), 0.002)))
}
nhefs("profile likelihood", list(
  IC3 = profiled(third, function(q, v) v - third(c(q, 0)), 0.02),
  RERI3 = profiled(OF_RATIOS$RERI3, function(q, v) v * q[1] - third(c(q, 0)), 0.3),
  PRISM3 = profiled(OF_RISKS$PRISM3, function(q, v) -expm1(third(-log1p(-c(q, 0))) - log(v)), 0.03, 1)),
  interval = "auto")

weighed <- d[!is.na(d$bmi), ]
nhefs("standardised, separate effects", averaged(glm(died ~ A * B * C * bmi, binomial, weighed, control = tight), weighed),
  covariates = I("bmi"))
born <- weighed[!is.na(weighed$birth_state), ]
fit <- glm(died ~ A * B * C + bmi, binomial, born, control = tight)
nhefs("clustered", averaged(fit, born, vcovCL(fit, born$birth_state, type = "HC0")),
  covariates = I("bmi"), covariate_effects = "shared", cluster = "birth_state")
fit <- glm(died ~ A * B * C + bmi, binomial, weighed, control = tight)
nhefs("odds ratios", estimates(OF_RATIOS, conditional(eight(fit, weighed)), coef(fit), vcov(fit)),
  covariates = I("bmi"), design = "case-control")
measured <- weighed[!is.na(weighed$cholesterol), ]; measured$w <- measured$cholesterol / mean(measured$cholesterol)
fit <- glm(died ~ A * B * C + bmi, quasibinomial, measured, weights = w, control = tight)
nhefs("weighted", averaged(fit, measured, robust(fit), measured$w),
  covariates = I("bmi"), covariate_effects = "shared", weights = "cholesterol")
fit <- glm(died ~ A * B * C + exercise, binomial(complementary_log), d, start = c(0.2, rep(0, 9)), control = tight)
nhefs("complementary log", estimates(list(PRISM3 = function(b) exp(b[["A:B:C"]])), identity, coef(fit), vcov(fit)),
  covariates = I("exercise"), model = "complementary-log")

# These four values are those that evalues.IC of R's EValue package prints.
e_values <- function(name, cases, totals, ...) case("e-value", paste("E-value,", name), "R's EValue package",
  "analyze_counts", list(cases = cases, totals = totals, interval = "delta"), list(e_value = printed(2e-4, ...)))
e_values("Utrecht", c(79, 100, 153, 278), c(1810, 681, 1385, 1021), estimate = 1.7997, limit = 1.3280)
e_values("the package's example of dementia", c(17, 64, 6, 158), c(605, 1790, 364, 2988), estimate = 2.5375, limit = 1.4429)
write_cases("three-cases.json")
