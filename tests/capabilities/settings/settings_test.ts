import assert from "node:assert/strict";
import { join } from "node:path";
import { SAMPLE_PLACE, startHost, tempFolder } from "../../harness.ts";

const KEEPER = { capabilities: { Settings: ["read", "write"] } };
const KEYS = [
  "",
  "a.b",
  'q"\\\n',
  "\0",
  "\0x",
  "\ud800",
  "\udc00",
  "__proto__",
  "É",
  "é",
  "1",
  "01",
  "光",
  "k".repeat(70_000),
];
const VALUES = [
  null,
  false,
  0,
  -0,
  1e308,
  0.1,
  "",
  'a\\"\0\ud800',
  [],
  [1, [null]],
  {},
  JSON.parse('{"__proto__":1}'),
  "7",
  7,
];

Deno.test("settings come back after a restart, to their own plugin and place alone", async () => {
  using temp = tempFolder();
  const options = { folder: join(temp.path, "plugins"), data: join(temp.path, "my data #1 100% 光") };
  const read = (
    { plugin },
  ) => [plugin.GetSetting("where"), plugin.GetPlaceSetting("where"), plugin.GetSetting("gone")];
  {
    await using host = await startHost({ a: KEEPER }, options);
    await host.run(
      "a",
      ({ plugin }, keys, values) => {
        keys.forEach((key, i) => plugin.SetSetting(key, values[i]));
        plugin.SetSetting("where", "everywhere");
        plugin.SetPlaceSetting("where", "here");
        plugin.SetSetting("gone", 1);
        plugin.SetSetting("gone", undefined);
      },
      KEYS,
      VALUES,
    );
  }
  {
    await using host = await startHost({ a: KEEPER, b: KEEPER }, options);
    assert.deepEqual(
      await host.run("a", ({ plugin }, keys) => keys.map((key) => plugin.GetSetting(key)), KEYS),
      VALUES,
    );
    assert.deepEqual(await host.run("a", read), ["everywhere", "here", undefined]);
    assert.deepEqual(await host.run("b", read), [undefined, undefined, undefined]);
  }
  const file = join(temp.path, "another.rbxlx");
  Deno.copyFileSync(SAMPLE_PLACE, file);
  await using host = await startHost({}, { ...options, file });
  assert.deepEqual(await host.run("a", read), ["everywhere", undefined, undefined]);
});

Deno.test("what is not JSON is refused at the call, and the old value stays", async () => {
  await using host = await startHost({ a: KEEPER });
  await host.run("a", ({ plugin }) => plugin.SetSetting("key", "old"));
  for (
    const [source, message] of [
      ["NaN", /the value is NaN/],
      ["{ a: [1, Infinity] }", /the value\.a\[1\] is Infinity/],
      ["[undefined]", /is undefined/],
      ["1n", /is a bigint/],
      ["{ f() {} }", /is a function/],
      ["sdk.Vector3.one", /is a Vector3/],
      ["sdk.Enum.Material.Neon", /is an EnumItem/],
      ["new sdk.Instance('Part')", /is an Instance/],
      ["new Date()", /is a Date/],
      ["new Map()", /is a Map/],
      ["Object.assign([1], { extra: 2 })", /has keys besides its indexes/],
      ["((loop) => loop.self = loop)({})", /contains itself/],
    ]
  ) {
    await assert.rejects(host.run("a", `(sdk) => sdk.plugin.SetSetting("key", ${source})`), {
      name: "TypeError",
      message,
    });
  }
  await assert.rejects(host.run("a", ({ plugin }) => plugin.SetSetting(1, 1)), /expected string/);
  assert.equal(await host.run("a", ({ plugin }) => plugin.GetSetting("key")), "old");
});
