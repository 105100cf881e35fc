import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { readInside } from "../../../kernel/apartment/bundler.ts";
import { BOUNDS } from "../../../kernel/bounds.ts";
import { InputError, messageOf } from "../../../kernel/errors.ts";
import { MANIFEST_FILE, parseManifest } from "../../../kernel/manifest.ts";
import type { Manifest } from "../../../kernel/manifest_schema.ts";
import type { Language, PluginSource } from "../../../kernel/sources.ts";
import { stampOf } from "../../../kernel/stamp.ts";
import { decodeText } from "../../../kernel/text.ts";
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

/** Where the manifest of a plugin on disk is, or would be: for `Tool.rbxm`, in `Tool.plugin.jsonc` beside it. */
export function manifestPathOf({ file, folder }: Pick<PluginSource, "file" | "folder">): string | undefined {
  if (file === undefined) return folder && join(folder, MANIFEST_FILE);
  return `${file.replace(SCRIPT, "").replace(MODEL, "")}.${MANIFEST_FILE}`;
}

/** A file, or a folder with `main` that had no manifest when it was found. One that is written later counts. */
function unwrittenSource(path: string, main: string | undefined): PluginSource {
  const folder = main === undefined ? dirname(path) : path;
  const title = main === undefined ? basename(path).replace(SCRIPT, "").replace(MODEL, "") : basename(path);
  const reader = programReader(folder);
  const place = main === undefined
    ? { origin: `file:${path}`, file: path }
    : { origin: `folder:${path}`, folder };
  const manifestPath = manifestPathOf(place)!;
  let stamp: string | undefined;
  return {
    ...place,
    type: "Local",
    label: nameFor(title),
    async manifest(schema) {
      const entry = main === undefined ? basename(path) : mainIn(folder) ?? main;
      const defaults = { name: nameFor(title), title: title.slice(0, 200), main: entry };
      const isWritten = (stamp = stampOf(manifestPath)) !== undefined;
      let given: Manifest;
      try {
        const text = isWritten
          ? decodeText(await readInside(folder, manifestPath, BOUNDS.manifestBytes))
          : "{}";
        given = parseManifest(text, schema, defaults);
      } catch (error) {
        throw new InputError(
          `${basename(manifestPath)}:${
            messageOf(error).replace(`${MANIFEST_FILE}:`, "").replace(/^\D/, " $&")
          }`,
        );
      }
      return reader.read(
        given,
        isWritten,
        (reading) => main === undefined ? reading.file(path) : reading.folder(given.main),
      );
    },
    bundle: reader.bundle,
    readFile: (file, maxBytes) => readInside(folder, resolve(folder, file), maxBytes),
    isStale: () => reader.isStale() || stampOf(manifestPath) !== stamp,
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
