import { defineService, type Service } from "../../kernel/service.ts";
import { uiContract } from "./contract.ts";
import { Toolbars } from "./toolbars.ts";

/** Plugins' toolbars and buttons. It provides the `Toolbars`. */
export function uiService(): Service {
  return defineService({
    contract: uiContract,
    client: new URL("./client.ts", import.meta.url),
    start(host) {
      const toolbars = new Toolbars(host.feed.coalesced("toolbars"), (name) => host.bus.reach(name));
      host.provide(toolbars);
      host.onAuthorityChange((plugin) => plugin.self.holds("Ui", "toolbar") || toolbars.clear(plugin));
      return {
        methods: {
          createToolbar: ({ plugin }, key, name) => toolbars.addToolbar(plugin, key, name),
          createButton: ({ plugin }, toolbar, key, id, tooltip, icon, text) =>
            toolbars.addButton(plugin, toolbar, key, { id, tooltip, icon, text: text ?? id }),
          setButton: ({ plugin }, key, look) => toolbars.change(plugin, key, look),
          destroy: ({ plugin }, key) => toolbars.remove(plugin, key),
        },
        onStart: (plugin) => plugin.onStop(() => toolbars.clear(plugin)),
      };
    },
  });
}
