import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MAX_CODE_ROWS } from "../../problem/library-code.js";
import { hashOf, isInline } from "../../problem/link.js";
import { shellCommand } from "../../problem/shell-command.js";
import type { RunState } from "../../run/run-state.js";

/** A page that is served without https has no clipboard object, but may still answer its own copy event. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const onCopy = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", onCopy);
    const done = document.execCommand("copy");
    document.removeEventListener("copy", onCopy);
    return done;
  }
}

function download(result: object): void {
  const href = URL.createObjectURL(new Blob([`${JSON.stringify(result, null, 2)}\n`], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: "result.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The problem that was run, as a link, a command and a program, and its result as a file. */
export function TakeAway({ run: { draft, record, code, answer } }: Readonly<{ run: RunState }>): JSX.Element {
  const texts = {
    link: location.href.split("#")[0] + hashOf(draft),
    command: shellCommand(draft, record),
    "library code": code,
  };
  const [last, setLast] = useState<Readonly<{ record: object; outcome: string }>>();
  async function onCopy(what: string, text: string): Promise<void> {
    setLast({ record, outcome: (await copy(text)) ? `Copied the ${what}.` : "The browser would not copy it." });
  }
  const file = (["matrix", "spectrum"] as const).find((name) => record[name] && !isInline(draft.contents[name]));
  return (
    <>
      <div class="buttons">
        {Object.entries(texts).map(([what, text]) => (
          <button key={what} type="button" disabled={!text} onClick={() => onCopy(what, text!)}>
            Copy {what}
          </button>
        ))}
        <button type="button" disabled={!answer} onClick={() => download(answer!.result)}>
          Download result
        </button>
        <span class="aside" aria-live="polite">
          {last?.record === record && last.outcome}
        </span>
      </div>
      {file && (
        <p class="aside">
          The link and the command name the {file} file, but don't hold it. Send it with the link, and run the command
          in its folder.
          {answer && !code && ` Library code is written for up to ${MAX_CODE_ROWS} rows, and for no uncertain field.`}
        </p>
      )}
    </>
  );
}
