import { existsSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { z } from "zod";
import { bundlePlugin, holdBundler, isInside } from "../../../kernel/apartment/bundler.ts";
import { InputError } from "../../../kernel/errors.ts";
import { MANIFEST_FILE } from "../../../kernel/manifest.ts";
import type { Manifest } from "../../../kernel/manifest_schema.ts";
import { parseDocument } from "../../document/formats/mod.ts";
import { nameFor } from "../../luau/sources/names.ts";
import { STORE_BOUNDS } from "../bounds.ts";
import { onDisk, readBounded } from "../disk.ts";
import { attempting } from "../formats.ts";
import { type Contents, extract, type Kind, readPackage, tooMuch, writePackage } from "./archive.ts";
import { pluginAt } from "./forms.ts";
import { isInPackage, npmFiles } from "./npm_files.ts";
import { ownFiles, pathIn } from "./own_files.ts";

/** A package that is known to load. */
export interface Package {
  readonly bytes: Uint8Array;
  readonly contents: Contents;
  readonly name: string;
  /** Undefined if it states none. */
  readonly version: string | undefined;
  /** A plugin's. */
  readonly manifest: Manifest | undefined;
  /** The files that were left out because they look like secrets. */
  readonly secrets: readonly string[];
}

/** What a manifest that states no version has. */
export const NO_VERSION = "0.0.0";

const MODEL = /\.rbxmx?$/i;
const SCRIPT = /\.luau?$/i;

/** The manifest of a plugin that has been unpacked, if its code compiles. None of that code runs. */
export async function loadCheck(path: string, schema: z.ZodType<Manifest>): Promise<Manifest> {
  await using _ = holdBundler();
  const source = pluginAt(path);
  const manifest = await source.manifest(schema);
  await source.bundle(manifest);
  return manifest;
}

/** Reads a package, and checks that it loads with nothing but what is in it. */
export async function openPackage(bytes: Uint8Array, schema: z.ZodType<Manifest>): Promise<Package> {
  const contents = await readPackage(bytes);
  const { kind, entry, files } = contents;
  if (kind === "model") {
    if (parseDocument(files.get(entry)!, entry).kind !== "model") {
      throw new InputError("it is a place, not a model");
    }
    const name = nameFor(entry.replace(MODEL, ""));
    return { bytes, contents, name, version: undefined, manifest: undefined, secrets: [] };
  }
  const temp = onDisk("make a temporary folder", () => Deno.makeTempDirSync({ prefix: "atrium-" }));
  try {
    extract(contents, temp);
    const manifest = await loadCheck(join(temp, entry), schema);
    const version = manifest.version === NO_VERSION ? undefined : manifest.version;
    return { bytes, contents, name: manifest.name, version, manifest, secrets: [] };
  } finally {
    rmSync(temp, { recursive: true, force: true });
  }
}

async function folderContents(path: string, schema: z.ZodType<Manifest>) {
  const source = pluginAt(path);
  const folder = source.folder!;
  const { main, favicon = {} } = await source.manifest(schema);
  const inputs: string[] = [];
  if (!SCRIPT.test(main)) await bundlePlugin(folder, main, (input) => inputs.push(input));
  const named = [MANIFEST_FILE, main, ...Object.values(favicon).map(({ Resource }) => Resource)]
    .map((name) => resolve(folder, name))
    .filter((file) =>
      existsSync(file) && isInside(folder, Deno.realPathSync(file)) && Deno.statSync(file).isFile
    );
  const imported = inputs.filter((file) => !isInPackage(pathIn(folder, file)));
  const own = ownFiles(folder, [...named, ...imported].map((file) => pathIn(folder, file)));
  const files = new Map<string, Uint8Array>();
  let size = 0;
  for (const [name, real] of [...own.files, ...npmFiles(folder, inputs)]) {
    if ((size += Deno.statSync(real).size) > STORE_BOUNDS.unpackedBytes) throw tooMuch();
    files.set(name, readBounded(real, STORE_BOUNDS.unpackedBytes)!);
  }
  return { contents: { kind: "plugin", entry: "", files } as const, secrets: own.secrets };
}

/** A model file is taken for a plugin when it has a manifest, or a Script that uses `plugin`. */
function guessKind(bytes: Uint8Array, name: string): Kind {
  const { tree } = parseDocument(bytes, name);
  const isPlugin = tree.descendants(tree.root).some((id) =>
    tree.className(id) === "StringValue"
      ? tree.name(id) === MANIFEST_FILE
      : /^(Local)?Script$/.test(tree.className(id)) &&
        /\bplugin\s*[:.]\s*[A-Z]|"atrium\/plugin"|WhichIsA\(["']Plugin["']/.test(
          String(tree.get(id, "Source") ?? ""),
        )
  );
  return isPlugin ? "plugin" : "model";
}

/** Packs one script or model file. */
export async function packFile(
  name: string,
  bytes: Uint8Array,
  schema: z.ZodType<Manifest>,
  kind: Kind = MODEL.test(name) ? guessKind(bytes, name) : "plugin",
): Promise<Package> {
  if (kind === "model" && !MODEL.test(name)) throw new InputError("a model is an .rbxm or .rbxmx file");
  return await openPackage(
    await writePackage({ kind, entry: name, files: new Map([[name, bytes]]) }),
    schema,
  );
}

/** Packs a plugin's folder, a script or a model file. Given a package, it checks that. */
export function pack(path: string, schema: z.ZodType<Manifest>, kind?: Kind): Promise<Package> {
  return attempting(`pack ${JSON.stringify(path)}`, async () => {
    await using _ = holdBundler();
    if (!existsSync(path)) throw new InputError("there is no such file or folder");
    let made: Package;
    if (Deno.statSync(path).isDirectory) {
      const { contents, secrets } = await folderContents(path, schema);
      made = { ...await openPackage(await writePackage(contents), schema), secrets };
    } else {
      const bytes = readBounded(path, STORE_BOUNDS.unpackedBytes)!;
      if (MODEL.test(path) || SCRIPT.test(path)) return await packFile(basename(path), bytes, schema, kind);
      if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) {
        throw new InputError("name a plugin's folder, a package, or a .lua, .luau, .rbxm or .rbxmx file");
      }
      made = await openPackage(bytes, schema);
    }
    if (kind && kind !== made.contents.kind) {
      throw new InputError(`it is a ${made.contents.kind}, not a ${kind}`);
    }
    return made;
  });
}
