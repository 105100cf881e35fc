import assert from "node:assert/strict";
import { Selection, Toolbars, USER } from "../../mod.ts";
import { EXAMPLES, startHost } from "../harness.ts";

Deno.test("the examples", async (t) => {
  const names = ["hello", "neon", "script-inserter", "landscaper"];
  await using host = await startHost({}, {
    builtIn: true,
    plugins: names.map((name) => `${EXAMPLES}/${name}`),
  });
  const { kernel, document } = host;
  const original = host.dump();
  const select = (...paths) => kernel.get(Selection).set(paths.map((path) => document.resolve(path)));
  const click = (plugin, button) => kernel.get(Toolbars).click(plugin, button);
  const undoesAs = (...steps) => {
    assert.deepEqual(steps.map(() => document.history.travel(USER, "undo").name), steps);
    assert.equal(host.dump(), original);
  };

  await t.step(
    "hello greets",
    async () => assert.equal(await kernel.invoke("hello", "greet", "you"), "Hello, you!"),
  );

  await t.step("neon makes the selected parts glow, and passes over the rest", async () => {
    select("Workspace.Lamp.Bulb", "Workspace.Hut", "Workspace.Hut.RoofBack", "ServerStorage.DoorCode");
    await click("neon", "neon");
    assert.equal(host.dump().match(/"Neon"/g).length, 2);
    undoesAs("Set selection to neon");
  });

  await t.step("script-inserter adds a script to the selection, or else where one belongs", async () => {
    select();
    await click("script-inserter", "script");
    assert.deepEqual(kernel.get(Selection).ids, [document.resolve("ServerScriptService.Script")]);
    select("Workspace.Hut");
    await click("script-inserter", "local-script");
    assert.equal(document.tree.className(document.resolve("Workspace.Hut.LocalScript")), "LocalScript");
    undoesAs("Add a LocalScript", "Add a Script");
  });

  await t.step("landscaper plants what the toolbox finds", async () => {
    assert.deepEqual(await kernel.invoke("toolbox", "search", "bench"), [{ id: 102, name: "park bench" }]);
    assert.equal(await kernel.invoke("landscaper", "plant", "bench"), "Workspace.park bench");
    await click("landscaper", "tree");
    await assert.rejects(kernel.invoke("landscaper", "plant", "dragon"), /nothing called "dragon"/);
    undoesAs("Plant pine tree", "Plant park bench");
  });
});
