import { basename, join, resolve } from "node:path";
import type { z } from "zod";
import { bundlePlugin, readInside } from "./apartment/bundler.ts";
import { BOUNDS } from "./bounds.ts";
import { InputError, messageOf } from "./errors.ts";
import { MANIFEST_FILE, parseManifest } from "./manifest.ts";
import type { Manifest } from "./manifest_schema.ts";
import { decodeText } from "./text.ts";

/** Where a plugin's manifest and code come from. */
export interface PluginSource {
  /** Tells it apart from any namesake. Consent and settings are bound to this. */
  readonly origin: string;
  /** `Local` for a folder. */
  readonly type: "Local";
  /** What to call it when its manifest gives no name. */
  readonly label: string;
  /** Reads the manifest afresh. */
  manifest(schema: z.ZodType<Manifest>): Promise<Manifest>;
  /** Makes one module of its code. */
  bundle(manifest: Manifest): Promise<string>;
}

function folderSource(folder: string, manifestName: string): PluginSource {
  return {
    origin: `folder:${folder}`,
    type: "Local",
    label: basename(folder),
    async manifest(schema) {
      let text: string;
      try {
        text = decodeText(await readInside(folder, join(folder, manifestName), BOUNDS.manifestBytes));
      } catch (error) {
        const cause = error instanceof Deno.errors.NotFound ? "there is no such file" : messageOf(error);
        throw new InputError(`${MANIFEST_FILE}: ${cause}`);
      }
      return parseManifest(text, schema);
    },
    bundle: ({ main }) => bundlePlugin(folder, main),
  };
}

/** The names in a folder, sorted; none if it is no folder or cannot be read. */
function namesIn(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  } catch {
    return [];
  }
}

function sourceAt(folder: string): PluginSource[] {
  const names = namesIn(folder).filter((name) => name.toLowerCase() === MANIFEST_FILE);
  // In sorted order, the name in lower case comes last.
  return names.length > 0 ? [folderSource(Deno.realPathSync(folder), names.at(-1)!)] : [];
}

/** The plugins in `path`, which is one plugin's folder or a folder of plugins. */
export function findPlugins(path: string): PluginSource[] {
  const folder = resolve(path);
  const refuse = (cause: string) =>
    new InputError(`Cannot read plugins from ${JSON.stringify(path)}: ${cause}`);
  let info: Deno.FileInfo;
  try {
    info = Deno.statSync(folder);
  } catch (error) {
    throw refuse(error instanceof Deno.errors.NotFound ? "there is no such folder" : messageOf(error));
  }
  if (!info.isDirectory) throw refuse("it is a file; name the folder that holds plugin.jsonc");
  const own = sourceAt(folder);
  if (own.length > 0) return own;
  const names = namesIn(folder).filter((name) => !name.startsWith("."));
  const found = names.flatMap((name) => sourceAt(join(folder, name)));
  const lookalike = names.find((name) => /^plugin\.json|^main\.ts$/i.test(name));
  if (found.length === 0 && lookalike) throw refuse(`it has ${lookalike} but no ${MANIFEST_FILE}`);
  return found;
}
