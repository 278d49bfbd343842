type ArrayType = Float32ArrayConstructor | Float64ArrayConstructor | Int32ArrayConstructor;

export function requireInteger(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(`${name} must be an integer from ${least} to ${most}, got ${value}`);
}

export function requireArray(name: string, value: unknown, type: ArrayType, length: number): void {
  if (value instanceof type && value.length === length) return;
  throw new RangeError(`${name} must be a ${type.name} of length ${length}`);
}
