import assert from "node:assert/strict";
import { startHost } from "../../harness.ts";

const DataModel = { rights: ["read", "write"], under: ["ReplicatedStorage"] };

Deno.test("Bindables", async (t) => {
  await using host = await startHost({
    owner: { capabilities: { DataModel }, exports: { secret: { callers: [] } } },
    friend: { capabilities: { DataModel, Plugins: ["invoke"] } },
    reader: { capabilities: { DataModel: ["read"] } },
    blind: { capabilities: { Plugins: ["invoke"] } },
  });
  const { kernel } = host;
  /** Makes a bindable, and gives every plugin its name as `kept.it`. */
  const make = async (className, name) => {
    await host.run(
      "owner",
      ({ game, Instance, kept, plugin }, className, Name) => {
        kept.it = Object.assign(new Instance(className), {
          Name,
          Parent: game.GetService("ReplicatedStorage"),
        });
        plugin.OnInvoke("it", () => kept.it);
      },
      className,
      name,
    );
    for (const other of ["friend", "blind"]) {
      await host.run(other, async ({ game, kept }) => {
        kept.it = await game.GetService("PluginService").InvokeLocalPlugin("owner", "it");
      });
    }
    await host.run(
      "reader",
      ({ game, kept }) => void (kept.it = game.GetService("ReplicatedStorage").GetChildren().at(-1)),
    );
  };
  const answer = (name) =>
    host.run(
      name,
      ({ kept, plugin }) => void (kept.it.OnInvoke = () => `${plugin.Name} to ${plugin.GetCaller()}`),
    );
  const invoke = (name) => host.run(name, ({ kept }) => kept.it.Invoke());
  const listen = (name) =>
    host.run(name, ({ kept }) => void (kept.heard = [], kept.it.Event.Connect((n) => kept.heard.push(n))));
  const heard = async (name) => (await kernel.settle(), host.run(name, ({ kept }) => kept.heard));

  await t.step(
    "within a plugin need no right: Invoke waits, the last callback wins, and tables are copied",
    async () => {
      const seen = await host.run("blind", async ({ Instance, Vector3 }) => {
        const [bindable, table] = [new Instance("BindableFunction"), { list: [1], at: Vector3.one }];
        const early = bindable.Invoke(table);
        bindable.OnInvoke = (copy) => (copy.list.push(2), copy);
        const { list, at } = await early;
        bindable.OnInvoke = () => "first";
        bindable.OnInvoke = () => Promise.reject(new RangeError("last"));
        const read = await Promise.try(() => bindable.OnInvoke()).catch(String);
        return [list, table.list, at.X, await bindable.Invoke().catch(String), read];
      });
      assert.deepEqual(seen.slice(0, 4), [[1, 2], [1], 1, "RangeError: last"]);
      assert.match(seen[4], /can be set, but not read or called/);
    },
  );

  await t.step("Fire waits for no listener, and each gets its own copy whatever the others do", async () => {
    const seen = await host.run("blind", async ({ Instance }) => {
      const [event, order] = [new Instance("BindableEvent"), []];
      event.Event.Connect((list) => {
        list.push("spoilt");
        throw new Error("a listener's own trouble");
      });
      event.Event.Connect(() => new Promise(() => {}));
      const last = event.Event.Wait().then(([list]) => order.push(list));
      event.Fire([1]);
      order.push("fired");
      return await last, order;
    });
    assert.deepEqual(seen, ["fired", [1]]);
  });

  await t.step("a call between plugins takes the instance, the grant and the callee's consent", async () => {
    await make("BindableFunction", "ask");
    const waiting = invoke("friend");
    await answer("owner");
    assert.equal(await waiting, "owner to friend");
    await assert.rejects(invoke("reader"), /"invoke" right of Plugins/);
    await assert.rejects(host.run("blind", ({ kept }) => kept.it.Invoke()), { name: "CapabilityError" });
  });

  await t.step("taking over another plugin's callback takes the right to write", async () => {
    await assert.rejects(answer("reader"), /"write" right of DataModel/);
    await answer("friend");
    assert.equal(await invoke("friend"), "friend to friend");
  });

  await t.step(
    "a caller cannot rename its way past exports, though the callee's own rename counts",
    async () => {
      await make("BindableFunction", "secret");
      await answer("owner");
      await host.run("friend", ({ kept }) => void (kept.it.Name = "harmless"));
      await assert.rejects(invoke("friend"), /does not let "friend" call "secret"/);
      await host.run("owner", ({ kept }) => void (kept.it.Name = "open"));
      assert.equal(await invoke("friend"), "owner to friend");
    },
  );

  await t.step(
    "an event reaches just the listeners that the firer may call, and the user hears why not",
    async () => {
      await make("BindableEvent", "secret");
      for (const name of ["owner", "reader"]) await listen(name);
      await assert.rejects(listen("blind"), { name: "CapabilityError" });
      await host.run("friend", ({ kept }) => (kept.it.Name = "harmless", kept.it.Fire(1), kept.it.Fire(2)));
      await host.run("owner", ({ kept }) => kept.it.Fire(3));
      assert.deepEqual([await heard("owner"), await heard("reader")], [[3], [1, 2]]);
      assert.equal(
        host.logs.filter(({ message }) => /does not let "friend" call "secret"/.test(message)).length,
        1,
      );
    },
  );

  await t.step("a waiting call ends with the instance, and a callback with its plugin", async () => {
    await make("BindableFunction", "later");
    await answer("reader");
    await kernel.disable("reader");
    const ended = host.run("friend", ({ kept }) => {
      const waiting = kept.it.Invoke();
      kept.it.Destroy();
      return waiting;
    });
    await assert.rejects(ended, /destroyed/);
  });
});
