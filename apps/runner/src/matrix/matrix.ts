/** A square matrix as a file gave it, with the names of its coordinates if it had any. */
export type Matrix = Readonly<{ rows: readonly Float64Array[]; names?: readonly string[] }>;
