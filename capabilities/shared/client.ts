import { answer, invoke, type Method } from "../../kernel/apartment/guest/bus.ts";
import { call, handle } from "../../kernel/apartment/guest/link.ts";
import { fromParcel, parcelTypes, toParcel } from "../../kernel/apartment/guest/parcel.ts";
import type { Parcel } from "../../kernel/apartment/protocol.ts";
import { NotFoundError } from "../../kernel/errors.ts";

type TableName = "_G" | "shared";

/** Stands for a function in a published value. */
class Slot {
  constructor(readonly index: number) {}
}

const published = new Map<string, Method[]>();
let callSlot: ((index: number, args: unknown[]) => Promise<unknown>) | undefined;

parcelTypes.unshift({
  pack: (value) => value instanceof Slot ? ["Function", value.index] : undefined,
  unpack(name, index) {
    const send = callSlot;
    return name === "Function" && send ? (...args: unknown[]) => send(Number(index), args) : undefined;
  },
});

/** A copy of `value` with a Slot for each function in its arrays and plain objects. */
function withSlots(value: unknown, functions: Method[], owner: unknown, depth: number): unknown {
  if (typeof value === "function") return new Slot(functions.push(value.bind(owner)) - 1);
  if (typeof value !== "object" || value === null) return value;
  if (depth > 100) throw new TypeError("A published value cannot contain itself");
  const inner = (part: unknown) => withSlots(part, functions, value, depth + 1);
  if (Array.isArray(value)) return value.map(inner);
  const isPlain = [null, Object.prototype].includes(Object.getPrototypeOf(value));
  return isPlain ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)])) : value;
}

function read(table: TableName, key: string): unknown {
  const found = call<[string, Uint8Array] | undefined>("Shared.get", table, key);
  if (!found) return undefined;
  callSlot = (index, args) => invoke("Shared.call", [table, found[0], key, index], args);
  try {
    return fromParcel([found[1], []]);
  } finally {
    callSlot = undefined;
  }
}

function sharedTable(table: TableName): Record<string, unknown> {
  const own = new Map<string, unknown>();
  const keys = () => [...new Set([...own.keys(), ...call<string[]>("Shared.keys", table)])];
  const get = (_: unknown, key: string | symbol) =>
    typeof key === "symbol" || key === "" ? undefined : own.has(key) ? own.get(key) : read(table, key);
  const set = (_: unknown, key: string | symbol, value?: unknown) => {
    if (typeof key === "symbol") throw new TypeError(`A key of ${table} must be a string`);
    const functions: Method[] = [];
    const [body, tokens] = toParcel(withSlots(value, functions, undefined, 0), `${table}.${key}`);
    if (tokens.length > 0) throw new TypeError("A capability cannot be published: pass it in a call");
    call("Shared.publish", table, key, value === undefined ? undefined : body);
    published.set(`${table}.${key}`, functions);
    if (value === undefined) own.delete(key);
    else own.set(key, value);
    return true;
  };
  return new Proxy<Record<string, unknown>>({}, {
    get,
    set,
    deleteProperty: set,
    ownKeys: keys,
    has: (_, key) => keys().includes(key as string),
    getOwnPropertyDescriptor: (_, key) =>
      keys().includes(key as string)
        ? { value: get(_, key), enumerable: true, configurable: true, writable: true }
        : undefined,
  });
}

/**
 * Values that plugins publish to each other. Assigning a key publishes a copy, until the plugin stops.
 * Another plugin's functions give promises.
 */
export const _G: Record<string, unknown> = sharedTable("_G");

/** A second table like `_G`. */
export const shared: Record<string, unknown> = sharedTable("shared");

Object.assign(globalThis, { _G, shared });

handle("Shared.call", (table: TableName, key: string, index: number, from: string, parcel: Parcel) => {
  const method = published.get(`${table}.${key}`)?.[index];
  if (!method) {
    throw Object.assign(new NotFoundError(`That function is no longer in ${table}.${key}`), {
      stack: undefined,
    });
  }
  return answer(method, from, parcel);
});
