import assert from "node:assert/strict";
import { EVERYTHING, PUPPET, startHost } from "../../harness.ts";

const AUTHOR = {
  capabilities: EVERYTHING,
  code: `${PUPPET}
    const history = kept.history = sdk.game.GetService("ChangeHistoryService");
    kept.begin = (name) => kept.id = history.TryBeginRecording(name);
    kept.finish = (how) => history.FinishRecording(kept.id, sdk.Enum.FinishRecordingOperation[how]);
    kept.record = (name, edit, how = "Commit") => (kept.begin(name), edit(), kept.finish(how));`,
};

Deno.test("ChangeHistoryService", async (t) => {
  await using host = await startHost({ a: AUTHOR, b: AUTHOR });
  const { history } = host.document;
  const original = host.dump();
  const [a, b] = ["a", "b"].map((name) => (action) =>
    host.run(name, `({ kept, ...sdk }) => (${action})({ ...sdk, ...kept, kept }, sdk.workspace)`)
  );
  const steps = () => history.undoable.map(({ author, name }) => `${author.name}:${name}`);
  /** Each case begins with the original place and no history, and must leave nothing that cannot be undone. */
  const step = (name, test) =>
    t.step(name, async () => {
      await test();
      await a(({ history }) => {
        while (history.GetCanUndo()[0]) history.Undo();
        history.ResetWaypoints();
      });
      assert.equal(host.dump(), original);
    });

  await step("makes one step of a recording, which undoes and redoes", async () => {
    await a(({ record }, w) =>
      record("Two", () => Object.assign(w.Baseplate, { Locked: false, Name: "Floor" }))
    );
    const edited = host.dump();
    const can = ({ history }) => [history.GetCanUndo(), history.GetCanRedo()];
    assert.deepEqual(await b(can), [[true, "Two"], [false]]);
    await b(({ history }) => history.Undo());
    assert.deepEqual([host.dump(), await b(can)], [original, [[false], [true, "Two"]]]);
    await assert.rejects(b(({ history }) => history.Undo()), /nothing to undo/);
    await b(({ history }) => history.Redo());
    assert.equal(host.dump(), edited);
    await assert.rejects(b(({ history }) => history.Redo()), /nothing to redo/);
  });

  await step("allows one recording a plugin, and checks its identifier but for Cancel", async () => {
    const seen = await a(({ history, begin }, w) => {
      const id = begin("One");
      w.Lamp.Destroy();
      return [
        history.TryBeginRecording("Two"),
        ...[undefined, id, "x"].map((x) => history.IsRecordingInProgress(x)),
      ];
    });
    assert.deepEqual(seen, [undefined, true, true, false]);
    assert.equal(await b(({ history }) => history.IsRecordingInProgress()), false);
    await assert.rejects(b(({ finish }) => finish("Cancel")), /"b" has none open/);
    await assert.rejects(a(({ history }) => history.FinishRecording("x", "Commit")), /not its identifier/);
    await a(({ history }) => history.FinishRecording("", "Cancel"));
    assert.deepEqual([host.dump(), steps()], [original, []]);
  });

  await step("appends to its author's own last step, and never to another's", async () => {
    await a(({ record }, w) => record("First", () => w.Lamp.Name = "1", "Append"));
    await a(({ record }, w) => record("Second", () => w.Hut.Name = "2", "Append"));
    await b(({ record }, w) => record("Third", () => w.Baseplate.Name = "3", "Append"));
    assert.deepEqual(steps(), ["a:First", "b:Third"]);
  });

  await step("keeps edits outside a recording in their author's own step", async () => {
    await a(({ history }, w) => (history.SetWaypoint("Before"), w.Baseplate.Reflectance = 1));
    await b(({ begin }, w) => (begin("Recorded"), w.Hut.Door.Reflectance = 1));
    await a((
      { history },
      w,
    ) => (w.Lamp.Post.Reflectance = 1, history.SetWaypoint("Loose"), w.Lamp.Name = "x"));
    await b(({ finish }) => finish("Commit"));
    assert.deepEqual(steps(), ["a:Loose", "a:Edit", "b:Recorded"]);
  });

  await step("lets two record at once, and refuses only what collides", async () => {
    await a(({ begin }, w) => (begin("A"), w.Hut.Door.Reflectance = 1));
    await b(({ begin }, w) => (begin("B"), w.Hut.Door.Transparency = 1));
    const refused = await b((_, w) =>
      w.Hut.GetChildren().filter((part) => {
        try {
          part.Reflectance = 0.5;
        } catch (error) {
          return error.name === "ConflictError";
        }
      }).join()
    );
    assert.equal(refused, "Door");
    await assert.rejects(b((_, w) => w.Hut.Destroy()), { name: "ConflictError", message: /"a" has open/ });
    await a(({ finish }) => finish("Cancel"));
    await b(({ finish }) => finish("Commit"));
    assert.deepEqual(await a((_, { Hut: { Door } }) => [Door.Reflectance, Door.Transparency]), [0, 1]);
    assert.deepEqual(steps(), ["b:B"]);
  });

  await step(
    "leaves both stacks alone for a step that changes nothing, and drops redo for one that does",
    async () => {
      await a(({ record, history }, w) => (record("Real", () => w.Lamp.Name = "x"), history.Undo()));
      await a(({ record, Instance, history }, w) => {
        record("Empty", () => {});
        record("Same", () => w.Baseplate.Anchored = true);
        record("Back", () => [0.5, 0].forEach((value) => w.Baseplate.Reflectance = value));
        record("Passing", () => new Instance("Part", w).Destroy());
        record("Own", () => new Instance("Part").Name = "x");
        record("Tag", () => (w.Hut.AddTag("t"), w.Hut.RemoveTag("t")));
        record("Attribute", () => [1, undefined].forEach((value) => w.Hut.SetAttribute("a", value)));
        record("Cancelled", () => w.Hut.Destroy(), "Cancel");
        history.SetWaypoint("Nothing");
      });
      assert.deepEqual([host.dump(), steps(), history.redoable.length], [original, [], 1]);
      assert.deepEqual(await b(({ history }, w) => (w.Hut.Name = "x", history.GetCanRedo())), [false]);
    },
  );

  await step("undoes Destroy with identity, sibling order and incoming references", async () => {
    const seen = await a(({ record, history }, { Hut, Hut: { Walls } }) => {
      record("Destroy", () => Walls.Destroy());
      history.Undo();
      const back = [Hut.GetChildren()[0] === Walls, Hut.PrimaryPart === Walls];
      Walls.Parent = Hut.Door;
      return [...back, Walls.GetFullName()];
    });
    assert.deepEqual(seen, [true, true, "Workspace.Hut.Door.Walls"]);
  });

  await step("fires its four events, for any plugin's steps", async () => {
    await b(({ history, kept }) => {
      kept.heard = [];
      for (const event of ["OnRecordingStarted", "OnRecordingFinished", "OnUndo", "OnRedo"]) {
        history[event].Connect((...args) => kept.heard.push([event, ...args.map((arg) => arg?.Name ?? arg)]));
      }
    });
    const id = await a(({ history, Enum }, w) => {
      const id = history.TryBeginRecording("name", "Shown");
      w.Lamp.Name = "x";
      history.FinishRecording(id, Enum.FinishRecordingOperation.Commit, { count: 1n });
      history.Undo();
      history.Redo();
      return id;
    });
    await host.kernel.settle();
    assert.deepEqual(await b(({ heard }) => heard), [
      ["OnRecordingStarted", "name", "Shown"],
      ["OnRecordingFinished", "name", "Shown", id, "Commit", { count: 1n }],
      ["OnUndo", "name"],
      ["OnRedo", "name"],
    ]);
  });

  await step("rolls back a recording that a reload leaves open", async () => {
    await b(({ begin, Instance }, w) => void (begin("Open"), new Instance("Part", w), w.Hut.Destroy()));
    await host.kernel.reload("b");
    assert.deepEqual([host.dump(), steps()], [original, []]);
  });

  await t.step("forgets its steps when reset, and keeps none while disabled", async () => {
    await a(({ record, history }, w) => (record("Gone", () => w.Lamp.Name = "x"), history.ResetWaypoints()));
    assert.deepEqual(steps(), []);
    const seen = await a(({ record, history, begin, finish }, w) => {
      record("Wiped", () => w.Hut.Name = "y");
      history.SetEnabled(false);
      w.Baseplate.Name = "z";
      return [begin("Off"), finish("Commit"), history.IsRecordingInProgress(), history.GetCanUndo()];
    });
    assert.deepEqual(seen, [undefined, undefined, false, [false]]);
    await assert.rejects(a(({ history }) => history.Undo()), /disabled/);
    await a((
      { record, history },
      w,
    ) => (history.SetEnabled(true), record("On", () => w.z.Name = "zz"), history.Undo()));
    assert.deepEqual([steps(), await a((_, w) => w.GetChildren().join())], [[], "z,SpawnLocation,x,y"]);
  });
});
