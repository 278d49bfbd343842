// Finds and starts Chromium for the tests that need a real browser.
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

/** Chromium would otherwise call home at every start. */
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of the browser on PATH, or undefined. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

/**
 * For `test.skipIf`: true, after a notice, where there is no browser. With CI=true it is never true, so that the test
 * runs and `launchChromium` fails it.
 */
export function skipsBrowser(what) {
  if (process.env.CI === "true" || findChromium()) return false;
  // The test runner hides what a skipped file logs to the console.
  process.stderr.write(`\nSKIPPED: ${what}, because there is no chromium on PATH.\n`);
  return true;
}

/** A headless Playwright browser, which the caller closes. */
export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath)
    throw new Error("there is no chromium on PATH, and with CI=true browser tests may not be skipped");
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: QUIET });
}
