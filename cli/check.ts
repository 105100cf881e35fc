import { Command } from "commander";
import { InputError } from "../kernel/errors.ts";
import { MANIFEST_FILE } from "../kernel/manifest.ts";
import { findPlugins } from "../kernel/sources.ts";
import { inert, print } from "./terminal.ts";

async function check(dir: string, { strict = false }: { strict?: boolean }): Promise<void> {
  const sources = findPlugins(dir);
  if (sources.length === 0) {
    throw new InputError(
      `Cannot check ${JSON.stringify(dir)}: there is no ${MANIFEST_FILE} in it, or one level down`,
    );
  }
  const { inspect } = await import("./author/inspect.ts");
  for (const { name, findings } of await inspect(sources)) {
    for (const { level, message } of findings) {
      print(`${level}: ${message.split("\n").map(inert).join("\n  ")}\n`);
    }
    const counts = Object.entries(Object.groupBy(findings, ({ level }) => level))
      .map(([level, { length }]) => `${length} ${level}${length === 1 ? "" : "s"}`);
    print(`${inert(name)}: ${counts.join(", ") || "ok"}\n`);
    if (findings.some(({ level }) => strict || level === "error")) Deno.exitCode = 1;
  }
}

/** `atrium check`. */
export function checkCommand(): Command {
  return new Command("check").description(
    "check a plugin's manifest, bundle, types and rights, without running it",
  )
    .argument("[dir]", "one plugin's folder, or a folder of plugins", ".")
    .option("--strict", "fail on a warning too")
    .action(check);
}
