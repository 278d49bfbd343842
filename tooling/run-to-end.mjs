// Runs a program for a test, without blocking the test runner.
import { spawn } from "node:child_process";
import { once } from "node:events";

/** Resolves with the exit code and all output. `onStart` receives the child, for a test that signals it. */
export async function runToEnd(command, args, { onStart, ...options } = {}) {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const [[status, signal]] = await Promise.all([once(child, "close"), onStart?.(child)]);
  return { status: status ?? signal, ...output };
}
