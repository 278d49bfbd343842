import { crossingPaths, monitoringTimes, type Problem } from "@highwater/estimators";
import { drawPage, type Block } from "../plot/page.js";
import { interruptSignal } from "../run/interrupt.js";
import { notifier } from "../run/notifier.js";
import { progressBar } from "../run/progress-bar.js";
import { fieldRows } from "./field-text.js";
import { subjectOf, type Finding, type Subject } from "./finding.js";
import { gridSection } from "./grid-section.js";
import { pathsSection } from "./paths-section.js";
import { pictureFault } from "./picture-fault.js";
import { replicasSection } from "./replicas-section.js";
import type { Allowance } from "./side-runs.js";
import { sizesSection, unwatched } from "./sizes-section.js";
import type { Trace } from "./trace.js";
import { writeText } from "./writable.js";

const PATHS = 4;
/** The most that one picture may take, and the same for a user who has pressed Ctrl-C. */
const PICTURE_SECONDS = 10;
const HURRIED_SECONDS = 0.5;

type Section = readonly [heading: string, draw: () => Promise<Block[]>];

function coordinateNames({ process }: Problem): readonly string[] | undefined {
  const law = process.over(1);
  return law.kind === "gaussian" ? law.coordinates?.names : undefined;
}

function sectionsOf(subject: Subject, trace: Trace, allowance: Allowance): Section[] {
  const { problem, estimate, continuous } = subject;
  const names = estimate.problem.process === "matrix" ? coordinateNames(problem) : undefined;
  const gridded = estimate.monitoring === "discrete" && !names;
  // An optimal grid takes long to find, so that is done once for all the pictures.
  let times: Promise<Float64Array> | undefined;
  const watched = async (): Promise<Float64Array | undefined> =>
    gridded ? (times ??= monitoringTimes(problem, allowance)) : undefined;
  const pinned = async (): Promise<Problem> =>
    problem.grid === "optimal"
      ? {
          ...problem,
          points: undefined,
          grid: undefined,
          times: await watched(),
          horizon: estimate.problem.horizon as number,
        }
      : problem;

  const paths = async (): Promise<Block[]> => {
    // The factor of a large matrix has to be found again, which takes about as long as it did in the run.
    const maxSeconds = allowance.maxSeconds * (names && names.length > 2048 ? 3 : 1);
    return pathsSection(
      subject,
      await crossingPaths(await pinned(), { ...allowance, maxSeconds, count: PATHS }),
      names,
    );
  };
  const replicas = async (): Promise<Block[]> => {
    const own = { problem: await pinned(), estimate };
    const blocks = await replicasSection(continuous ? "On the grid" : "The estimate", own, trace, allowance);
    if (!continuous) return blocks;
    const whole = {
      problem: { ...unwatched(problem), horizon: estimate.problem.horizon as number },
      estimate: continuous,
    };
    return [...blocks, ...(await replicasSection("In continuous time", whole, trace, allowance))];
  };
  const sections: (Section | false)[] = [
    ["Paths that cross", paths],
    !names && ["Where the grid points lie", async () => gridSection(subject, await watched())],
    ["Convergence over replicas", replicas],
    !names && ["Convergence over grid sizes", () => sizesSection(subject, allowance)],
  ];
  return sections.filter((section) => section !== false);
}

/** The page of `estimate`, `threshold` or `bias`. Ctrl-C skips the work that is left, and the page is still written. */
export async function writeProblemReport(path: string, finding: Finding, trace: Trace): Promise<void> {
  const { result } = finding;
  const subject = subjectOf(finding);
  const maxSeconds = result.stopReason === "interrupted" ? HURRIED_SECONDS : PICTURE_SECONDS;
  const sections = sectionsOf(subject, trace, { maxSeconds, signal: interruptSignal() });
  const blocks: Block[] = [
    { heading: "Answer" },
    { lines: subject.lines },
    ...result.warnings.map((warning) => ({ warning })),
    { heading: "Problem" },
    { rows: fieldRows(result.problem) },
  ];
  const bar = progressBar();
  for (const [index, [heading, draw]] of sections.entries()) {
    bar.show(index / sections.length, `Report: ${heading.toLowerCase()}`);
    blocks.push(
      { heading },
      ...(await draw()
        .finally(bar.clear)
        .catch((error: unknown) => [pictureFault(error)])),
    );
  }
  writeText(path, drawPage(subject.title + (result.converged ? "" : " (not converged)"), blocks, pictureFault));
  notifier()(`Report written to ${path}.`);
}
