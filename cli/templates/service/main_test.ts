import assert from "node:assert/strict";
import { testPlugin } from "atrium/testing";

const folder = new URL(".", import.meta.url);
const place = new URL("place.rbxlx", folder);

Deno.test("count gives the number of instances of a class, and refuses anything but a name", async () => {
  await using studio = await testPlugin(folder, { place });
  assert.equal(await studio.invoke("count", "BasePart"), 3);
  await assert.rejects(studio.invoke("count", 7), /name of a class/);
});
