import { readMatrixFile } from "@highwater/formats/matrix/read-matrix-file";
import type { FieldName } from "@highwater/formats/problem/fields";
import { toProblem, type AnyProblem } from "@highwater/formats/problem/to-problem";
import type { InputFile } from "@highwater/formats/table/input-file";
import { InputError } from "@highwater/processes";
import type { Contents } from "../problem/draft.js";
import type { Job } from "./messages.js";

/** Fewer reads, against the memory of each chunk's text. */
const CHUNK_BYTES = 2 ** 20;

/** A fault in the contents of a field's file. */
export class FileFault extends InputError {
  constructor(
    readonly field: FieldName,
    message: string,
  ) {
    super(message);
  }
}

function inputFile(field: FieldName, contents: Contents): InputFile {
  const blob = typeof contents === "string" ? new Blob([contents]) : contents;
  return {
    *chunks(limit) {
      if (blob.size > limit.bytes) throw new InputError(limit.name);
      for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
        yield new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(start, start + CHUNK_BYTES)));
      }
    },
    explain(error) {
      if (error instanceof DOMException) return new FileFault(field, "the file has changed or moved; choose it again");
      return error instanceof InputError ? new FileFault(field, error.message) : error;
    },
  };
}

/** The library's problem, with its files read as the command would read it. */
export function loadProblem({ record, contents }: Job): Promise<AnyProblem> {
  return toProblem(
    record,
    () => readMatrixFile(inputFile("matrix", contents.matrix!)),
    ({ field, read }) => read(inputFile(field as FieldName, contents[field as FieldName] ?? "")),
  );
}
