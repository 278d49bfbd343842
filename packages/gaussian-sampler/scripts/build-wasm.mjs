// Compiles each assembly/<name>/index.ts to WebAssembly, and writes it as base64 to src/generated/<name>.ts.
// A string needs no loader, so it reaches Node, workers and any bundler alike.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// Relaxed SIMD stays off: its results depend on the processor. The host gives the memory (src/wasm/instantiate.ts),
// and keeps clear of its first page, to which static data is confined.
const FLAGS = "-O3 --runtime stub --enable simd --noAssert --use abort= --importMemory --lowMemoryLimit 65536";
// Warning 201 is about 64-bit addresses, which are not used.
const QUIET = ["--disableWarning", "201"];

async function compile(name) {
  let binary;
  const args = [`assembly/${name}/index.ts`, "--outFile", `${name}.wasm`, ...FLAGS.split(" "), ...QUIET];
  const { error, stderr } = await asc.main(args, { writeFile: (_path, contents) => void (binary = contents) });
  process.stderr.write(stderr.toString());
  if (error) throw error;
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(
    `src/generated/${name}.ts`,
    `// Built from assembly/${name}.\nexport const code: string = "${base64}";\n`,
  );
}

rmSync("src/generated", { recursive: true, force: true });
mkdirSync("src/generated");
for (const name of readdirSync("assembly")) {
  if (existsSync(`assembly/${name}/index.ts`)) await compile(name);
}
