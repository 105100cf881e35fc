import assert from "node:assert/strict";
import { testPlugin } from "atrium/testing";

const folder = new URL(".", import.meta.url);
const place = new URL("place.rbxlx", folder);

Deno.test("the button makes the selection glow, in one step that can be undone", async () => {
  await using studio = await testPlugin(folder, { place });
  const before = studio.dump();
  await studio.select("Workspace.Lamp.Bulb");
  await studio.click("neon");
  assert.equal(studio.get("Workspace.Lamp.Bulb", "Material"), "Neon");
  await studio.undo();
  assert.equal(studio.dump(), before);
});

Deno.test("without the right to write, the button is refused", async () => {
  await using studio = await testPlugin(folder, { place, withhold: ["DataModel.write"] });
  await studio.select("Workspace.Lamp.Bulb");
  await assert.rejects(studio.click("neon"), { name: "CapabilityError" });
});
