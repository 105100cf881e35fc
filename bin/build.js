/**
 * Writes dist/, since Deno strips no types under node_modules. npm runs this before it packs, in a checkout
 * where nothing may be installed, so it uses no package. With --keep, a dist/ that exists stays.
 *
 * Only what Deno itself imports is translated. Each module keeps its source's `import.meta.url`, so whatever it
 * finds from there (clients, the console, templates) is shipped once, as it is.
 *
 * @module
 */
import { existsSync, rmSync } from "node:fs";
import { stripTypeScriptTypes } from "node:module";
import { join, posix } from "node:path";
import manifest from "../package.json" with { type: "json" };

const ROOT = join(import.meta.dirname, "..");
const RELATIVE_IMPORT = /(\bfrom |\bimport |\bimport\(\s*)"(\.\.?\/[^"]+)"/g;

const ENTRIES = Object.values(manifest.exports).flatMap(({ types }) => types ? posix.normalize(types) : []);

/** Grows as imports are found. */
const modules = new Set(ENTRIES);

function translate(path) {
  const folder = posix.dirname(path);
  const toSource = (file) => posix.relative(posix.join("dist", folder), file);
  const source = `new URL(${JSON.stringify(toSource(path))}, import.meta.url)`;
  const code = stripTypeScriptTypes(Deno.readTextFileSync(join(ROOT, path)), { mode: "transform" })
    .replace(RELATIVE_IMPORT, (_, before, specifier) => {
      const file = posix.join(folder, specifier);
      if (!manifest.files.includes(file.split("/")[0])) {
        throw new Error(`${path} imports ${file}, which is not among the "files" of package.json`);
      }
      if (!file.endsWith(".ts")) return `${before}"${toSource(file)}"`;
      modules.add(file);
      return `${before}"${specifier.replace(/ts$/, "js")}"`;
    })
    .replaceAll("import.meta.url", `${source}.href`)
    .replaceAll("import.meta.dirname", `__join(import.meta.dirname, ${JSON.stringify(toSource(folder))})`);
  return code.includes("__join(") ? `import { join as __join } from "node:path";\n${code}` : code;
}

// Built aside and then moved, so that a dist/ that exists is whole.
const [dist, aside] = [join(ROOT, "dist"), join(ROOT, `dist-${Deno.pid}`)];
try {
  for (const path of modules) {
    const target = join(aside, path.replace(/ts$/, "js"));
    Deno.mkdirSync(join(target, ".."), { recursive: true });
    Deno.writeTextFileSync(target, translate(path));
  }
  if (!Deno.args.includes("--keep")) rmSync(dist, { recursive: true, force: true });
  if (!existsSync(dist)) Deno.renameSync(aside, dist);
} finally {
  rmSync(aside, { recursive: true, force: true });
}
