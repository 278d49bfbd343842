import type { ProblemRecord } from "@highwater/formats/problem/record";
import { toProblem, type AnyProblem } from "@highwater/formats/problem/to-problem";
import type { ReadFile } from "@highwater/formats/table/input-file";
import { RecentFiles } from "./recent-files.js";

export function diskReader(files = new RecentFiles()): ReadFile {
  return async ({ field, path, part, read, sizeOf }) => {
    const { diskFile } = await import("./disk-file.js");
    return files.read(JSON.stringify([field, path, part]), () => read(diskFile(path)), sizeOf);
  };
}

/** The library's problem, with its files read from the disk. Problems that share `files` read each once. */
export function loadProblem(record: ProblemRecord, files = new RecentFiles()): Promise<AnyProblem> {
  return toProblem(
    record,
    async (path) => {
      const { readMatrix } = await import("./read-matrix.js");
      return files.read(
        `matrix ${path}`,
        () => readMatrix(path),
        ({ rows }) => rows.length ** 2,
      );
    },
    diskReader(files),
  );
}
