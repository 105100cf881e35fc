import assert from "node:assert/strict";
import { join } from "node:path";
import { EXAMPLES, isAlive, SAMPLE_PLACE, serve, tempFolder, writePlugins } from "../harness.ts";

Deno.test("serve", async (t) => {
  using temp = tempFolder();
  const [file, plugins, data] = ["place.rbxlx", "plugins", "data"].map((name) => join(temp.path, name));
  Deno.copyFileSync(SAMPLE_PLACE, file);
  writePlugins(plugins, { p: {}, broken: { code: "(" } });
  const args = [file, "--plugins", plugins, "--plugins", join(EXAMPLES, "script-inserter"), "--data", data];
  await using server = await serve(args, { env: { ATRIUM_TOKEN: "open-sesame" } });
  const { api, url } = server;
  const failure = async (...request) => {
    const { status, body } = await api(...request);
    assert.equal(typeof body.error.message, "string");
    return [status, body.error.name];
  };
  const savedScripts = async () => {
    assert.equal((await api("POST /api/document/save")).status, 200);
    return Deno.readTextFileSync(file).match(/class="Script"/g).length;
  };

  await t.step("answers only /healthz without the token", async () => {
    const status = async (path, headers) => {
      const response = await fetch(url + path, { headers });
      await response.body.cancel();
      return response.status;
    };
    assert.equal(server.token, "open-sesame");
    const wrong = { authorization: "Bearer guess" };
    assert.deepEqual([
      await status("/healthz"),
      await status("/api/plugins"),
      await status("/api/plugins", wrong),
    ], [200, 401, 401]);
  });

  await t.step("lists the plugins, which have started or failed by then", async () => {
    const { body } = await api("GET /api/plugins");
    const about = (name) => {
      const { type, state, pid, error } = body.find((plugin) => plugin.name === name);
      return [type, state, pid && isAlive(pid), error && /main\.ts:1:/.test(error)];
    };
    assert.deepEqual(["p", "broken", "script-inserter"].map(about), [
      ["Local", "running", true, null],
      ["Local", "failed", null, true],
      ["Local", "awaiting-approval", null, null],
    ]);
  });

  await t.step("invokes a method, and gives each failure a fitting status", async () => {
    const invoke = "POST /api/plugins/p/invoke/run";
    assert.deepEqual(await api(invoke, ["(_, a, b) => a + b", 1, 2]), { status: 200, body: { result: 3 } });
    assert.deepEqual((await api(invoke, ["() => {}"])).body, { result: null });
    assert.deepEqual(await failure(invoke, ["() => null.x"]), [500, "TypeError"]);
    assert.deepEqual(await failure(invoke, { not: "a list" }), [400, "InputError"]);
    assert.deepEqual(await failure("POST /api/plugins/p/invoke/gone"), [404, "NotFoundError"]);
    assert.deepEqual(await failure("POST /api/plugins/gone/invoke/run"), [404, "NotFoundError"]);
    assert.deepEqual(await failure("POST /api/plugins/broken/invoke/run"), [409, "PluginError"]);
  });

  await t.step("approves a plugin, shows its buttons and clicks one", async () => {
    assert.equal((await api("POST /api/plugins/script-inserter/approve")).body.state, "running");
    const { plugin, name, buttons } = (await api("GET /api/toolbars")).body.find(({ name }) =>
      name === "Scripts"
    );
    assert.deepEqual([plugin, name, buttons.map(({ id }) => id)], ["script-inserter", "Scripts", [
      "script",
      "local-script",
      "widget",
      "menu",
    ]]);
    assert.equal((await api("POST /api/plugins/script-inserter/buttons/script/click")).status, 200);
    assert.deepEqual(await failure("POST /api/plugins/script-inserter/buttons/gone/click"), [
      404,
      "NotFoundError",
    ]);
    assert.equal(await savedScripts(), 2);
  });

  await t.step("undoes and redoes, also across a save", async () => {
    assert.equal((await api("POST /api/history/undo")).body.name, "Add a Script");
    assert.deepEqual(await failure("POST /api/history/undo"), [409, "ConflictError"]);
    assert.equal(await savedScripts(), 1);
    await api("POST /api/history/redo");
    assert.equal(await savedScripts(), 2);
  });

  await t.step("disables, enables and reloads, and leaves no process behind", async () => {
    const after = async (change) => (await api(`POST /api/plugins/p/${change}`)).body;
    const [disabled, enabled, reloaded] = [
      await after("disable"),
      await after("enable"),
      await after("reload"),
    ];
    assert.deepEqual([disabled.state, enabled.state, reloaded.state], ["disabled", "running", "running"]);
    assert.deepEqual([isAlive(enabled.pid), isAlive(reloaded.pid)], [false, true]);
    assert.deepEqual([(await server.stop()).code, isAlive(reloaded.pid)], [0, false]);
  });
});
