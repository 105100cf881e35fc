import { CapabilityError, LimitError } from "../../kernel/errors.ts";
import { type Caller, defineService, type Holder, perPlugin, type Service } from "../../kernel/service.ts";
import { assertMayInvoke, invokeRefusal, mayInvoke, refuseQuietly } from "../plugins/reach.ts";
import { SHARED_BOUNDS, sharedContract } from "./contract.ts";

/** `_G` and `shared`. Each plugin has its own keys, so none can overwrite another's. */
export function sharedService(): Service {
  return defineService({
    contract: sharedContract,
    client: new URL("./client.ts", import.meta.url),
    start(host) {
      const { bus } = host;
      const publishers = new Set<Holder>();
      const shelfOf = perPlugin((plugin) => {
        publishers.add(plugin);
        return { bytes: 0, _G: new Map<string, Uint8Array>(), shared: new Map<string, Uint8Array>() };
      }, (_, plugin) => publishers.delete(plugin));
      const objectionOf = (publisher: Holder, { plugin }: Caller, key: string) => {
        try {
          bus.assertConsents(publisher, plugin, key);
        } catch (error) {
          if (error instanceof CapabilityError) return error;
          throw error;
        }
      };
      const others = (caller: Caller) => [...publishers].filter((plugin) => plugin !== caller.plugin);
      return {
        methods: {
          publish({ plugin }, table, key, body) {
            const shelf = shelfOf(plugin);
            const bytes = shelf.bytes + (body?.length ?? 0) - (shelf[table].get(key)?.length ?? 0);
            const isOneMore = body !== undefined && !shelf[table].has(key);
            if (bytes > SHARED_BOUNDS.bytes || (isOneMore && shelf[table].size >= SHARED_BOUNDS.keys)) {
              throw new LimitError(
                `A plugin may publish ${SHARED_BOUNDS.keys} keys and ${
                  SHARED_BOUNDS.bytes / 2 ** 20
                } MB at most`,
              );
            }
            shelf.bytes = bytes;
            if (body) shelf[table].set(key, body);
            else shelf[table].delete(key);
          },
          get(caller, table, key) {
            const offering = others(caller).filter((plugin) => shelfOf(plugin)[table].has(key));
            const granted = offering.filter(({ name }) => mayInvoke(caller, name, key));
            const publisher = granted.find((plugin) => !objectionOf(plugin, caller, key));
            if (publisher) return [publisher.name, shelfOf(publisher)[table].get(key)];
            if (granted.length > 0) throw objectionOf(granted[0], caller, key);
            // An error would show that the key exists, and let any plugin make another's look-up throw.
            if (offering.length === 0) return;
            refuseQuietly(host, caller.plugin, "Shared.get", invokeRefusal(caller, offering[0].name, key));
          },
          keys: (caller, table) =>
            others(caller).flatMap((plugin) =>
              [...shelfOf(plugin)[table].keys()].filter((key) =>
                mayInvoke(caller, plugin.name, key) && !objectionOf(plugin, caller, key)
              )
            ),
          call(caller, table, publisher, key, path, parcel) {
            assertMayInvoke(caller, publisher, key);
            // The command bar publishes too, and is in no list of plugins.
            const unlisted = !host.plugins.find(publisher) &&
              publishers.values().find(({ name }) => name === publisher);
            return bus.carry(caller, () => unlisted || bus.reach(publisher), key, parcel, [
              "Shared.call",
              table,
              key,
              path,
            ]);
          },
        },
      };
    },
  });
}
