import assert from "node:assert/strict";
import { Selection } from "../../../mod.ts";
import { EVERYTHING, startHost } from "../../harness.ts";

Deno.test("the selection", async (t) => {
  await using host = await startHost({ p: { capabilities: EVERYTHING } });
  await host.run("p", ({ game, kept }) => {
    Object.assign(kept, { selection: game.GetService("Selection"), events: 0 });
    kept.selection.SelectionChanged.Connect(() => kept.events++);
  });
  /** What is selected after `action`, and how often that was announced. */
  const after = async (action) => {
    await host.run("p", action);
    await host.kernel.settle();
    return await host.run(
      "p",
      ({ kept }) => [kept.selection.Get().join(), kept.events, kept.events = 0].slice(0, 2),
    );
  };

  await t.step("keeps its order, and each instance once", async () => {
    const set = ({ kept, workspace: { Hut, Lamp } }) => kept.selection.Set([Hut, Lamp, Hut]);
    assert.deepEqual(await after(set), ["Hut,Lamp", 1]);
    const add = ({ kept, workspace: { Hut, Baseplate } }) => kept.selection.Add([Baseplate, Hut]);
    assert.deepEqual(await after(add), ["Hut,Lamp,Baseplate", 1]);
    assert.deepEqual(await after(({ kept, workspace }) => kept.selection.Remove([workspace.Lamp])), [
      "Hut,Baseplate",
      1,
    ]);
  });

  await t.step("announces only what selects or deselects something", async () => {
    const idle = ({ kept: { selection }, workspace: { Hut, Lamp, Baseplate }, Instance }) => {
      selection.Set([Baseplate, Hut]);
      selection.Add([Hut, new Instance("Part")]);
      selection.Remove([Lamp]);
    };
    assert.deepEqual(await after(idle), ["Baseplate,Hut", 0]);
  });

  await t.step("loses what leaves the document, by any way, and keeps what only moves", async () => {
    await after(({ kept, workspace: { Hut, Lamp, Baseplate } }) =>
      kept.selection.Set([Hut.Door, Lamp.Bulb, Baseplate])
    );
    assert.deepEqual(await after(({ workspace: w }) => w.Baseplate.Parent = w.Lamp), [
      "Door,Bulb,Baseplate",
      0,
    ]);
    assert.deepEqual(await after(({ workspace }) => workspace.Hut.Destroy()), ["Bulb,Baseplate", 1]);
    assert.deepEqual(
      await after(({ workspace, Instance }) => workspace.Lamp.Parent = new Instance("Folder")),
      ["", 1],
    );
    const undone = ({ kept, game, workspace, Instance }) => {
      kept.selection.Set([new Instance("Part", workspace)]);
      game.GetService("ChangeHistoryService").Undo();
    };
    assert.deepEqual(await after(undone), ["", 2]);
  });

  await t.step("shows what the user selects", async () => {
    host.kernel.get(Selection).set([host.document.resolve("Workspace.Lamp.Bulb")]);
    assert.deepEqual(await after(() => {}), ["Bulb", 1]);
  });

  await t.step("refuses what is no list of instances", async () => {
    await assert.rejects(after(({ kept, workspace }) => kept.selection.Set(workspace)), /expected an array/);
    await assert.rejects(after(({ kept }) => kept.selection.Set(["Hut"])), /expected Instance, got string/);
    assert.deepEqual(await after(() => {}), ["Bulb", 0]);
  });
});
