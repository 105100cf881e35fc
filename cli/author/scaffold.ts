import { isAbsolute, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { atriumConfig, HOME } from "./deno.ts";
import { studioContracts } from "./inspect.ts";
import { manifestJsonSchema } from "./json_schema.ts";

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** The files that give an editor the types and the manifest's schema, for a plugin at that real path. */
export function editorFiles(folder: string): Record<string, string> {
  const address = (path: string) => {
    const steps = relative(folder, path);
    // Within a project, a relative path also holds in everyone else's clone of it.
    const isNear = !isAbsolute(steps) && /^(\.\.[/\\])*node_modules[/\\]/.test(steps);
    return isNear
      ? encodeURI(steps.replaceAll("\\", "/").replace(/^(?!\.)/, "./"))
      : pathToFileURL(path).href;
  };
  return {
    "deno.json": json({ ...atriumConfig(address), lock: false, tasks: { test: "deno test -A --no-check" } }),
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
