export { eliminate, nextPivot, storePanel, takeColumn } from "./cholesky";
export { largestInRow, subtractPanel } from "./triangle";
