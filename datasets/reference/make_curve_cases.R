# Writes curve-cases.json: splines, and shares at chosen covariate values.
# Run from this folder: Rscript make_curve_cases.R
source("reference.R")
library(splines)
R <- paste(R.version.string, "(make_curve_cases.R)")
d <- read.csv("../nhefs.csv", na.strings = ""); d <- d[!is.na(d$bmi), ]
d$A <- as.numeric(d$sex == "male"); d$B <- d$bmi
male <- list(column = "sex", reference = "female", exposed = "male")
bmi <- function(...) list(column = "bmi", reference = 22, exposed = 30, ...)
rows <- function(group, name, expect, ..., outcome = "died", a = male)
  case(group, paste("NHEFS,", name), R, "analyze",
    list(outcome = outcome, a = a, ..., interval = "delta"), expect, data = "nhefs.csv")
curve <- function(x, k) ns(x, knots = k[-c(1, length(k))], Boundary.knots = range(k))
four <- quantile(d$bmi, c(0.05, 0.35, 0.65, 0.95)); three <- quantile(d$age, c(0.1, 0.5, 0.9))
ends <- c(22, 30)
overall <- function(statistic, df) list(overall_test = list(statistic = c(statistic, 1e-4), df = c(df, 0)))

fit <- glm(died ~ A * curve(B, four) + age, binomial, d, control = tight)
additive <- glm(died ~ A + curve(B, four) + age, binomial, d, control = tight)
rows("models", "logistic, a spline with four knots",
  c(glm_rows(fit, d, b = ends), overall(deviance(additive) - deviance(fit), 3)),
  b = bmi(knots = 4), covariates = I("age"), model = "logistic")

fit <- glm(died ~ A * curve(B, c(20, 25, 31)) * age, binomial, d, control = tight)
rows("adjusted", "standardised, a spline with separate effects",
  estimates(c(MAIN, AT_CORNERS), standardised(predictors(fit, d, 0:1, ends), plogis), coef(fit), vcov(fit)),
  b = bmi(knots = c(20, 25, 31)), covariates = I("age"), model = "standardised", covariate_effects = "separate")

e <- transform(d, A = age)
fit <- coxph(Surv(months, died) ~ curve(A, three) * curve(B, four) + sex, e)
rows("survival", "Cox, two splines",
  delta(ON_RATIOS[c("RERI", "AP", "ratio_11")], conditional(predictors(fit, e, c(40, 60), ends)), coef(fit), vcov(fit)),
  a = list(column = "age", reference = 40, exposed = 60, knots = 3), b = bmi(knots = 4), covariates = I("sex"), time = "months")

e <- transform(d, B = as.numeric(cigarettes >= 20))
fit <- glm(died ~ A * B + curve(age, three) + curve(bmi, four), binomial, e, control = tight)
rows("adjusted", "splines in two covariates", glm_rows(fit, e), b = list(column = "cigarettes", cut = 20),
  covariates = list(list(column = "age", knots = 3), list(column = "bmi", knots = 4)), model = "logistic")

# The share of the effect of sex, averaged over everyone's own BMI.
e <- d[!is.na(d$sbp_1982), ]
fit <- lm(sbp_1982 ~ A * curve(B, c(20, 25, 31)), e)
effect <- function(B) predict(fit, data.frame(A = 1, B)) - predict(fit, data.frame(A = 0, B))
rows("attribution", "a total effect over a spline",
  list(pAI_a = list(estimate = c(1 - unname(effect(22)) / mean(effect(e$B)), 1e-6))),
  outcome = "sbp_1982", b = bmi(knots = c(20, 25, 31)), model = "linear")

# Shares at age 60, in the closed forms of VanderWeele and Tchetgen Tchetgen's eAppendix 2.1. BMI is
# normal given age, so the mean of exp(t BMI) is exp(t mean + t^2 variance / 2).
fit <- glm(died ~ A * B + age, binomial, d, control = tight)
of_b <- lm(B ~ age, d); of_a <- glm(A ~ age, binomial, d, control = tight)
at <- c(1, 60); r <- resid(of_b); s2 <- mean(r^2)
odds <- function(p, a, b) exp(p[["A"]] * a + (p[["B"]] + p[["A:B"]] * a) * b)
share <- function(m) contrast(m) / (m[4] - m[3])
joined <- function(U) { k <- seq_along(coef(fit)); V <- diag(0, length(k) + NROW(U))
  V[k, k] <- vcov(fit); V[-k, -k] <- U; V }
moves <- cbind(estfun(of_b) %*% bread(of_b) %*% at, r^2 - s2) / nrow(d)
over_bmi <- function(p) c(odds(p, 0:1, 22),
  odds(p, 0:1, p[["mean"]]) * exp((p[["B"]] + p[["A:B"]] * 0:1)^2 * p[["s2"]] / 2))
over_sex <- function(p) c(odds(p, 0, ends),
  plogis(-p[["logit"]]) * odds(p, 0, ends) + plogis(p[["logit"]]) * odds(p, 1, ends))
rows("attribution", "shares at age 60", c(
    delta(list(pAI_a = share), over_bmi, c(coef(fit), mean = sum(at * coef(of_b)), s2 = s2), joined(crossprod(moves))),
    delta(list(pAI_b = share), over_sex, c(coef(fit), logit = sum(at * coef(of_a))), joined(at %*% sandwich(of_a) %*% at))),
  b = bmi(), covariates = I("age"), model = "logistic", shares_at = list(age = 60))
write_cases("curve-cases.json")
