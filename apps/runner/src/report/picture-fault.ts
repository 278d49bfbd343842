import { messageOf } from "../message-of.js";
import type { Block } from "../plot/page.js";
import { notifier } from "../run/notifier.js";

/** A picture that fails is told of, on standard error and in its place. The rest of the page is still written. */
export function pictureFault(error: unknown): Block {
  notifier()(`warning: a picture was left out of the report: ${messageOf(error)}`);
  return { warning: `This picture could not be drawn: ${messageOf(error)}` };
}
