import assert from "node:assert/strict";
import { join } from "node:path";
import { atrium, SAMPLE_PLACE, serve, tempFolder, writePlugins } from "../harness.ts";

const SLY = "\x1b[2J\x9b0m\x07\b\r[other] forged\n[other] forged\r\natrium: forged\u2028\u202e\x85.";
const UNSAFE = /(?![\n\t])[\p{Cc}\u2028-\u202e]/u;

/** Plugins that put `SLY` wherever their text can reach the user. */
const PLUGINS = {
  loud: {
    capabilities: { DataModel: ["read", "write"] },
    code: `import { workspace } from "atrium/plugin";
      const sly = ${JSON.stringify(SLY)};
      export function Start(plugin) {
        console.log(sly);
        console.error(new Error(sly));
        Deno.stderr.writeSync(new TextEncoder().encode(sly));
        try { workspace.Baseplate.Name = sly; } catch {}
        plugin.OnInvoke("echo", () => ({ [sly]: sly }));
        plugin.OnInvoke("fail", () => { throw Object.assign(new Error(sly), { name: sly, stack: sly }); });
      }`,
  },
  asking: {
    title: SLY,
    capabilities: {
      DataModel: { rights: ["read"], under: [`Workspace.${SLY}x`], why: SLY },
      Plugins: { rights: ["invoke"], targets: [`loud/${SLY}`] },
    },
    code: `throw ${JSON.stringify(SLY)};`,
  },
  malformed: { [SLY]: 1 },
  uncompiled: { code: `import ${JSON.stringify(`./${SLY}`)};` },
};

function assertInert(text) {
  assert.doesNotMatch(text, UNSAFE);
  assert.doesNotMatch(text, /^(\[other\]|atrium: forged)/m);
}

Deno.test("A plugin's text puts no escape sequence and no forged line on the terminal of a run", async () => {
  using temp = tempFolder();
  writePlugins(temp.path, PLUGINS);
  const steps = ["--invoke", "loud/echo", "--invoke", "loud/fail"];
  const { stdout, stderr } = await atrium([
    "run",
    SAMPLE_PLACE,
    "--plugins",
    temp.path,
    "--approve",
    "--diff",
    ...steps,
  ]);
  assertInert(stdout + stderr);
  assert.deepEqual(JSON.parse(stdout), { [SLY]: SLY });
  for (const source of [...Object.keys(PLUGINS).map((name) => `\\[${name}\\]`), "atrium:", "~"]) {
    assert.match(stderr, new RegExp(`^${source} .*forged`, "m"));
  }
});

Deno.test("A server", async (t) => {
  using temp = tempFolder();
  const [plugins, data] = ["plugins", "data"].map((name) => join(temp.path, name));
  writePlugins(plugins, PLUGINS);
  await using server = await serve(["--plugins", plugins, "--data", data], {
    env: { ATRIUM_TOKEN: "a token" },
  });
  const { port } = new URL(server.url);
  const send = (path, init) =>
    fetch(server.url + path, { headers: { authorization: "Bearer a token" }, ...init });

  await t.step(
    "takes its token from the environment, and answers in JSON that is safe to print",
    async () => {
      for (const path of ["loud/approve", "loud/invoke/echo", "loud/invoke/fail", "asking/reload"]) {
        const text = await (await send(`/api/plugins/${path}`, { method: "POST" })).text();
        assertInert(text);
        assert.match(text, path.endsWith("approve") ? /"running"/ : /forged/);
      }
    },
  );

  await t.step("checks the Host of a real request, and outlasts malformed ones", async () => {
    const statusOf = async (head) => {
      using connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(port) });
      await connection.write(new TextEncoder().encode(`${head}\r\nConnection: close\r\n\r\n`));
      return Number((await new Response(connection.readable).text()).split(" ")[1]);
    };
    for (const host of ["other.test", "[", "a b", ""]) {
      const status = await statusOf(`GET /healthz HTTP/1.1\r\nHost: ${host}`);
      assert.ok([400, 403].includes(status), `${host}: ${status}`);
    }
    assert.equal(await statusOf("GET /api/plugins HTTP/1.1\r\nHost: localhost/healthz?"), 403);
    assert.equal(await statusOf("GET /healthz HTTP/1.1\r\nHost: localhost"), 200);
  });

  await t.step("keeps its port, and a second one says so in one line", async () => {
    const { code, stdout, stderr } = await atrium([
      "serve",
      "--port",
      port,
      "--data",
      join(temp.path, "second"),
    ]);
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, new RegExp(`^atrium: Cannot listen on port ${port}: it is in use.*\n$`));
  });

  await t.step("shows what a plugin asks for with nothing that a terminal would obey", async () => {
    const { code, stderr } = await server.stop();
    assert.equal(code, 0);
    assertInert(stderr);
    assert.match(stderr, /its author's reason: .*forged/);
  });
});
