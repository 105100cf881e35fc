import { CapabilityError, LimitError } from "../../kernel/errors.ts";
import { type Caller, defineService, type Holder, perPlugin, type Service } from "../../kernel/service.ts";
import { assertMayInvoke } from "../plugins/reach.ts";
import { SHARED_BOUNDS, sharedContract } from "./contract.ts";

/** `_G` and `shared`. Each plugin has its own keys, so none can overwrite another's. */
export function sharedService(): Service {
  return defineService({
    contract: sharedContract,
    client: new URL("./client.ts", import.meta.url),
    start({ bus }) {
      const publishers = new Set<Holder>();
      const shelfOf = perPlugin((plugin) => {
        publishers.add(plugin);
        return { bytes: 0, _G: new Map<string, Uint8Array>(), shared: new Map<string, Uint8Array>() };
      }, (_, plugin) => publishers.delete(plugin));
      const refusalFor = (caller: Caller, publisher: Holder, key: string) => {
        try {
          assertMayInvoke(caller, publisher.name, key);
          bus.assertConsents(publisher, caller.plugin, key);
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
            const publisher = offering.find((plugin) => !refusalFor(caller, plugin, key));
            if (!publisher && offering.length > 0) throw refusalFor(caller, offering[0], key);
            return publisher && [publisher.name, shelfOf(publisher)[table].get(key)];
          },
          keys: (caller, table) =>
            others(caller).flatMap((plugin) =>
              [...shelfOf(plugin)[table].keys()].filter((key) => !refusalFor(caller, plugin, key))
            ),
          call(caller, table, publisher, key, index, parcel) {
            assertMayInvoke(caller, publisher, key);
            return bus.carry(caller, () => bus.reach(publisher), key, parcel, [
              "Shared.call",
              table,
              key,
              index,
            ]);
          },
        },
      };
    },
  });
}
