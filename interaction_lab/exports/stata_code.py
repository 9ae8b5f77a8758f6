"""Stata code that fits the same model, and prints the measures with their delta intervals.

Stata's `reri` command does this for two yes/no exposures under the models that it knows. Any other
analysis is fitted by its own command, and `nlcom` then computes the measures: from the
coefficients, or from the averaged predictions that `margins` gives. The code follows Stata's
manuals, and has never been run.
"""

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import Command
from interaction_core.fits.answers import Dataset
from interaction_lab.exports.code_measures import RISK_SCORE, PrintedMeasure, printed_measures
from interaction_lab.exports.spreadsheets import DATA_FILE

RERI_COMMANDS = ("binreg", "logistic", "nbreg", "poisson", "stcox", "stintcox", "stintreg", "streg")
"""The estimation commands that `reri` can run."""
INTERVAL_CENSORED = {"stcox": "stintcox", "streg": "stintreg"}
MARGINS = "margins, at(A=0 B=0) at(A=1 B=0) at(A=0 B=1) at(A=1 B=1) post"


def stata_code(analysis: Analysis) -> str | None:
    """The code, or `None` if Stata's standard commands cannot fit this analysis."""
    data = analysis.fit.dataset()
    if data is None or data.knots or (command := _command(analysis, data)) is None:
        return None
    level = f"level({100 * analysis.settings.level:.12g})"
    lines, weight = _reading(data, command)
    options = [level, *_options(analysis, data, command)]
    if command.name in ("stcox", "streg"):  # these take their weights and times from stset
        entry = " enter(time entry)" if "entry" in data else ""
        lines.append(f"stset time{weight}, failure(y){entry}")
        weight = ""
    if command.name == "stcox" and "w" in data and analysis.settings.ties == "efron":
        lines.append("* Stata takes no weights with Efron's method for ties, so this uses")
        lines.append("* Breslow's. With tied times, the estimates differ a little from the page's.")
    outcome = [] if command.name.startswith("st") else ["y"]
    shared = [name for name in data.covariates if name not in data.varying]
    covariates = [f"i.{name}" if name in data.factors else name for name in shared]

    def fitting(name: str, *exposures: str) -> str:
        return f"{' '.join([name, *outcome, *exposures, *covariates])}{weight}, {' '.join(options)}"

    measures = printed_measures(analysis)
    from_ratios = [measure for measure in measures if not measure.standardised]
    standardised = [measure for measure in measures if measure.standardised]
    two_levels = not data.continuous and not {"A", "B"} & set(data.factors)
    if from_ratios and two_levels and command.name in RERI_COMMANDS:
        lines += ["* reri needs Stata 18 or later.", fitting(f"reri {command.name}", "A", "B")]
        from_ratios = []
    if from_ratios or standardised:
        if command.name == "binreg":  # reri asks for risk ratios itself, and binreg must be told
            options.append("rr")
        exposures = "##".join(f"c.{x}" if x in data.continuous else f"i.{x}" for x in "AB")
        if data.varying:
            varying = [f"i.{x}" if x in data.factors else f"c.{x}" for x in data.varying]
            exposures += f"##({' '.join(varying)})"
        if "score" in data:
            lines += [f"* {RISK_SCORE}", "* Stata omits one term, as the covariates determine it."]
        lines.append(fitting(command.name, exposures))
    if from_ratios:
        lines.append(_nlcom(from_ratios, _ratios(data), level))
    if standardised:
        lines += [MARGINS, _nlcom(standardised, [f"_b[{i}._at]" for i in range(1, 5)], level)]
    return "\n".join(lines) + "\n"


def _command(analysis: Analysis, data: Dataset) -> Command | None:
    """The model's own command, or the variant of it that the study's design needs."""
    command = analysis.model.stata
    if command is None or (analysis.model.linear_odds and data.continuous):
        return None
    if "units" in data or "imputation" in data:  # code that has never run is too risky here
        return None
    if "stratum" in data and command.name == "logistic":
        return Command("clogit", "group(stratum)")
    if "upper" not in data:
        return command
    name = INTERVAL_CENSORED.get(command.name)
    if name is None or "entry" in data or (name == "stintcox" and "w" in data):
        return None
    return Command(name, command.option)


def _reading(data: Dataset, command: Command) -> tuple[list[str], str]:
    """The lines that load the data, and the weight to give the command."""
    lines = [f'import delimited "{DATA_FILE}", case(preserve) asdouble clear']
    if data.inline:
        rows = zip(*data.columns.values(), strict=True)
        lines = [
            "clear",
            f"input double({' '.join(data.columns)})",
            *(" ".join(f"{value:.15g}" for value in row) for row in rows),
            "end",
        ]
    if "upper" in data:  # Stata marks an event before the first visit by a missing lower end
        lines.append("replace time = . if time == 0")
    weight = " [pweight = w]" if "w" in data else ""
    if "people" in data and (weight or command.name in ("stcox", "stintcox")):
        lines.append("expand people")  # a command takes one weight, and Efron's method none
    elif "people" in data:
        weight = " [fweight = people]"
    return lines, weight


def _options(analysis: Analysis, data: Dataset, command: Command) -> list[str]:
    options = [command.option] if command.option else []
    if command.name == "glm":
        options.append("irls")  # for errors from the expected information, as on the page
    if "cluster" in data:
        options.append("vce(cluster cluster)")
    elif analysis.settings.robust:
        options.append("vce(robust)")
    elif command.name == "poisson":  # on a 0/1 outcome, reri would make the errors robust
        options.append("vce(oim)")
    if command.name in ("poisson", "nbreg") and "time" in data:
        options.append("exposure(time)")
    if command.name in ("stcox", "stintcox", "streg", "stintreg") and "stratum" in data:
        options.append("strata(stratum)")
    if command.name == "stcox":
        options.append("breslow" if "w" in data else analysis.settings.ties)
    if "upper" in data:
        options.append("interval(time upper)")
    return options


def _ratios(data: Dataset) -> list[str]:
    """The ratio of each group to the group with neither exposure, from the coefficients."""
    a, b = (f"c.{name}" if name in data.continuous else f"1.{name}" for name in "AB")
    of_a, of_b = (f"_b[{term.removeprefix('c.')}]" for term in (a, b))
    product = f"_b[{b}#{a}]" if data.continuous == ("A",) else f"_b[{a}#{b}]"  # levels come first
    return ["1", f"exp({of_a})", f"exp({of_b})", f"exp({of_a} + {of_b} + {product})"]


def _nlcom(measures: list[PrintedMeasure], groups: list[str], level: str) -> str:
    neither, a_only, b_only, both = groups
    gap = f"{both} - {a_only} - {b_only} + {neither}"
    terms = []
    for key, _, divisor in measures:
        undivided = divisor is None or groups[divisor] == "1"
        terms.append(
            f"({key}: {gap})" if undivided else f"({key}: ({gap}) / {groups[divisor or 0]})"
        )
    return "nlcom " + " ///\n      ".join(terms) + f", {level}"
