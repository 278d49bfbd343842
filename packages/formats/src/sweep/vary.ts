import { InputError } from "@highwater/processes";
import { FIELDS } from "../problem/fields.js";
import { flattened, parameterIn, parametersOf, readOpenValue, readParameter } from "../problem/parameters.js";
import { fieldNamed, findField, type Fields } from "../problem/record.js";
import { type Source, splitAtCommas } from "../problem/values.js";
import { plainSigns } from "../text/numbers.js";
import { quoted } from "../text/printable.js";
import { rangeOf } from "./decimal-range.js";
import { MAX_PROBLEMS, tooManyProblems } from "./entry.js";

const FORMS = "it must be FIELD=FROM:TO:STEP or FIELD=a,b,c";

/** Whether a name that is no field is meant as a parameter. Otherwise it is a slip, and gets a suggestion. */
type IsParameter = (name: string) => boolean;

function readAxis(text: string, source: Source | undefined, isParameter: IsParameter): Fields[] {
  const equals = text.indexOf("=");
  if (equals < 1) throw new InputError(FORMS);
  const key = text.slice(0, equals).trim();
  const parameter = parameterIn(key) ?? (!findField(key) && isParameter(key) ? key : undefined);
  const field = parameter ? "let" : fieldNamed(key);
  if (field === "let" && !parameter) throw new InputError("name the parameter, as in --vary k=1:5:1");
  const values: Fields[] = [];
  for (const item of splitAtCommas(text.slice(equals + 1))) {
    // A colon is also part of a path, and of a formula's condition ? a : b.
    const parts = FIELDS[field].kind === "path" || item.includes("?") ? [item] : plainSigns(item).split(":");
    if (parts.length !== 1 && parts.length !== 3) throw new InputError(FORMS);
    for (const raw of parts.length === 3 ? rangeOf([parts[0], parts[1], parts[2]]) : [item]) {
      const value = parameter ? { [parameter]: readParameter(parameter, raw) } : readOpenValue(field, raw, source);
      if (values.push({ [field]: value }) > MAX_PROBLEMS) throw tooManyProblems();
    }
  }
  return values;
}

function joined(a: Fields, b: Fields): Fields {
  return { ...a, ...b, ...(a.let && { let: { ...parametersOf(a), ...parametersOf(b) } }) };
}

/** Every combination of the values of the `--vary` flags. The last flag changes fastest. */
export function combinations(
  flags: readonly string[],
  source?: Source,
  isParameter: IsParameter = () => false,
): Fields[] {
  let product: Fields[] = [{}];
  for (const flag of flags) {
    try {
      const values = readAxis(flag, source, isParameter);
      const [name] = Object.keys(flattened(values[0]));
      if (name in flattened(product[0])) throw new InputError(`${name} is varied twice`);
      if (product.length * values.length > MAX_PROBLEMS) throw tooManyProblems();
      product = product.flatMap((fields) => values.map((value) => joined(fields, value)));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--vary ${quoted(flag)}: ${error.message}`) : error;
    }
  }
  return product;
}
