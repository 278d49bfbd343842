import type { FieldName } from "@highwater/formats/problem/fields";
import type { Fields } from "@highwater/formats/problem/record";
import { listFileOf } from "@highwater/formats/problem/values";
import { diskReader } from "./load-problem.js";
import { notifier } from "./notifier.js";

/** The fields, with each @FILE read. Problems that share a `reader` read each file once. */
export async function withLists(fields: Fields, reader = diskReader()): Promise<Fields> {
  if (Object.entries(fields).every(([name, value]) => listFileOf(name as FieldName, value) === undefined))
    return fields;
  const { withListsRead } = await import("@highwater/formats/problem/list-files");
  return withListsRead(fields, reader, (warning) => notifier()(`warning: ${warning}`));
}
