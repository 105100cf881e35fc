import { join, relative } from "node:path";
import { atriumConfig, HOME, isInstalled } from "./deno.ts";
import { studioContracts } from "./inspect.ts";
import { manifestJsonSchema } from "./json_schema.ts";

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** The files that give an editor the types and the manifest's schema, for a plugin at that real path. */
export function editorFiles(folder: string): Record<string, string> {
  // Below the folder that Atrium is installed in, it is found as any package is, also in everyone else's clone.
  const isBelow = /^(\.\.[/\\])*node_modules[/\\]atrium$/.test(relative(folder, HOME));
  return {
    "deno.json": json({ ...isBelow ? { nodeModulesDir: "manual" } : atriumConfig(), lock: false }),
    // It keeps `npm install` in this folder. Deno looks for Node's types, which a test needs, only if it names them.
    "package.json": json({
      private: true,
      type: "module",
      devDependencies: isInstalled ? { "@types/node": "^26" } : undefined,
    }),
    "plugin.schema.json": json(manifestJsonSchema(studioContracts())),
    ".vscode/settings.json": json({ "deno.enable": true }),
    ".vscode/extensions.json": json({ recommendations: ["denoland.vscode-deno"] }),
  };
}

/** A template's files, for a plugin called `name`. */
export function templateFiles(template: string, name: string): Record<string, string> {
  const read = (...path: string[]) => Deno.readTextFileSync(join(HOME, ...path));
  const words = name.replaceAll("-", " ");
  const title = words[0].toUpperCase() + words.slice(1);
  const files = ["plugin.jsonc", "main.ts", "main_test.ts"].map((file) => [
    file,
    read("cli/templates", template, file).replace(
      /my-plugin|My plugin/g,
      (found) => found[0] === "m" ? name : title,
    ),
  ]);
  return {
    ...Object.fromEntries(files),
    "place.rbxlx": read("cli/templates/place.rbxlx"),
    ".gitignore": "node_modules/\n/out.*\n",
  };
}
