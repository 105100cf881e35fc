import assert from "node:assert/strict";
import { USER } from "../../../mod.ts";
import { startHost } from "../../harness.ts";

Deno.test("CollectionService", async (t) => {
  await using host = await startHost({
    all: { capabilities: { DataModel: ["read", "write"] } },
    hut: { capabilities: { DataModel: { rights: ["read"], under: ["Workspace.Hut"] } } },
    names: { capabilities: { DataModel: { rights: ["read"], properties: ["Name"] } } },
  });
  const plugins = ["all", "hut", "names"];
  for (const name of plugins) {
    await host.run(name, ({ game, kept }) => {
      const tags = kept.tags = game.GetService("CollectionService");
      kept.heard = [];
      tags.GetInstanceAddedSignal("hot").Connect(({ ClassName }) => kept.heard.push(`+${ClassName}`));
      tags.GetInstanceRemovedSignal("hot").Connect(({ ClassName }) => kept.heard.push(`-${ClassName}`));
      tags.TagAdded.Connect((tag) => kept.heard.push(`+${tag}`));
      tags.TagRemoved.Connect((tag) => kept.heard.push(`-${tag}`));
    });
  }
  const heard = async () => {
    await host.kernel.settle();
    return Promise.all(plugins.map((name) => host.run(name, ({ kept }) => kept.heard.splice(0).join(" "))));
  };
  const edit = async (action) => (await host.run("all", action), heard());

  await t.step(
    "tells each plugin of the tags that it may read, and of a tag's first use among those",
    async () => {
      const seen = await edit(({ kept, workspace }) => {
        [kept.lamp, kept.hut] = ["Lamp", "Hut"].map((name) => workspace.FindFirstChild(name));
        kept.tags.AddTag(kept.lamp, "hot");
        kept.tags.AddTag(kept.lamp, "outside");
        kept.tags.AddTag(kept.door = kept.hut.FindFirstChild("Door"), "hot");
        kept.tags.AddTag(kept.door, "hot");
      });
      assert.deepEqual(seen, ["+Model +hot +outside +Part", "+Part +hot", ""]);
      const lists = plugins.map((name) =>
        host.run(name, ({ kept }) => `${kept.tags.GetTagged("hot")}|${kept.tags.GetAllTags()}`)
      );
      assert.deepEqual(await Promise.all(lists), ["Lamp,Door|hot,outside", "Door|hot", "|"]);
    },
  );

  await t.step("changes nothing without the right to write, and gives one signal for a tag", async () => {
    await assert.rejects(
      host.run("hut", ({ kept: { tags } }) => tags.RemoveTag(tags.GetTagged("hot")[0], "hot")),
      /"write"/,
    );
    assert.ok(
      await host.run(
        "hut",
        ({ kept: { tags } }) => tags.GetInstanceAddedSignal("a") === tags.GetInstanceAddedSignal("a"),
      ),
    );
  });

  await t.step(
    "counts crossing the edge of a grant, by a move or a rename, as leaving or entering",
    async () => {
      assert.deepEqual(await edit(({ kept }) => void (kept.door.Parent = kept.lamp)), ["", "-Part -hot", ""]);
      assert.deepEqual(await edit(({ kept }) => void (kept.lamp.Parent = kept.hut)), [
        "",
        "+Model +Part +hot +outside",
        "",
      ]);
      assert.deepEqual(await edit(({ kept }) => void (kept.door.Parent = kept.hut)), ["", "", ""]);
      assert.deepEqual(await edit(({ kept }) => void (kept.hut.Name = "Shed")), [
        "",
        "-Model -Part -hot -outside",
        "",
      ]);
    },
  );

  await t.step(
    "follows a subtree out of the document and back, and passes over what is not in it",
    async () => {
      host.document.history.startPlay();
      const seen = await edit((
        { kept, Instance },
      ) => (kept.hut.Destroy(), new Instance("Part").AddTag("hot")));
      assert.deepEqual(seen, ["-Model -outside -Part -hot", "", ""]);
      host.document.history.stopPlay(USER);
      assert.deepEqual(await heard(), ["+Model +hot +outside +Part", "", ""]);
    },
  );
});
