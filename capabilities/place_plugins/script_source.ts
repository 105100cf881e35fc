import { createHash } from "node:crypto";
import { bundleFiles } from "../../kernel/apartment/memory_bundler.ts";
import { BOUNDS } from "../../kernel/bounds.ts";
import { InputError } from "../../kernel/errors.ts";
import { MANIFEST_FILE, parseManifest } from "../../kernel/manifest.ts";
import type { Manifest } from "../../kernel/manifest_schema.ts";
import type { PluginSource } from "../../kernel/sources.ts";
import { type Id, NONE } from "../document/stored.ts";
import type { Tree } from "../document/tree/mod.ts";

/** The most instances in one plugin's script, itself included. */
const MAX_INSTANCES = 5000;

/** A plugin's script and all below it, at one moment. */
export interface Snapshot {
  /** The script's name. */
  readonly main: string;
  /** The code of the script and of its modules, by path. */
  readonly files: ReadonlyMap<string, string>;
  readonly manifest: string;
  readonly isDisabled: boolean;
  readonly isTooLarge: boolean;
  /** Of all that decides what would run. */
  readonly digest: string;
}

/** Reads a plugin out of the tree. A module's path is that of the instances between the script and it. */
export function snapshotOf(tree: Tree, script: Id): Snapshot {
  const text = (id: Id, cell: string) => String(tree.get(id, cell) ?? "");
  const main = tree.name(script).replaceAll("/", "_");
  const files = new Map([[main, text(script, "Source")]]);
  const folders = new Map([[script, ""]]);
  let [manifest, size] = [undefined as string | undefined, files.get(main)!.length];
  const isTooLarge = () => size > BOUNDS.codeBytes || folders.size > MAX_INSTANCES;
  tree.walk(script, (id) => {
    if (id === script || isTooLarge()) return id === script;
    const path = folders.get(tree.parent(id)) + tree.name(id);
    folders.set(id, `${path}/`);
    const className = tree.className(id);
    if (className === "StringValue" && path === MANIFEST_FILE) manifest ??= text(id, "Value");
    if (className === "ModuleScript" && !files.has(path)) {
      size += files.set(path, text(id, "Source")).get(path)!.length;
    }
    size += path.length;
    return true;
  });
  const digest = createHash("sha256").update(JSON.stringify([manifest ?? "", ...files])).digest("hex");
  const isDisabled = tree.get(script, "Disabled") === true;
  return { main, files, manifest: manifest ?? "", isDisabled, isTooLarge: isTooLarge(), digest };
}

/** Whether an instance is a plugin's script, given that it is in one of the two folders. */
export function isPluginScript(tree: Tree, id: Id): boolean {
  return id !== NONE && ["Script", "LocalScript"].includes(tree.className(id));
}

/** A script's name as a plugin's: `Zone Editor.ts` is `zone-editor`. */
export function nameFor(scriptName: string): string {
  const words = scriptName.replace(/\.(ts|luau?)$/i, "").toLowerCase().replace(/[^a-z0-9]+/g, "-");
  return words.slice(0, 64).replace(/^-|-$/g, "") || "plugin";
}

/** A plugin that lives in the tree. It serves the latest snapshot that it was given. */
export class ScriptSource implements PluginSource {
  readonly type = "Local";
  readonly label: string;
  #read: Snapshot | undefined;
  readonly #behind = new WeakMap<object, Snapshot>();

  constructor(readonly origin: string, public snapshot: Snapshot) {
    this.label = nameFor(snapshot.main);
  }

  manifest(schema: Parameters<PluginSource["manifest"]>[0]): Promise<Manifest> {
    return Promise.try(() => {
      const snapshot = this.#read = this.snapshot;
      if (snapshot.isTooLarge || snapshot.manifest.length > BOUNDS.manifestBytes) {
        throw new InputError("it is too large");
      }
      const parsed = parseManifest(snapshot.manifest.replace(/^\ufeff/, "").trimEnd() || "{}", schema, {
        name: this.label,
      });
      const manifest = { ...parsed, main: snapshot.main, content: snapshot.digest };
      // The code that runs is the code whose digest was approved, whatever the script holds by then.
      this.#behind.set(manifest, snapshot);
      return manifest;
    });
  }

  async bundle(manifest: Manifest): Promise<string> {
    const { files, main } = this.#behind.get(manifest)!;
    if (!/\.ts$/i.test(main)) {
      throw new InputError(
        `its script is Luau, which Atrium does not run; a TypeScript one's name ends in .ts`,
      );
    }
    return await bundleFiles(files, main);
  }

  isStale(): boolean {
    return this.#read?.digest !== this.snapshot.digest || this.#read.isDisabled !== this.snapshot.isDisabled;
  }

  isDisabled(): boolean {
    return this.snapshot.isDisabled;
  }
}
