import fc from "fast-check";
import { expect, test } from "vitest";
import { compileCoefficient } from "../../src/formula/compile.js";
import { readFields, toRecord } from "../../src/problem/record.js";

const record = (fields: object) => toRecord(readFields(Object.entries(fields)));

function compiled(text: string) {
  const coefficient = compileCoefficient("drift", text);
  if (typeof coefficient === "number") throw new Error(`${text} is constant`);
  return coefficient;
}

test("a coefficient is kept as a formula only if it has a variable", () => {
  expect(record({ process: "diffusion", drift: "1 - x", sigma: "sqrt(4)" })).toMatchObject({
    drift: "1 - x",
    sigma: 2,
  });
  expect([compiled("sqrt(x)").steady, compiled("x*tan(t)").steady]).toEqual([true, false]);
});

test.each<[object, RegExp]>([
  [{ process: "bm", drift: "-x" }, /drift may use only t.*diffusion/],
  [{ process: "fbm", hurst: 0.3, sigma: "1 + t" }, /sigma must be a number for the process fbm/],
  [{ process: "fbm", hurst: 0.3, floor: 0 }, /floor does not apply to the process fbm, because.*horizon inf/],
  [{ process: "bridge", ceiling: 0 }, /ceiling does not apply.*pinned/],
])("%j is refused", (fields, message) => expect(() => record(fields)).toThrow(message));

test("bounds hold over boxes and along lines", () => {
  const formulas = ["x*t - x^3", "exp(-(x - t)^2)", "x < t ? sin(x*t) : t - x", "abs(x)*cos(t)/(1 + x^2)"].map(
    compiled,
  );
  const number = fc.double({ min: -3, max: 3, noNaN: true });
  const [width, share] = [fc.constantFrom(0, 1e-3, 1), fc.double({ min: 0, max: 1, noNaN: true })];
  const property = fc.property(
    fc.constantFrom(...formulas),
    number,
    number,
    width,
    width,
    share,
    share,
    (f, x, t, dx, dt, u, v) => {
      const [least, most] = f.bounds!(x, x + dx, t, t + dt);
      const value = f(x + u * dx, t + v * dt);
      return value >= least - 1e-12 && value <= most + 1e-12;
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
