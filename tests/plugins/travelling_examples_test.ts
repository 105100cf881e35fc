import assert from "node:assert/strict";
import { join } from "node:path";
import { Selection, Toolbars, USER } from "../../mod.ts";
import { EXAMPLES, ROOT, startHost, tempFolder } from "../harness.ts";

Deno.test("the builder runs other plugins' selectors, keeps them through a reload, and drops those of one that has gone", async () => {
  using data = tempFolder();
  const start = (...names) =>
    startHost({}, { data: data.path, plugins: names.map((name) => join(EXAMPLES, name)) });
  const click = ({ kernel }, id) => kernel.get(Toolbars).click("builder", id);
  {
    await using host = await start("builder-selectors", "builder");
    const { kernel, document } = host;
    await kernel.reload("builder");
    kernel.get(Selection).set([document.resolve("Workspace.Hut.RoofBack")]);
    await click(host, "builder-selectors.material");
    await click(host, "builder-selectors.color");
    assert.deepEqual(kernel.get(Selection).ids.map((id) => document.tree.name(id)), [
      "RoofBack",
      "RoofFront",
    ]);
    assert.deepEqual(kernel.grants().filter(({ parent }) => parent), []);
    await click(host, "raise");
    assert.equal(document.history.travel(USER, "undo").changes.length, 2);
  }
  await using host = await start("builder");
  await assert.rejects(click(host, "builder-selectors.color"), /no Local plugin "builder-selectors"/);
  assert.deepEqual(host.kernel.get(Toolbars).list()[0].buttons.map(({ id }) => id), [
    "raise",
    "builder-selectors.material",
  ]);
});

Deno.test("the zone editor waits for approval in each place, and keeps a margin for each", async () => {
  using folder = tempFolder();
  const inPlace = async (name, action) => {
    const file = join(folder.path, name);
    Deno.copyFileSync(join(ROOT, "samples/place.rbxlx"), file);
    await using host = await startHost({}, { file, data: join(folder.path, "data") });
    const { state } = host.kernel.plugin("zone-editor");
    await host.kernel.approve("zone-editor");
    return [state, await action((...call) => host.kernel.invoke("zone-editor", ...call), host)];
  };
  const addOne = async (call, { kernel, document }) => {
    await call("margin", 1);
    kernel.get(Selection).set([document.resolve("Workspace.Hut.Walls")]);
    await kernel.get(Toolbars).click("zone-editor", "add");
    const zones = await call("list");
    assert.deepEqual([document.history.travel(USER, "undo").name, await call("list")], ["Add Zone 1", []]);
    return zones;
  };
  const zone = { name: "Zone 1", centre: [-10, 3, -8], size: [12, 8, 10] };
  assert.deepEqual(await inPlace("a.rbxlx", addOne), ["awaiting-approval", [zone]]);
  assert.deepEqual(await inPlace("b.rbxlx", (call) => call("margin")), ["awaiting-approval", 2]);
  assert.deepEqual(await inPlace("a.rbxlx", (call) => call("margin")), ["running", 1]);
});
