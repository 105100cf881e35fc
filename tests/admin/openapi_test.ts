import assert from "node:assert/strict";
import { join } from "node:path";
import { z } from "zod";
import { SAMPLE_PLACE, startHost, tempFolder } from "../harness.ts";
import { clientOf, failed } from "./support.ts";

const code = `import { workspace } from "atrium/plugin";
export function Start(plugin) {
  plugin.CreateToolbar("Bar").CreateButton("float", "", "").Click.Connect(() => workspace.Gravity = 1);
  plugin.OnInvoke("gravity", () => workspace.Gravity);
}`;

Deno.test("The API's description", async (t) => {
  using temp = tempFolder();
  const file = join(temp.path, "place.rbxlx");
  Deno.copyFileSync(SAMPLE_PLACE, file);
  const capabilities = { Ui: ["toolbar"], DataModel: { rights: ["read", "write"], under: ["Workspace"] } };
  await using host = await startHost({ p: { code, capabilities } }, { file, approve: false });
  const send = clientOf(host.kernel);
  const { openapi, paths, components } = await (await send("GET /api/openapi.json")).json();

  /** Sends a request to a route of the description, and checks the answer against its schema there. */
  const use = async (route, params = {}) => {
    const [method, path] = route.split(" ");
    const response = await send(`${method} ${path.replace(/{(\w+)}/g, (_, key) => params[key] ?? "p")}`);
    const answer = await response.json();
    assert.equal(response.status, 200, `${route}: ${JSON.stringify(answer)}`);
    const { schema } = paths[path][method.toLowerCase()].responses[200].content["application/json"];
    const whole = JSON.stringify({ ...schema, $defs: components.schemas });
    z.fromJSONSchema(JSON.parse(whole.replaceAll("#/components/schemas/", "#/$defs/"))).parse(answer);
    return answer;
  };

  await t.step("is OpenAPI 3.1, and says that only /healthz needs no token", () => {
    assert.equal(openapi, "3.1.0");
    const open = Object.keys(paths).filter((path) =>
      Object.values(paths[path]).some(({ security }) => security.length === 0)
    );
    assert.deepEqual([open, components.securitySchemes.token.scheme], [["/healthz"], "bearer"]);
  });

  await t.step("has every route under /api", () => {
    for (const { method, path } of send.app.routes.filter(({ path }) => /^\/api[^*]*$/.test(path))) {
      assert.ok(paths[path.replace(/:(\w+)/g, "{$1}")]?.[method.toLowerCase()], `${method} ${path}`);
    }
  });

  await t.step("fits what each route answers", async () => {
    assert.equal((await use("GET /api/plugins"))[0].state, "awaiting-approval");
    assert.equal((await use("POST /api/plugins/{name}/approve")).state, "running");
    assert.equal((await use("POST /api/plugins/{name}/disable")).state, "disabled");
    await failed(send("POST /api/plugins/p/invoke/gravity"), 409);
    const { pid } = await use("POST /api/plugins/{name}/enable");
    assert.notEqual((await use("POST /api/plugins/{name}/reload")).pid, pid);
    assert.equal((await use("GET /api/toolbars"))[0].buttons[0].id, "float");
    await use("POST /api/plugins/{name}/buttons/{id}/click", { id: "float" });
    await use("POST /api/history/undo");
    await failed(send("POST /api/history/undo"), 409);
    await use("POST /api/history/redo");
    assert.deepEqual(await use("POST /api/plugins/{name}/invoke/{method}", { method: "gravity" }), {
      result: 1,
    });
    assert.deepEqual(await use("POST /api/document/save"), { path: file });

    const grant = (await use("GET /api/grants")).find(({ capability }) => capability === "DataModel");
    assert.deepEqual([grant.plugin, grant.rights, grant.parent], ["p", ["read", "write"], null]);
    await use("DELETE /api/grants/{id}", grant);
    await failed(send(`DELETE /api/grants/${grant.id}`), 404);
    assert.equal((await failed(send("POST /api/plugins/p/invoke/gravity"), 500)).name, "CapabilityError");
    assert.equal((await use("GET /api/audit")).at(-1).kind, "refusal");
    await use("GET /healthz");
  });
});
