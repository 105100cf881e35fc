/**
 * From saving a file to the new code answering over HTTP, under a real `serve`, beside Deno's own `--watch`
 * restarting a server that has no sandbox.
 *
 * @module
 */
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { SAMPLE_PLACE, serve, tempFolder, writeFiles, writePlugins } from "../harness.ts";
import { figure, interleave, median, printTable, printTargets, quantile, timed } from "./support/table.ts";

const TARGET_MS = 200;
/** A person does not save twice within this, and the next spare apartment is ready by then. */
const BETWEEN_SAVES_MS = 700;
const IMPORT = 'import { version } from "./version.ts";';

using folder = tempFolder();
const [plugins, peer] = [join(folder.path, "plugins"), join(folder.path, "peer")];
const files = { "version.ts": "export const version = 0;" };
writePlugins(plugins, {
  edited: {
    files,
    code: `${IMPORT} export const Start = (plugin) => plugin.OnInvoke("get", () => version);`,
  },
});
await using atrium = await serve([SAMPLE_PLACE, "--plugins", plugins, "--data", join(folder.path, "data")]);

const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
const { port } = probe.addr;
probe.close();
writeFiles(peer, {
  ...files,
  "main.ts": `${IMPORT} Deno.serve({ hostname: "127.0.0.1", port: ${port} }, () => Response.json(version));`,
});
await using _peer = new Deno.Command(Deno.execPath(), {
  args: ["run", "--no-config", "--allow-net", "--watch", join(peer, "main.ts")],
  stdout: "null",
  stderr: "null",
}).spawn();

let version = 0;

function saving(folder, ask, byRename = false) {
  const file = join(folder, "version.ts");
  return async () => {
    await pause(BETWEEN_SAVES_MS);
    return await timed(async () => {
      Deno.writeTextFileSync(byRename ? `${file}.tmp` : file, `export const version = ${++version};`);
      if (byRename) Deno.renameSync(`${file}.tmp`, file);
      for (const deadline = Date.now() + 30_000; await ask() !== version; await pause(4)) {
        if (Date.now() > deadline) throw new Error(`The save in ${folder} was never taken up`);
      }
    });
  };
}

const askAtrium = async () => (await atrium.api("POST /api/plugins/edited/invoke/get")).body.result;
const askPeer = () => fetch(`http://127.0.0.1:${port}/`).then((response) => response.json()).catch(() => {});
const [IN_PLACE, BY_RENAME, PEER] = ["Atrium, saved in place", "Atrium, saved by rename", "deno run --watch"];
const times = await interleave({
  [IN_PLACE]: saving(join(plugins, "edited"), askAtrium),
  [BY_RENAME]: saving(join(plugins, "edited"), askAtrium, true),
  [PEER]: saving(peer, askPeer),
}, { rounds: 15, warmUp: 2 });

printTable(
  ["Save to new code answering", "Median ms", "90th percentile ms", "Ratio to deno run --watch"],
  Object.entries(times).map(([name, samples]) => [
    name,
    ...[median(samples), quantile(samples, 0.9), median(samples) / median(times[PEER])].map(figure),
  ]),
);
printTargets(
  [IN_PLACE, BY_RENAME].map((
    name,
  ) => [`${name}, to the limit`, median(times[name]), TARGET_MS, "ms", "≤", 1]),
);
