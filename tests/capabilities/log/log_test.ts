import assert from "node:assert/strict";
import { startHost } from "../../harness.ts";

Deno.test("LogService", async (t) => {
  await using host = await startHost({ writer: {}, reader: { capabilities: { Log: ["read"] } } });
  const history = () => host.run("reader", ({ game }) => game.GetService("LogService").GetLogHistory());

  await t.step("anyone writes, with a context, and a reader hears of it", async () => {
    await host.run("reader", ({ game, kept }) => {
      kept.heard = [];
      game.GetService("LogService").MessageOut.Connect((text, type, context) =>
        kept.heard.push([text, type.Name, context])
      );
    });
    await host.run("writer", ({ game, Enum, Instance }) => {
      const log = game.GetService("LogService");
      log.Info("{part} has {n} {{braces}} and {none}", { part: new Instance("Part"), n: 2, f() {} });
      log.Log(Enum.MessageType.MessageWarning, "{plain}");
      console.log("printed");
    });
    await host.kernel.settle();
    assert.deepEqual(await host.run("reader", ({ kept }) => kept.heard), [
      ["Part has 2 {braces} and {none}", "MessageInfo", { part: "Part", n: 2, f: "<function>" }],
      ["{plain}", "MessageWarning", {}],
      ["printed", "MessageOutput", {}],
    ]);
    const [{ plugin, timestamp }] = await history();
    assert.deepEqual([plugin, Math.round(timestamp / 1e7)], ["writer", Math.round(Date.now() / 1e10)]);
  });

  await t.step("Error logs, and then throws", async () => {
    const thrown = await host.run(
      "writer",
      ({ game }) =>
        Promise.try(() => game.GetService("LogService").Error("bad {n}", { n: 1 }))
          .catch(({ message, template, context }) => [message, template, context]),
    );
    assert.deepEqual(thrown, ["bad 1", "bad {n}", { n: 1 }]);
    assert.equal((await history()).at(-1).message, "bad 1");
  });

  await t.step("a long context is cut, and fails nothing", async () => {
    await host.run(
      "writer",
      ({ game }) => game.GetService("LogService").Output("long", { a: "x".repeat(1e5), b: 1 }),
    );
    const { message, context } = (await history()).at(-1);
    assert.ok(message === "long" && context.a.length > 4000 && JSON.stringify(context).length < 4200);
  });

  await t.step("reading, listening and clearing take the right", async () => {
    const seen = await host.run("writer", ({ game }) => {
      const log = game.GetService("LogService");
      const attempts = [log.GetLogHistory, log.ClearOutput, () => log.MessageOut.Connect(() => {})];
      return Promise.all(attempts.map((attempt) => Promise.try(attempt).catch(({ name }) => name)));
    });
    assert.deepEqual(seen, Array(3).fill("CapabilityError"));
    await host.run("reader", ({ game }) => game.GetService("LogService").ClearOutput());
    assert.deepEqual(await history(), []);
  });
});
