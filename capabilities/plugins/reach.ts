import type { Caller } from "../../kernel/service.ts";
import { quote } from "../../kernel/suggest.ts";

/** Whether a caller's grants let it call that method of that plugin. A plugin needs none for itself. */
export function mayInvoke(caller: Caller, plugin: string, method: string): boolean {
  return plugin === caller.plugin.name ||
    caller.holds("Plugins", "invoke", { targets: `${plugin}/${method}` });
}

/** Throws unless `mayInvoke`. */
export function assertMayInvoke(caller: Caller, plugin: string, method: string): void {
  if (mayInvoke(caller, plugin, method)) return;
  throw caller.refusal(`call ${quote(method)} of "${plugin}"`, "Plugins", "invoke", {
    targets: `${plugin}/${method}`,
  });
}
