// The formulas from which a step can take its facts. Each mirrors the core, and has no interval.
import { gap, SCALES } from "../live/arithmetic.js";

/** @import {Settings} from "../live/types.js" */

/**
 * The four risks when some classes of sufficient cause are switched on, as in `World.of_causes`.
 * The log perils of the classes that can act in a group add up.
 * @param {Settings} settings
 * @param {[setting: string, a: number | null, b: number | null, risk: number][]} classes
 */
function causes(settings, classes) {
  const present = classes.filter(([setting]) => settings[setting]);
  const risks = [0, 1, 2, 3].map((corner) => {
    const [hasA, hasB] = [corner % 2, Math.floor(corner / 2)];
    const acting = present.filter(([, a, b]) => (a ?? hasA) === hasA && (b ?? hasB) === hasB);
    return SCALES.peril.from(acting.reduce((total, one) => total + SCALES.peril.to(one[3]), 0));
  });
  return { risks, shared: present.filter(([, a, b]) => a !== null && b !== null).length };
}

/**
 * The percentage of one exposure's effect that removing the other would prevent. With the other's
 * prevalence p, it is RERI × p / (the first one's own ratio − 1 + RERI × p).
 * @param {Settings} settings
 * @param {number[]} ratios The four groups' ratios. The gene is the first exposure.
 */
function removal({ gene, smoking }, ratios) {
  /** @type {(percent: number, ownRatio: number) => number} */
  const share = (percent, ownRatio) => {
    const excess = (gap(ratios, "probability") * percent) / 100;
    return (100 * excess) / (ownRatio - 1 + excess);
  };
  const [byGene, bySmoking] = [share(Number(gene), ratios[2]), share(Number(smoking), ratios[1])];
  return {
    gene_share: byGene,
    gene_rounded: Math.round(byGene),
    smoking_share: bySmoking,
    smoking_rounded: Math.round(bySmoking),
  };
}

/**
 * RERI for steps in age and BMI, as in `reri_of_steps`: `own` from the chosen start, and `origin`
 * from 0. `own_7` and `origin_7` are the same for a step of 7 years, and so on, for the curves.
 * @param {Settings} settings
 * @param {number[]} constants The coefficients for one year, one unit of BMI and their product, and
 *   then the longest step in age.
 */
function amounts(settings, [perYear, perUnit, product, longest]) {
  const [age, bmi, years, units] = ["age", "bmi", "age_step", "bmi_step"].map((name) =>
    Number(settings[name]),
  );
  /** @type {(step: number, fromAge: number, fromBmi: number) => number} */
  const reri = (step, fromAge, fromBmi) => {
    const a = (perYear + product * fromBmi) * step;
    const b = (perUnit + product * fromAge) * units;
    return gap([0, a, b, a + b + product * step * units].map(Math.exp), "probability");
  };
  /** @type {Record<string, number>} */
  const facts = { own: reri(years, age, bmi), origin: reri(years, 0, 0) };
  for (let step = 0; step <= longest; step++) {
    facts[`own_${step}`] = reri(step, age, bmi);
    facts[`origin_${step}`] = reri(step, 0, 0);
  }
  return { ...facts, age_end: age + years, bmi_end: bmi + units };
}

/** @type {Record<string, (settings: Settings, constants: any[]) => object>} */
export const FORMULAS = { causes, removal, amounts };
