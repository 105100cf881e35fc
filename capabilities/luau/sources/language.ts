import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { readInside } from "../../../kernel/apartment/bundler.ts";
import type { Manifest } from "../../../kernel/manifest_schema.ts";
import type { Language, PluginSource } from "../../../kernel/sources.ts";
import { stampOf } from "../../../kernel/stamp.ts";
import { withEmbedded } from "./embedded.ts";
import { MODEL, Reading, SCRIPT } from "./files.ts";
import { nameFor } from "./names.ts";
import { FAVICON, type Program, programBundler, programOf, withProgram } from "./program.ts";

/** What makes a folder a Luau plugin when no manifest says, in the order in which they are looked for. */
const MAINS = ["main", "main.server", "init.server", "src/init.server", "init.plugin", "src/init.plugin"]
  .flatMap((name) => [`${name}.luau`, `${name}.lua`]);

const isLuau = (path: string) => SCRIPT.test(path) || MODEL.test(path);
const mainIn = (folder: string) => MAINS.find((name) => existsSync(join(folder, name)));

/** Reads programs from `folder`, and knows whether the last is out of date. */
function programReader(folder: string) {
  const stamps = new Map<string, string | undefined>();
  const bundle = programBundler();
  let last: Manifest | undefined;
  return {
    async read(given: Manifest, isWritten: boolean, read: (reading: Reading) => Promise<Program>) {
      stamps.clear();
      const program = await read(new Reading(folder, (path) => stamps.set(path, stampOf(path))));
      return last = withProgram(given, program, isWritten);
    },
    forget: () => void (stamps.clear(), last = undefined),
    bundle: (manifest: Manifest) => bundle(manifest, last),
    isStale: () => stamps.entries().some(([path, stamp]) => stampOf(path) !== stamp),
  };
}

/** A file, or a folder with `main`, that has no manifest. */
function unwrittenSource(path: string, main: string | undefined): PluginSource {
  const folder = main === undefined ? dirname(path) : path;
  const title = main === undefined ? basename(path).replace(SCRIPT, "").replace(MODEL, "") : basename(path);
  const reader = programReader(folder);
  return {
    ...main === undefined ? { origin: `file:${path}`, file: path } : { origin: `folder:${path}`, folder },
    type: "Local",
    label: nameFor(title),
    async manifest(schema) {
      const entry = main === undefined ? basename(path) : mainIn(folder) ?? main;
      const given = await schema.parseAsync({
        name: nameFor(title),
        title: title.slice(0, 200),
        main: entry,
      });
      return reader.read(
        given,
        false,
        (reading) => main === undefined ? reading.file(path) : reading.folder(entry),
      );
    },
    bundle: reader.bundle,
    readFile: (file, maxBytes) => readInside(folder, resolve(folder, file), maxBytes),
    isStale: reader.isStale,
  };
}

/** Luau's forms on disk: a script, a model, or a folder whose `main` is one of those. */
export const luau: Language = {
  sourceAt(path, isFolder) {
    const main = isFolder ? mainIn(path) : undefined;
    const isPlugin = isFolder ? main !== undefined : isLuau(path) && !FAVICON.test(basename(path));
    const source = isPlugin ? unwrittenSource(Deno.realPathSync(path), main) : undefined;
    return source?.file !== undefined && MODEL.test(source.file) ? withEmbedded(source) : source;
  },

  adopt(source) {
    const folder = source.folder!;
    const reader = programReader(folder);
    let isOurs = false;
    return {
      ...source,
      async manifest(schema) {
        reader.forget();
        const given = await source.manifest(schema);
        const isUnset = given.main === "main.ts" && !existsSync(join(folder, given.main));
        const main = isUnset && mainIn(folder) || given.main;
        isOurs = isLuau(main);
        return isOurs
          ? await reader.read({ ...given, main }, true, (reading) => reading.folder(main))
          : given;
      },
      bundle: (manifest) => programOf(manifest) || isOurs ? reader.bundle(manifest) : source.bundle(manifest),
      isStale: () => source.isStale!() || reader.isStale(),
    };
  },
};
