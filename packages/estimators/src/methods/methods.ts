import { crude } from "./crude.js";
import { exact } from "./exact.js";
import { guaranteed } from "./guaranteed.js";
import { integral } from "./integral.js";
import { line } from "./line.js";
import type { Method } from "./method.js";
import { quadrature } from "./quadrature.js";
import { tilted } from "./tilted.js";
import { union } from "./union.js";

/** Every method. These modules load at start-up, so each imports its heavy parts inside `estimate`. */
// prettier-ignore
export const METHODS: readonly Method[] = [
  exact,
  integral,
  quadrature,
  tilted,
  line,
  union,
  crude,
  guaranteed,
];
