#!/usr/bin/env node
// The `atrium` command: runs main.js with the Deno that was installed beside it, and passes on signals and the exit.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

/** Deno's own launcher would swallow signals, so this asks it only where the executable is. */
function findDeno() {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch {
    // npm has no Deno for this system, or was told to leave optional packages out.
    return "deno";
  }
}

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
// `npm link` leaves the package in its checkout, which has no node_modules.
const entry = import.meta.url.includes("/node_modules/")
  ? ["--no-config", "--no-lock", "--node-modules-dir=manual", path("main.js")]
  : ["--config", path("../deno.json"), path("../mod.ts")];

const child = spawn(findDeno(), ["run", "-A", ...entry, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { DENO_NO_UPDATE_CHECK: "1", ...process.env },
});

const isWindows = process.platform === "win32";
for (const signal of isWindows ? ["SIGINT", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"]) {
  // Windows has told the child already, and `kill` there would give it no time to stop.
  process.on(signal, () => isWindows || child.kill(signal));
}

child.on("error", ({ message }) => {
  console.error(
    `atrium: Cannot start Deno (${message}). Install with optional dependencies, or put deno on PATH`,
  );
  process.exit(1);
});

child.on("exit", (code, signal) => {
  process.exitCode = code ?? 128 + constants.signals[signal];
  if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
});
