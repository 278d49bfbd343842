// Empties a package's dist/, so that a deleted source file doesn't live on in the build.
import { rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
