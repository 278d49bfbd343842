export { brownianGrid, equidistantGrid, thresholdDependentGrid } from "./closed-forms.js";
export { equiprobableGrid } from "./equiprobable-grid.js";
export { gradedGrid, nestedGrids, type GradingOptions, type NestedGrids } from "./graded-grid.js";
export type { LogTail } from "./options.js";
