import { defineService, type Service } from "../../kernel/service.ts";
import { pluginsContract } from "./contract.ts";

/** PluginService: the way from one plugin to another. */
export function pluginsService(): Service {
  return defineService({
    contract: pluginsContract,
    client: new URL("./client.ts", import.meta.url),
    start: ({ bus }) => ({
      methods: {
        InvokeLocalPlugin: (caller, name, method, parcel) => bus.invoke(caller, name, method, parcel),
      },
    }),
  });
}
