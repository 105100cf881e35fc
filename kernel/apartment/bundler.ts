import * as esbuild from "esbuild";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { BOUNDS } from "../bounds.ts";
import { InputError, messageOf } from "../errors.ts";
import { decodeText } from "../text.ts";
import { SDK_SPECIFIER } from "./protocol.ts";

/** How esbuild reads each kind of file that a plugin may import. */
export const LOADERS: Record<string, esbuild.Loader | undefined> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".jsx": "jsx",
  ".json": "json",
  ".txt": "text",
};

const COMMON = {
  bundle: true,
  write: false,
  format: "esm",
  platform: "neutral",
  target: "esnext",
  logLevel: "silent",
  // Else esbuild follows a tsconfig.json's "extends" and "paths" wherever they lead.
  tsconfigRaw: "{}",
} satisfies esbuild.BuildOptions;

let users = 0;

/** Keeps esbuild's helper process for as long as some kernel wants it. */
export function holdBundler(): AsyncDisposable {
  users++;
  return {
    async [Symbol.asyncDispose]() {
      if (--users === 0) await esbuild.stop();
    },
  };
}

const runtimes = new Map<string, Promise<string>>();

/** Builds the Worker's code: the guest runtime, with the exports of `clients` as `atrium/plugin`. */
export function bundleRuntime(clients: readonly URL[]): Promise<string> {
  const path = (url: URL) => JSON.stringify(fileURLToPath(url));
  const contents = [
    `import ${path(new URL("./guest/main.ts", import.meta.url))};`,
    ...[new URL("./guest/mod.ts", import.meta.url), ...clients].map((url) => `export * from ${path(url)};`),
  ].join("\n");
  let runtime = runtimes.get(contents);
  if (!runtime) {
    runtime = esbuild.build({
      ...COMMON,
      stdin: { contents, resolveDir: import.meta.dirname },
      minifyWhitespace: true,
      minifySyntax: true,
    }).then((result) => result.outputFiles[0].text);
    runtimes.set(contents, runtime);
    runtime.catch(() => runtimes.delete(contents));
  }
  return runtime;
}

/** Whether `path` is `folder` or lies inside it. Both must be absolute. */
export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== ".." && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** Reads a file of a plugin, given the real path of its folder. No link or `..` leads out of that. */
export async function readInside(folder: string, path: string, maxBytes: number): Promise<Uint8Array> {
  const real = await Deno.realPath(path);
  if (!isInside(folder, real)) throw new InputError("it is outside the plugin's folder");
  const { isFile, size } = await Deno.stat(real);
  if (!isFile) throw new InputError("it is not a file");
  if (size > maxBytes) throw new InputError(`it is larger than ${maxBytes / 2 ** 10} KB`);
  return await Deno.readFile(real);
}

/**
 * Makes one module of a plugin's code, reading nothing outside `folder`, which must be a real path.
 * `onRead` is told of each file just before it is read.
 */
export function bundlePlugin(folder: string, main: string, onRead?: (path: string) => void): Promise<string> {
  let room: number = BOUNDS.codeBytes;
  const confine: esbuild.Plugin = {
    name: "confine",
    setup(build) {
      build.onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        if (kind === "entry-point") return { path };
        const provided = providedModule(path);
        if (provided) return provided;
        const leaves = /^[a-z][a-z0-9+.-]*:|^\/\//i.test(path) ||
          (/^[./\\]/.test(path) && !isInside(folder, resolve(dirname(importer), path)));
        return leaves ? refusal(path, "it is outside the plugin's folder") : undefined;
      });
      // Every file passes here, also those that esbuild finds for `import("./" + name)` or in a package.json.
      build.onLoad({ filter: /./ }, async ({ path, with: { type } }) => {
        try {
          onRead?.(path);
          const text = decodeText(await readInside(folder, path, BOUNDS.codeBytes));
          if ((room -= text.length) < 0) throw new InputError("the plugin's code is too large");
          const loader = type === "text" ? "text" : LOADERS[extname(path).toLowerCase()];
          if (!loader) {
            throw new InputError(`a plugin can import only ${Object.keys(LOADERS).join(" ")} files`);
          }
          return { loader, contents: loader === "text" ? text : withoutMapComments(text) };
        } catch (error) {
          const cause = error instanceof Deno.errors.NotFound ? "there is no such file" : messageOf(error);
          return refusal(relative(folder, path), cause);
        }
      });
    },
  };
  const options = {
    absWorkingDir: folder,
    entryPoints: [resolve(folder, main)],
    mainFields: ["module", "main"],
  };
  return bundleWith(options, confine, (file) => isInside(folder, resolve(folder, file)) ? file : undefined);
}

/** Runs esbuild with `source` as its only way to files. `nameOf` gives a file's name for an error, if it may be shown. */
export async function bundleWith(
  options: esbuild.BuildOptions,
  source: esbuild.Plugin,
  nameOf: (file: string) => string | undefined,
): Promise<string> {
  try {
    const built = await esbuild.build({
      ...options,
      ...COMMON,
      sourcemap: "inline",
      sourcesContent: false,
      plugins: [source],
    });
    return built.outputFiles[0].text;
  } catch (error) {
    const problems = (error as Partial<esbuild.BuildFailure>).errors;
    if (!problems?.length) throw error;
    const lines = problems.slice(0, 5).map(({ location: at, text }) =>
      at && nameOf(at.file) ? `${nameOf(at.file)}:${at.line}:${at.column + 1}: ${text}` : text
    );
    throw new InputError(lines.join("; "));
  }
}

/** How an import resolves, if it is of something that the apartment provides. */
export function providedModule(path: string): esbuild.OnResolveResult | undefined {
  if (path === "atrium/plugin") return { path: SDK_SPECIFIER, external: true };
  return path.startsWith("node:") ? { path, external: true } : undefined;
}

/**
 * esbuild would read the file that a `sourceMappingURL` comment names, wherever it is. The escape spoils
 * the comment, and means the same as before inside a string or a name.
 */
export function withoutMapComments(code: string): string {
  return code.replaceAll("sourceMappingURL", "sourceMappingUR\\u004c");
}

/** Fails an import. */
export function refusal(path: string, cause: string): { errors: esbuild.PartialMessage[] } {
  return { errors: [{ text: `cannot import ${JSON.stringify(path)}: ${cause}` }] };
}
