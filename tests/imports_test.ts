import assert from "node:assert/strict";
import { dirname, join, relative } from "node:path";
import { studioServices } from "../mod.ts";
import { ROOT } from "./harness.ts";

function sourcesIn(folder) {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? sourcesIn(`${folder}/${name}`) : /\.tsx?$/.test(name) ? [`${folder}/${name}`] : []
  );
}

/** What a file imports: a path from the root, or a package's name. */
function importsOf(file, { withTypes }) {
  const code = Deno.readTextFileSync(join(ROOT, file)).replace(/\/\*\*[^]*?\*\//g, "");
  const found = code.matchAll(
    /^(?:import|export)( type)?(?:[^;"=]*? from)? "([^"]+)"|\bimport\("([^"]+)"\)/gm,
  );
  return [...found].filter(([, type]) => withTypes || !type).map((match) => match[2] ?? match[3])
    .map((name) =>
      name.startsWith(".")
        ? `/${relative(ROOT, join(ROOT, dirname(file), name)).replaceAll("\\", "/")}`
        : name
    );
}

const LAYERS = ["kernel", "capabilities", "admin", "cli"];

Deno.test("imports run one way: cli, admin, capabilities, kernel", () => {
  LAYERS.forEach((layer, level) => {
    const allowed = [...LAYERS.slice(0, level + 1), "deno.json"];
    const imports = sourcesIn(layer).flatMap((file) =>
      importsOf(file, { withTypes: true }).map((name) => [file, name])
    );
    assert.ok(imports.length > 10, `found too few imports in ${layer}`);
    assert.deepEqual(
      imports.filter(([, name]) => name[0] === "/" && !allowed.includes(name.split("/")[1])),
      [],
    );
  });
});

Deno.test("the SDK loads the clients, and no package or code of the kernel's side", () => {
  const loaded = new Set(["/plugins/sdk/mod.ts", "/kernel/apartment/guest/main.ts"]);
  for (const file of loaded) {
    if (file[0] === "/") {
      for (const name of importsOf(file.slice(1), { withTypes: false })) loaded.add(name);
    }
  }
  const guestSide = new RegExp(
    "^/(plugins/sdk/|kernel/(apartment/(guest/|(codec|decode|encode|frames|internals|protocol)\\.ts)|(errors|suggest|bounds)\\.ts)|" +
      "capabilities/\\w+/(client[./]|wire\\.ts)|capabilities/document/(values/|reflection/|stored\\.ts))",
  );
  assert.deepEqual([...loaded].filter((name) => !guestSide.test(name)), []);
  for (const client of studioServices().flatMap(({ client }) => client ?? [])) {
    assert.ok([...loaded].some((name) => client.pathname.endsWith(name)), `the SDK's types lack ${client}`);
  }
});

Deno.test("the SDK's types need no package, so a plugin can be checked with none installed", () => {
  const loaded = new Set(["/plugins/sdk/mod.ts"]);
  for (const file of loaded) {
    for (const name of importsOf(file.slice(1), { withTypes: true })) {
      assert.equal(name[0], "/", `${file} imports ${name}`);
      loaded.add(name);
    }
  }
});

Deno.test("a plugin imports only the SDK and its own files", () => {
  const files = sourcesIn("plugins").filter((file) => !file.startsWith("plugins/sdk/"));
  assert.ok(files.length >= 5);
  for (const file of files) {
    const own = `/${file.split("/").slice(0, 3).join("/")}/`;
    const foreign = importsOf(file, { withTypes: true }).filter((name) =>
      name !== "atrium/plugin" && !name.startsWith(own)
    );
    assert.deepEqual(foreign, [], file);
  }
});
