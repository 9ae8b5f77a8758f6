# Writes time-cases.json: risks by a fixed time, and strata in parametric survival models. It also
# simulates competing.csv. Run from this folder: Rscript make_time_cases.R
source("reference.R")
R <- paste(R.version.string, "(make_time_cases.R)")
rows <- function(name, data, expect, ...)
  case("designs", name, R, "analyze", list(..., interval = "delta"), expect, data = data)
MEASURES <- c(MAIN, AT_CORNERS)

# Kaplan-Meier or Aalen-Johansen in each group, from survfit. Status 0 is censored, and 1 the event.
survfit_rows <- function(d, at) {
  found <- sapply(CORNERS, function(k) {
    fit <- survfit(Surv(months, factor(status)) ~ 1, d[d$A == k[1] & d$B == k[2], ])
    s <- summary(fit, times = at); i <- match("1", fit$states); c(s$pstate[i], s$std.err[i]) })
  estimates(MEASURES, identity, found[1, ], diag(found[2, ]^2))
}

# The weighted logistic fit, with survfit's censoring curves. Its covariance is the infinitesimal
# jackknife, found by moving each row's weight and repeating everything.
weighted_rows <- function(formula, d, at) {
  d$y <- d$status == 1 & d$months <= at; d$lost <- d$status == 0 & d$months < at
  d$until <- pmin(d$months, at) - 0.001 * !d$lost  # an event comes before a censoring at its time
  fitted <- function(w) {
    d$w <- w; d$ipcw <- 0
    for (i in split(seq_len(nrow(d)), paste(d$A, d$B))) {
      curve <- survfit(Surv(until, lost) ~ 1, d[i, ], weights = w, se.fit = FALSE)
      d$ipcw[i] <- (!d$lost[i]) / stepfun(curve$time, c(1, curve$surv))(d$until[i])
    }
    do.call(glm, list(formula, quasibinomial, d, weights = w * d$ipcw, control = tight))
  }
  n <- nrow(d); fit <- fitted(rep(1, n))
  influence <- sapply(1:n, function(i) (coef(fitted(replace(rep(1, n), i, 1.0001))) - coef(fit)) / 1e-4)
  estimates(MEASURES, standardised(predictors(fit, d, 0:1, 0:1), plogis), coef(fit), tcrossprod(influence) * n / (n - 1))
}

# Proportional hazards with an intercept and a shape for each stratum, from the survival function.
stratified_rows <- function(d, survival, left, right) {
  k <- as.integer(factor(d$exercise)); X <- model.matrix(~ A * B, d)[, -1]; event <- is.finite(right)
  loss <- function(p) {
    S <- function(t) survival(t, exp(drop(X %*% p[1:3]) + p[3 + k]), p[6 + k])
    density <- (S(left - 1e-5) - S(left + 1e-5)) / 2e-5
    -sum(log(ifelse(!event, S(left), ifelse(left == right, density, S(left) - S(right))))) }
  p <- c(0, 0, 0, rep(-1.5, 3), rep(0.2, 3))
  for (i in 1:3) p <- optim(p, loss, method = "BFGS", control = list(reltol = 1e-15, maxit = 2000, fnscale = 300))$par
  delta(ON_RATIOS, function(b) product_corners(b[1:3]), p, solve(optimHess(p, loss)))
}
weibull <- function(t, rate, shape) pweibull(t, exp(shape), rate^-exp(-shape), lower.tail = FALSE)
gompertz <- function(t, rate, shape) exp(-rate * expm1(shape * t) / shape)

set.seed(1); n <- 600
s <- data.frame(age = round(rnorm(n, 60, 8)), B = rbinom(n, 1, 0.5)); s$A <- rbinom(n, 1, plogis((s$age - 60) / 10))
times <- cbind(runif(n, 0, 110 - 25 * s$A), rexp(n, 0.004 * (1 + s$A + s$B + 2 * s$A * s$B) * exp((s$age - 60) / 20)),
  rexp(n, 0.004 * (1 + s$B)))
s$months <- ceiling(apply(times, 1, min)); s$status <- apply(times, 1, which.min) - 1
write.csv(s, "competing.csv", row.names = FALSE, quote = FALSE)
simulated <- function(name, expect, ...) rows(paste("Simulated competing events,", name), "reference/competing.csv", expect,
  outcome = list(column = "status", reference = 0, exposed = 1), a = "A", b = "B", time = "months", at = 48, ...)
simulated("Aalen-Johansen risks by 48 months", survfit_rows(s, 48))
simulated("standardised risks by 48 months", weighted_rows(y ~ A * B * age, s, 48), covariates = I("age"), covariate_effects = "separate")

d <- read.csv("../nhefs.csv", na.strings = "")
d$A <- as.numeric(d$sex == "male"); d$B <- as.numeric(d$cigarettes >= 20); d$status <- d$died
nhefs <- function(name, expect, ...) rows(paste("NHEFS,", name), "nhefs.csv", expect,
  a = list(column = "sex", reference = "female", exposed = "male"), b = list(column = "cigarettes", cut = 20), ...)
timed <- function(...) nhefs(..., outcome = "died", time = "months")
timed("Kaplan-Meier risks by 60 months", survfit_rows(d, 60), at = 60)
timed("exponential with strata", survreg_rows(survreg(Surv(months, died) ~ A * B + exercise, d, dist = "exponential")),
  model = "exponential", strata = "exercise")
t <- d$months / 120
timed("Weibull with strata", stratified_rows(d, weibull, t, ifelse(d$died, t, Inf)), model = "weibull", strata = "exercise")
timed("Gompertz with strata", stratified_rows(d, gompertz, t, ifelse(d$died, t, Inf)), model = "gompertz", strata = "exercise")
nhefs("interval-censored Weibull with strata", stratified_rows(d, weibull, ifelse(is.na(d$last_year_alive), 0, d$last_year_alive / 10),
  ifelse(d$died, d$first_year_dead / 10, Inf)), between = c("last_year_alive", "first_year_dead"), model = "weibull", strata = "exercise")
write_cases("time-cases.json")
