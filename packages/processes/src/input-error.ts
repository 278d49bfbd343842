/** Bad input. The message names the field and, where there is one, the remedy. */
export class InputError extends RangeError {
  override readonly name = "InputError";
}
