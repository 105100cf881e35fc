import assert from "node:assert/strict";
import { testPlugin } from "atrium/testing";

const folder = new URL(".", import.meta.url);
const place = new URL("place.rbxlx", folder);

Deno.test("the panel opens, follows the selection, and selects every part", async () => {
  await using studio = await testPlugin(folder, { place });
  const panel = studio.widget("panel");
  assert.equal(panel.isOpen, false);
  await studio.click("toggle");
  await studio.select("Workspace.Baseplate");
  assert.equal(panel.text("Count"), "1 selected");
  await panel.click("SelectAll");
  assert.deepEqual(studio.selection(), ["Workspace.Baseplate", "Workspace.Lamp.Post", "Workspace.Lamp.Bulb"]);
  assert.equal(panel.text("Count"), "3 selected");
});
