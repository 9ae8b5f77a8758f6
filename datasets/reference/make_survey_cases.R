# Writes survey-cases.json: complex surveys and multiple imputations.
# Run from this folder: Rscript make_survey_cases.R
source("reference.R")
suppressMessages({library(survey); library(mitools)})
TERMS <- c("A", "B", "A:B")
rows <- function(name, package, data, expect, ...) case("designs", name,
  paste0(R.version.string, ", ", package, " ", packageVersion(package)), "analyze",
  list(..., interval = "delta"), expect, data = data)
# The product term with its t interval, which tests the degrees of freedom too.
product <- function(b, se, df) list(product = list(estimate = c(b, 0.002 * se),
  lower = c(b - qt(0.975, df) * se, 0.005 * se), p_value = c(2 * pt(-abs(b / se), df), 0.001)))
ratio_rows <- function(b, V, df) c(product(b[["A:B"]], sqrt(V["A:B", "A:B"]), df),
  estimates(ON_RATIOS[c("RERI", "AP")], product_corners, b[TERMS], V[TERMS, TERMS]))

s <- transform(read.csv("../nhanes.csv"), A = female, B = over_59)
design <- svydesign(~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTMEC2YR, nest = TRUE, data = s)
surveyed <- function(name, expect, model, covariates = I("race"), ...) rows(paste("NHANES 2009-10,", name), "survey",
  "nhanes.csv", expect, outcome = "high_cholesterol", a = "female", b = "over_59",
  covariates = covariates, model = model, weights = "WTMEC2YR", cluster = "SDMVPSU",
  survey_strata = "SDMVSTRA", ...)
fit_to <- function(design, family, formula = high_cholesterol ~ A * B + race)
  svyglm(formula, design, family = family, control = tight)
of_fit <- function(fit) ratio_rows(coef(fit), vcov(fit), degf(fit$survey.design))
surveyed("logistic", of_fit(fit_to(design, quasibinomial)), "logistic")
surveyed("adults only", of_fit(fit_to(subset(design, adult == 1), quasibinomial)), "logistic", subset = "adult")
surveyed("modified Poisson", of_fit(fit_to(design, quasipoisson)), "modified-poisson")
separate <- fit_to(design, quasibinomial, high_cholesterol ~ A * B * race)
used <- s[!is.na(s$high_cholesterol), ]
risks <- standardised(predictors(separate, used, 0:1, 0:1), plogis, used$WTMEC2YR)
surveyed("standardised", estimates(c(MAIN, AT_CORNERS), risks, coef(separate), vcov(separate)),
  "standardised", covariate_effects = "separate")
means <- svyby(~high_cholesterol, ~A + B, subset(design, adult == 1 & !is.na(high_cholesterol)),
  svymean, covmat = TRUE)
surveyed("adults' crude risks", estimates(c(MAIN, AT_CORNERS), identity, coef(means), vcov(means)),
  "linear-binomial", covariates = list(), subset = "adult")

stacked <- transform(read.csv("../nhefs-imputed.csv"), A = male, B = heavy)
copies <- split(stacked, stacked$.imp)[-1]
imputed <- function(name, expect, model, ...) rows(paste("NHEFS, five imputations,", name), "mitools",
  "nhefs-imputed.csv", expect, outcome = "died", a = "male", b = "heavy", covariates = I("age"),
  model = model, imputation = ".imp", ...)
fits <- lapply(copies, function(d) glm(died ~ A * B + age, binomial, d, control = tight))
pooled <- MIcombine(fits, df.complete = fits[[1]]$df.residual)
imputed("logistic", ratio_rows(coef(pooled), vcov(pooled), pooled$df[["A:B"]]), "logistic")
fits <- lapply(copies, function(d) glm(died ~ A * B * age, binomial, d, control = tight))
each <- Map(function(fit, d) {
  risk <- standardised(predictors(fit, d, 0:1, 0:1), plogis)
  J <- gradient(risk, coef(fit), sqrt(diag(vcov(fit))) * 1e-4)
  list(risk(coef(fit)), J %*% vcov(fit) %*% t(J)) }, fits, copies)
pooled <- MIcombine(lapply(each, `[[`, 1), lapply(each, `[[`, 2))
imputed("standardised", estimates(c(MAIN, AT_CORNERS), identity, coef(pooled), vcov(pooled)),
  "standardised", covariate_effects = "separate")
write_cases("survey-cases.json")
