import assert from "node:assert/strict";
import { join } from "node:path";
import { MAX_BODY_BYTES } from "../../admin/guards.ts";
import { makeKeys, unseal } from "../../admin/sealing.ts";
import { createAdmin } from "../../mod.ts";
import { startHost, tempFolder } from "../harness.ts";
import { clientOf, failed, TOKEN } from "./support.ts";

Deno.test("The admin API's guards", async (t) => {
  await using host = await startHost({ p: {} });
  const send = clientOf(host.kernel);
  await host.run("p", ({ plugin }) => void plugin.OnInvoke("echo", (...args) => args));
  const echo = (body, more) => send("POST /api/plugins/p/invoke/echo", { body, ...more });

  await t.step("want the token on every route but /healthz", async () => {
    const { paths } = await (await send("GET /api/openapi.json")).json();
    const lines = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/{\w+}/g, "p")}`)
    );
    const disguised = [
      "GET /%61pi/plugins",
      "GET /healthz/../api/plugins",
      "GET /%6detrics",
      "GET /api/missing",
    ];
    for (const line of [...lines, ...disguised].filter((line) => line !== "GET /healthz")) {
      await failed(send(line, { headers: { authorization: "" } }), 401, line);
    }
    assert.equal((await send.app.request("/healthz")).status, 200);
    assert.equal(host.kernel.plugin("p").state, "running");
  });

  await t.step("take the token only whole, and only from its header", async () => {
    const wrong = [TOKEN.slice(1), `${TOKEN}x`, TOKEN.toUpperCase(), ""].map((token) => `Bearer ${token}`);
    for (const authorization of [...wrong, TOKEN, `Basic ${TOKEN}`]) {
      await failed(send("GET /api/plugins", { headers: { authorization } }), 401, authorization);
    }
    await failed(
      send.app.request(`/api/plugins?token=${TOKEN}`, { headers: { cookie: `token=${TOKEN}` } }),
      401,
    );
    assert.throws(() => createAdmin(host.kernel, { token: "" }), TypeError);
  });

  await t.step("give the next token to a session's holder alone, and only for a day", async () => {
    using temp = tempFolder();
    const [before, after] = ["old", "new"].map((token) =>
      createAdmin(host.kernel, { token, sessions: temp.path })
    );
    const [mine, other] = [await makeKeys(), await makeKeys()];
    const begin = (authorization, key) =>
      before.request("/api/session", {
        method: "PUT",
        headers: { authorization },
        body: JSON.stringify({ key }),
      });
    const ask = (authorization, path = "/api/session") => after.request(path, { headers: { authorization } });
    assert.equal((await begin("Bearer old", mine.key)).status, 200);
    await failed(begin("Bearer old", btoa("x".repeat(65))), 400);
    await failed(begin(`Session ${mine.key}`, other.key), 401);

    const sealed = await (await ask(`Session ${mine.key}`)).json();
    assert.equal(await unseal(sealed, mine), "new");
    await assert.rejects(unseal(sealed, other));
    for (const wrong of ["", "Bearer old", `Bearer ${mine.key}`, `Session ${other.key}`]) {
      await failed(ask(wrong), 401);
    }
    await failed(ask(`Session ${mine.key}`, "/api/plugins"), 401);

    const [{ name }] = [...Deno.readDirSync(temp.path)];
    const yesterday = new Date(Date.now() - 25 * 3600_000);
    Deno.utimeSync(join(temp.path, name), yesterday, yesterday);
    await failed(ask(`Session ${mine.key}`), 401);
  });

  await t.step("answer at loopback names only", async () => {
    for (
      const host of [
        "other.test",
        "localhost.other.test",
        "127.0.0.1.other.test:80",
        "localhost:1@other.test",
      ]
    ) {
      for (const line of ["GET /api/plugins", "GET /healthz"]) {
        await failed(send(line, { headers: { host } }), 403);
      }
    }
    for (const host of ["127.0.0.1:7420", "LOCALHOST:7420", "[::1]:7420"]) {
      assert.equal((await send("GET /api/plugins", { headers: { host } })).status, 200);
    }
  });

  await t.step("answer no other site's page, also one on another port of this machine", async () => {
    const from = (origin, line = "GET /api/plugins") =>
      send(line, { headers: { host: "127.0.0.1:7420", origin } });
    for (
      const origin of ["http://other.test", "http://127.0.0.1:7421", "http://localhost:7420", "null", ""]
    ) {
      await failed(from(origin), 403, origin);
      await failed(from(origin, "OPTIONS /api/plugins"), 403, origin);
    }
    const { status, headers } = await from("http://127.0.0.1:7420");
    assert.deepEqual(
      [status, ...["access-control-allow-origin", "cache-control"].map((name) => headers.get(name))],
      [200, null, "no-store"],
    );
  });

  await t.step("bound a body, also one that does not say its length", async () => {
    const body = (size) => JSON.stringify(["x".repeat(size - 4)]);
    assert.equal((await echo(body(MAX_BODY_BYTES))).status, 200);
    const large = body(MAX_BODY_BYTES + 1);
    await failed(echo(large, { headers: { "content-length": String(large.length) } }), 413);
    await failed(echo(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65536)) })), 413);
  });

  await t.step("refuse a body or a query that is not what the route takes", async () => {
    for (
      const body of ["{", "{}", "null", "1", Uint8Array.of(0x5b, 0xff), "[".repeat(1e5) + "]".repeat(1e5)]
    ) {
      await failed(echo(body), 400, String(body).slice(0, 10));
    }
    for (const body of [`{"capabilites":{}}`, `{"capabilities":[]}`, `{"limits":{"memoryMb":-1}}`]) {
      await failed(send("POST /api/plugins/p/approve", { body }), 400, body);
    }
    for (const query of ["audit?limit=0", "audit?limit=1e9", "audit?before=x", "events?after=x"]) {
      await failed(send(`GET /api/${query}`), 400, query);
    }
    const sly = `[{"__proto__":{"polluted":true}}]`;
    assert.equal(await (await echo(sly)).text(), `{"result":${sly}}`);
    assert.equal({}.polluted, undefined);
  });

  await t.step("take an odd id for one that does not exist", async () => {
    for (
      const id of ["__proto__", "constructor", "%00", "%", "%E0%A4%A", "..%2F..", "%1b[2J", "x".repeat(5000)]
    ) {
      for (
        const line of [
          `GET /api/plugins/${id}`,
          `POST /api/plugins/${id}/reload`,
          `POST /api/plugins/${id}/invoke/echo`,
          `POST /api/plugins/p/invoke/${id}`,
          `POST /api/plugins/p/buttons/${id}/click`,
          `DELETE /api/grants/${id}`,
        ]
      ) assert.ok((await failed(send(line), 404, line)).message.length < 300);
    }
    assert.deepEqual(await (await send("GET /api/audit?plugin='OR'1'='1")).json(), []);
  });

  await t.step("reach a method whose name needs escaping", async () => {
    await host.run("p", ({ plugin }) => void plugin.OnInvoke("a/b ü?%", () => 1));
    const response = await send(`POST /api/plugins/p/invoke/${encodeURIComponent("a/b ü?%")}`);
    assert.deepEqual(await response.json(), { result: 1 });
  });

  await t.step("let no plugin's error pass for one of the kernel's", async () => {
    await host.run("p", ({ plugin }) => {
      plugin.OnInvoke(
        "fail",
        (name) => Promise.reject(Object.assign(new Error("no"), { name, code: 1n << 70n })),
      );
    });
    for (const name of ["StorageError", "CapabilityError", "NotFoundError"]) {
      const error = await failed(send("POST /api/plugins/p/invoke/fail", { body: `["${name}"]` }), 500);
      assert.deepEqual(error, { name, message: "no", code: String(1n << 70n) });
    }
  });
});
