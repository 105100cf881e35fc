import { basename, join, resolve } from "node:path";
import { cachedBundler } from "./apartment/bundle_cache.ts";
import { readInside } from "./apartment/bundler.ts";
import type { Approval } from "./approvals.ts";
import { BOUNDS } from "./bounds.ts";
import type { Schema } from "./contract.ts";
import { InputError, messageOf } from "./errors.ts";
import { MANIFEST_FILE, parseManifest } from "./manifest.ts";
import type { Manifest } from "./manifest_schema.ts";
import { stampOf } from "./stamp.ts";
import { decodeText } from "./text.ts";

/** `Standard` is installed from a store, `BuiltIn` ships with the application, and `Local` is the user's own. */
export type PluginType = "Standard" | "BuiltIn" | "Local";

/** Where a plugin's manifest and code come from. */
export interface PluginSource {
  /** Tells it apart from any namesake. Consent and settings are bound to this. */
  readonly origin: string;
  /** What kind of plugin it is. A `BuiltIn` one is granted what it asks for. */
  readonly type: PluginType;
  /** Its number in a store, if it came from one. */
  readonly id?: number;
  /** What to call it when its manifest gives no name. */
  readonly label: string;
  /** Its folder's real path, if it has one. */
  readonly folder?: string;
  /** Its file's real path, if it is one file among others. */
  readonly file?: string;
  /** Reads the manifest afresh. */
  manifest(schema: Schema<Manifest>): Promise<Manifest>;
  /** Makes one module of the code that goes with `manifest`. */
  bundle(manifest: Manifest): Promise<string>;
  /** Reads one of its files, such as an icon. */
  readFile?(path: string, maxBytes: number): Promise<Uint8Array>;
  /** Whether anything that it last read has changed since. */
  isStale?(): boolean;
  /** Whether it has been switched off where it lives. */
  isDisabled?(): boolean;
  /** Another version of it that asks for more, and is held back until the user has decided. */
  readonly update?: HeldUpdate;
}

/** A version that waits for approval while the present one runs on. */
export interface HeldUpdate {
  /** What it asks for. */
  readonly manifest: Manifest;
  /** Takes the user's approval, or without one their refusal. Resolves when the plugin has followed. */
  answer(approval?: Approval): Promise<unknown>;
}

/** Lets a service's own kinds of file be plugins. The kernel sees only the JavaScript that they bundle to. */
export interface Language {
  /** The plugin that a file is, or a folder with no manifest, if it is in this language. */
  sourceAt(path: string, isFolder: boolean): PluginSource | undefined;
  /** Wraps the source of a folder with a manifest, to take over when its `main` is in this language. */
  adopt(source: PluginSource): PluginSource;
}

function folderSource(folder: string, manifestName: string): PluginSource {
  const stamps = new Map<string, string | undefined>();
  const note = (path: string) => stamps.set(path, stampOf(path));
  const bundle = cachedBundler(folder);
  let isBroken = false;
  return {
    origin: `folder:${folder}`,
    type: "Local",
    label: basename(folder),
    folder,
    async manifest(schema) {
      const path = join(folder, manifestName);
      stamps.clear();
      note(path);
      isBroken = false;
      let text: string;
      try {
        text = decodeText(await readInside(folder, path, BOUNDS.manifestBytes));
      } catch (error) {
        const cause = error instanceof Deno.errors.NotFound ? "there is no such file" : messageOf(error);
        throw new InputError(`${MANIFEST_FILE}: ${cause}`);
      }
      return parseManifest(text, schema);
    },
    bundle: ({ main }) =>
      bundle(main, note).catch((error) => {
        // What mends it may be a file that does not exist yet.
        isBroken = true;
        throw error;
      }),
    readFile: (path, maxBytes) => readInside(folder, resolve(folder, path), maxBytes),
    isStale: () => isBroken || stamps.entries().some(([path, stamp]) => stampOf(path) !== stamp),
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

function sourceAt(path: string, languages: readonly Language[]): PluginSource[] {
  const all = namesIn(path);
  // In sorted order, the name in lower case comes last.
  const manifest = all.findLast((name) => name.toLowerCase() === MANIFEST_FILE);
  if (manifest) {
    const source = folderSource(Deno.realPathSync(path), manifest);
    return [languages.reduce((source, language) => language.adopt(source), source)];
  }
  try {
    const { isDirectory } = Deno.statSync(path);
    return languages.flatMap((language) => language.sourceAt(path, isDirectory) ?? []).slice(0, 1);
  } catch {
    // A link to nothing, or a file that has just gone.
    return [];
  }
}

/** The plugins in `path`, which is one plugin or a folder of plugins. */
export function findPlugins(path: string, languages: readonly Language[] = []): PluginSource[] {
  const folder = resolve(path);
  const refuse = (cause: string) =>
    new InputError(`Cannot read plugins from ${JSON.stringify(path)}: ${cause}`);
  let info: Deno.FileInfo;
  try {
    info = Deno.statSync(folder);
  } catch (error) {
    throw refuse(error instanceof Deno.errors.NotFound ? "there is no such folder" : messageOf(error));
  }
  const own = sourceAt(folder, languages);
  if (own.length > 0) return own;
  if (!info.isDirectory) throw refuse("it is a file; name the folder that holds plugin.jsonc");
  const names = namesIn(folder).filter((name) => !name.startsWith("."));
  const found = names.flatMap((name) => sourceAt(join(folder, name), languages));
  const lookalike = names.find((name) => /^plugin\.json|^main\.ts$/i.test(name));
  if (found.length === 0 && lookalike) throw refuse(`it has ${lookalike} but no ${MANIFEST_FILE}`);
  return found;
}
