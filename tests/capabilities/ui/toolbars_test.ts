import assert from "node:assert/strict";
import { Toolbars } from "../../../mod.ts";
import { startHost } from "../../harness.ts";

Deno.test("a toolbar button", async (t) => {
  await using host = await startHost({ p: { capabilities: { Ui: ["toolbar"] } } });
  const toolbars = host.kernel.get(Toolbars);
  const run = (action) => host.run("p", action);
  const shown = () => toolbars.list()[0].buttons[0];
  await run(({ plugin, kept }) => {
    Object.assign(kept, {
      clicks: 0,
      button: plugin.CreateToolbar("Tools").CreateButton("go", "Goes", "a.png"),
    });
    kept.button.Click.Connect(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      kept.clicks++;
    });
  });

  await t.step("is labelled with its id, and enabled", () => {
    const { id, text, tooltip, icon, enabled, active } = shown();
    assert.deepEqual([id, text, tooltip, icon, enabled, active], ["go", "go", "Goes", "a.png", true, false]);
  });

  await t.step("is clicked until its handlers have settled, which does not press it", async () => {
    await toolbars.click("p", "go");
    assert.deepEqual([await run(({ kept }) => kept.clicks), shown().active], [1, false]);
  });

  await t.step("looks as the plugin last set it", async () => {
    await run((
      { kept: { button } },
    ) => [button.SetActive(true), button.SetActive(true), button.Icon = "b.png"]);
    assert.deepEqual([shown().active, shown().icon], [true, "b.png"]);
    await assert.rejects(run(({ kept }) => kept.button.Enabled = "no"), { name: "TypeError" });
    await assert.rejects(run(({ kept }) => kept.button.Enabeld = false), /did you mean "Enabled"/);
  });

  await t.step("cannot be clicked while disabled, or while the view is hidden unless it asks", async () => {
    await run(({ kept }) => kept.button.Enabled = false);
    await assert.rejects(toolbars.click("p", "go"), /it is disabled/);
    await run(({ kept }) => kept.button.Enabled = true);
    toolbars.viewportHidden = true;
    await assert.rejects(toolbars.click("p", "go"), /3D view is hidden/);
    await run(({ kept }) => kept.button.ClickableWhenViewportHidden = true);
    await toolbars.click("p", "go");
    assert.equal(await run(({ kept }) => kept.clicks), 2);
  });

  await t.step("fails the click when a handler throws, and still runs the others", async () => {
    await run(({ kept }) => void kept.button.Click.Once(() => Promise.reject(new RangeError("no"))));
    await assert.rejects(toolbars.click("p", "go"), { name: "RangeError", message: "no" });
    assert.equal(await run(({ kept }) => kept.clicks), 3);
  });

  await t.step("has an id that names it alone, until it is destroyed", async () => {
    await assert.rejects(
      run(({ plugin }) => plugin.CreateToolbar("Tools").CreateButton("go")),
      /already has/,
    );
    await run(({ plugin, kept }) =>
      void [plugin.CreateToolbar("More").CreateButton("go"), kept.button.Destroy()]
    );
    assert.deepEqual(toolbars.list().map(({ buttons }) => buttons.map(({ id }) => id)), [[], ["go~2"]]);
    await assert.rejects(toolbars.click("p", "go"), /has no button "go"/);
  });
});
