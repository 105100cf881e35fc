// What atrium.js has Deno run.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

// npm was told to run no scripts.
if (!existsSync(path("../dist"))) {
  const args = ["run", "--no-config", "-A", path("build.js"), "--keep"];
  const { success } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).outputSync();
  if (!success) Deno.exit(1);
}

// A launcher that is killed outright can pass nothing on, and must not leave a server behind.
const launcher = Deno.ppid;
const watch = setInterval(() => {
  if (Deno.ppid === launcher) return;
  clearInterval(watch);
  Deno.kill(Deno.pid, "SIGTERM");
}, 500);
Deno.unrefTimer(watch);

// Computed, or Deno would look for it before it is built.
const { main } = await import(new URL("../dist/cli/mod.js", import.meta.url).href);
await main(Deno.args);
