import { Draw } from "./draw.js";
import { clocks, markovLine, rescaled, squareRoots, steps, waves, windows } from "./families/barriers.js";
import { baselineBlocks, blocks } from "./families/blocks.js";
import { polygons, smallBoxes, studentBlocks, studentBoxes, tightBoxes, vectorSides } from "./families/boxes.js";
import { certain } from "./families/certain.js";
import { itoEndless, itoFloors, itoLines, itoLooks, itoStrips, squareRootRates } from "./families/diffusions.js";
import { dips, markovDips } from "./families/dips.js";
import { alwaysValid, endlessLines, endlessWalks, ruin } from "./families/endless.js";
import { cosine, fractional, pieces, slepian, smooth } from "./families/kernels.js";
import {
  changingLimits,
  lateLines,
  noisyFormulas,
  slowBarriers,
  smallSteps,
  steepLines,
} from "./families/late-barriers.js";
import { highFractional, roughPieces, roughQueues } from "./families/high-barriers.js";
import { longGrids, longMemory, longPeriodic, longRough } from "./families/long-horizons.js";
import { cancelledRoots, forgottenPast, observedEnds } from "./families/observed.js";
import { refined, roughFractional } from "./families/rough-paths.js";
import { passageCurves, stripSides, stripStays, toneSides } from "./families/sides.js";
import { longSmooth, periodic, seas, toneBarriers } from "./families/smooth-paths.js";
import { ladders, lateLooks, nearStarts, setbacks, twoSidedRuin } from "./families/survivors.js";
import { clusteredJumps, clusteredTimes, evenGrids } from "./families/times.js";
import { fastCycle, fastNoise, roughStretch } from "./families/two-scales.js";
import { fewReplicas, thresholds } from "./families/variants.js";
import {
  ballotRuin,
  exponentialCharts,
  exponentialRises,
  kendallTimes,
  latticeWalks,
  oneWayJumps,
  symmetricWalks,
} from "./families/walks.js";
import type { Family, Twin } from "./twin.js";

export const FAMILIES: readonly Family[] = [
  ...[clocks, rescaled, waves, steps, windows, squareRoots, markovLine, dips, markovDips],
  ...[smooth, cosine, slepian, fractional, pieces, fastNoise, fastCycle, roughStretch],
  ...[refined, roughFractional, longSmooth, periodic, seas, toneBarriers],
  ...[highFractional, roughQueues, roughPieces],
  ...[longRough, longPeriodic, longMemory, longGrids],
  ...[clusteredTimes, evenGrids, clusteredJumps, blocks, baselineBlocks, certain, fewReplicas, thresholds],
  ...[smallBoxes, tightBoxes, studentBoxes, studentBlocks, polygons, vectorSides],
  ...[stripSides, stripStays, toneSides, passageCurves, endlessLines, alwaysValid, ruin, endlessWalks],
  ...[setbacks, twoSidedRuin, ladders, nearStarts, lateLooks],
  ...[forgottenPast, observedEnds, cancelledRoots],
  ...[lateLines, changingLimits, smallSteps, steepLines, noisyFormulas, slowBarriers],
  ...[itoLines, itoStrips, itoFloors, itoLooks, itoEndless, squareRootRates],
  ...[symmetricWalks, exponentialRises, latticeWalks, exponentialCharts, oneWayJumps, kendallTimes, ballotRuin],
];

export function familyNamed(name: string): Family {
  const family = FAMILIES.find((candidate) => candidate.name === name);
  if (!family) throw new Error(`unknown family ${name}; choose from ${FAMILIES.map(({ name }) => name).join(", ")}`);
  return family;
}

/** The seed also seeds the run on trial. */
export async function drawTwin(family: Family, seed: number): Promise<Twin> {
  const twin = await family.draw(new Draw(family.name, seed));
  return { ...twin, record: { ...twin.record, seed } };
}
