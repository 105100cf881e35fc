/**
 * Runs Deno's own tools on a plugin, with `atrium/plugin` and `atrium/testing` leading to this Atrium.
 *
 * @module
 */
import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import project from "../../deno.json" with { type: "json" };

/** The folder of the checkout or of the installed package. */
export const HOME: string = fileURLToPath(new URL("../..", import.meta.url));

/** Whether this Atrium runs from an installed package. */
export const isInstalled: boolean = HOME.split(sep).includes("node_modules");

/** The part of a `deno.json` that finds Atrium. */
export interface DenoConfig {
  imports: Record<string, string>;
  scopes?: Record<string, Record<string, string>>;
  nodeModulesDir: "manual" | "none";
}

/** The config with which Deno finds this Atrium. */
export function atriumConfig(): DenoConfig {
  const at = (path: string) => pathToFileURL(join(HOME, path)).href;
  const imports = { "atrium/plugin": at("plugins/sdk/mod.ts") };
  if (isInstalled) {
    return {
      imports: { ...imports, "atrium/testing": at("dist/plugins/sdk/testing.js") },
      nodeModulesDir: "manual",
    };
  }
  // A checkout has no node_modules: its code finds its packages through its own import map.
  const packages = Object.entries(project.imports).filter(([, target]) => target.startsWith("npm:"));
  return {
    imports: { ...imports, "atrium/testing": at("plugins/sdk/testing.ts") },
    scopes: { [`${at(".").replace(/\/$/, "")}/`]: Object.fromEntries(packages) },
    nodeModulesDir: "none",
  };
}

/** The packages that were installed for the plugin in `folder`, as an import map. */
function packagesOf(folder: string): Record<string, string> {
  const read = (...path: string[]) => {
    try {
      return JSON.parse(Deno.readTextFileSync(join(folder, ...path, "package.json")));
    } catch {
      return {};
    }
  };
  const { dependencies, devDependencies } = read();
  return Object.fromEntries(
    Object.keys({ ...dependencies, ...devDependencies }).map((
      name,
    ) => [name, `npm:${name}@${read("node_modules", name).version ?? "*"}`]),
  );
}

/** The config for the tests of the plugins in `folders`, which may import those plugins' packages. */
export function testConfig(folders: readonly string[]): DenoConfig {
  const config = atriumConfig();
  // Where Deno reads no node_modules, it must be told of them.
  for (const folder of config.scopes ? folders : []) {
    config.scopes![`${pathToFileURL(folder).href}/`] = packagesOf(folder);
  }
  return config;
}

/** Runs `deno COMMAND ARGS` with `config` in place of any that the plugin has. */
export async function runDeno(
  [command, ...args]: readonly string[],
  config: DenoConfig,
  options: Deno.CommandOptions,
): Promise<Deno.CommandOutput> {
  const folder = await Deno.makeTempDir({ prefix: "atrium-" });
  try {
    const [path, lock] = [join(folder, "deno.json"), join(HOME, "deno.lock")];
    await Deno.writeTextFile(path, JSON.stringify(config));
    // With the checkout's lock, Deno has no need to ask the registry about Atrium's packages.
    if (config.nodeModulesDir === "none" && existsSync(lock)) {
      await Deno.copyFile(lock, join(folder, "deno.lock"));
    }
    // Without this package, Deno would give up at the first import of a `node:` module.
    const nodeTypes = join(folder, "node_modules/@types/node");
    await Deno.mkdir(nodeTypes, { recursive: true });
    await Deno.writeTextFile(
      join(nodeTypes, "package.json"),
      '{ "name": "@types/node", "version": "0.0.0" }',
    );
    await Deno.writeTextFile(join(nodeTypes, "index.d.ts"), 'declare module "node:*";');
    return await new Deno.Command(Deno.execPath(), {
      cwd: folder,
      ...options,
      args: [command, "--config", path, ...args],
      env: { DENO_NO_UPDATE_CHECK: "1", ...options.env },
    }).output();
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
