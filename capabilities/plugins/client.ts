import { invoke } from "../../kernel/apartment/guest/bus.ts";
import { provideService } from "../document/client/game.ts";
import type { Service } from "../document/client/types.ts";

/** The way to other plugins. */
export interface PluginService extends Service {
  /** Calls a method that a plugin from a folder offers with `OnInvoke`. Arguments and result are copied. */
  InvokeLocalPlugin<Result = unknown>(name: string, method: string, ...args: unknown[]): Promise<Result>;
}

declare module "../document/client/types.ts" {
  interface Services {
    /** The way to other plugins. */
    PluginService: PluginService;
  }
}

provideService("PluginService", {
  InvokeLocalPlugin: (name, method, ...args) =>
    invoke("Plugins.InvokeLocalPlugin", [name, method], args) as never,
});
