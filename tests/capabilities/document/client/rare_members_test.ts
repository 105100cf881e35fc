import assert from "node:assert/strict";
import { startHost } from "../../../harness.ts";

Deno.test("Instance's rarer members", async (t) => {
  await using host = await startHost({
    all: { capabilities: { DataModel: ["read", "write"] } },
    names: { capabilities: { DataModel: { rights: ["read"], properties: ["Name"] } } },
  });

  await t.step("ids stay with an instance, and a clone has its own", async () => {
    const ids = await host.run("all", ({ workspace }) => {
      const lamp = workspace.FindFirstChild("Lamp");
      return [lamp, lamp, lamp.Clone()].map((each) => [each.UniqueId, each.GetDebugId()]);
    });
    assert.match(ids[0][0], /^[0-9a-f]{32}$/);
    assert.deepEqual(ids[0], ids[1]);
    assert.ok(ids[0].every((id, i) => id !== ids[2][i]));
  });

  await t.step("a property is modified until it is reset, whether it is stored or derived", async () => {
    const seen = await host.run("all", ({ workspace, Instance }) => {
      const [post, fresh] = [workspace.FindFirstChild("Post", true), new Instance("Part")];
      const check = (instance, name) => {
        const was = instance.IsPropertyModified(name);
        instance.ResetPropertyToDefault(name);
        return [was, instance.IsPropertyModified(name)];
      };
      const names = ["Name", "Anchored", "Color", "Material", "Size", "Position", "CFrame"];
      const checked = [check(post.Parent, "PrimaryPart"), ...names.map((name) => check(post, name))];
      return [
        new Set(checked.map(String)),
        names.filter((name) => fresh.IsPropertyModified(name)),
        post.Name,
      ];
    });
    assert.deepEqual(seen, [new Set(["true,false"]), [], "Part"]);
    await assert.rejects(
      host.run("all", ({ workspace }) => workspace.IsPropertyModified("Gravty")),
      /did you mean "Gravity"/,
    );
  });

  await t.step("GetActor, GetStyled, Remove and the old names work", async () => {
    const seen = await host.run("all", ({ Instance }) => {
      const actor = new Instance("Actor");
      const model = new Instance("Model", actor);
      const part = new Instance("Part", model);
      const found = [
        part.GetActor() === actor,
        part.GetStyled("Anchored"),
        part.className,
        part.isA("BasePart"),
      ];
      found.push(
        actor.findFirstChild("Model") === model,
        actor.children().length,
        part.isDescendantOf(actor),
      );
      model.remove();
      found.push(part.Parent, part.GetActor());
      part.Parent = actor;
      part.archivable = false;
      return [...found, part.clone()];
    });
    assert.deepEqual(seen, [true, false, "Part", true, true, 1, true, undefined, undefined, undefined]);
  });

  await t.step("none of them reads or writes past a grant", async () => {
    const seen = await host.run("names", ({ workspace }) => {
      const plate = workspace.FindFirstChild("Baseplate");
      const attempts = ["IsPropertyModified", "GetStyled", "ResetPropertyToDefault", "Remove"].map(
        (name) => () => plate[name]("Color"),
      );
      return Promise.all(
        [...attempts, () => plate.UniqueId].map((attempt) => Promise.try(attempt).catch(({ name }) => name)),
      );
    });
    assert.deepEqual(seen, Array(5).fill("CapabilityError"));
  });
});
