import type { Bus } from "./bus.ts";
import type { Contract, Schema, Scope } from "./contract.ts";
import type { CapabilityError } from "./errors.ts";
import type { Feed } from "./feed.ts";
import type { Log } from "./log.ts";
import type { Approval } from "./approvals.ts";
import type { ApprovedCode } from "./approved_code.ts";
import type { PluginState } from "./lifecycle.ts";
import type { Language, PluginSource } from "./sources.ts";
import type { Limits, Manifest } from "./manifest_schema.ts";
import type { PluginStatus } from "./status.ts";
import type { Storage } from "./storage.ts";

/** One run of a plugin, from its start to its stop. A reload makes a new one. */
export interface Holder {
  /** The name in its manifest. */
  readonly name: string;
  /** Its name and where it came from. Store things under this, so that no namesake inherits them. */
  readonly identity: string;
  /** The very object that its source bundled this run's code for. */
  readonly manifest: Manifest;
  /** What its user allows it to use. */
  readonly limits: Limits;
  /** The plugin as a caller with its own grants. */
  readonly self: Caller;
  /** Runs `teardown` when the plugin stops, for whatever reason. */
  onStop(teardown: () => void): void;
  /** Tells the kernel that it waits for a person, so that its `Start` has no deadline. */
  waitsForUser(): void;
  /** Sends a message that its client takes with `handle` or `notice`. */
  notify(name: string, ...args: unknown[]): void;
  /** Calls its client. The answer is hostile. */
  call(name: string, ...args: unknown[]): Promise<unknown>;
}

/** A grant that is in force. */
export interface LiveGrant {
  /** What it allows. */
  readonly rights: readonly string[];
  /** The approved scope, then each narrowing since. All of them apply. */
  readonly scopes: readonly Scope[];
  /** For each of `scopes`, the plugin that narrowed it so; undefined for the approved one. */
  readonly narrowedBy: readonly (Holder | undefined)[];
  /** The plugin for which the user approved it. */
  readonly origin: Holder;
  /** The plugin that holds it. */
  readonly holder: Holder;
}

/** Who is calling, and with what authority. */
export interface Caller {
  /** The plugin. */
  readonly plugin: Holder;
  /** False inside a capability's `Use`. */
  readonly usesOwnGrants: boolean;
  /** Its grants of a capability, as they are now. */
  grants(capability: string): readonly LiveGrant[];
  /** All that its plugin could act with, whichever capability is in `Use`: its own grants, and those lent to it. */
  held(capability: string): readonly LiveGrant[];
  /** Whether one grant has the right, for all that is `touched`. */
  holds(capability: string, right: string, touched?: Record<string, string>): boolean;
  /** The error for a missing right. `action` completes "… may not …". */
  refusal(
    action: string,
    capability: string,
    right: string,
    touched?: Record<string, string>,
  ): CapabilityError;
}

/** Gives an event's arguments for one subscriber, or undefined if that one may not hear of it. */
export type Audience = (subscriber: Caller) => unknown[] | undefined;

/** How a service sees, adds and removes plugins. Each of the changes resolves when it is done. */
export interface PluginHost {
  /** Every plugin, with its source and, if that could be read, its manifest. */
  list(): readonly PluginEntry[];
  /** The plugin of that name, if there is one. */
  find(name: string): PluginEntry | undefined;
  /** Adds plugins, which must be approved as any others are. */
  add(sources: readonly PluginSource[]): Promise<void>;
  /**
   * Adds code that acts for the user. It is granted what it asks for, is in no list and cannot be called by
   * name. The function that this gives starts it, if it is not running, and gives its run.
   */
  addUnlisted(source: PluginSource): () => Promise<Holder>;
  /** Stops the plugin from that origin, and forgets it. */
  remove(origin: string): Promise<void>;
  /** Reloads the plugin from that origin, if its source says that it is stale. */
  refresh(origin: string): Promise<void>;
  /** Enables or disables a plugin, as its user would. */
  setEnabled(name: string, enabled: boolean): Promise<void>;
  /** The contents that the user has approved. See `Manifest.content`. */
  readonly approvedCode: Pick<ApprovedCode, "has" | "add">;
  /** What a manifest may say in this kernel. */
  readonly schema: Schema<Manifest>;
  /** What the user would have to decide before the plugin from that origin could run with that manifest. */
  undecided(origin: string, manifest: Manifest): PluginStatus["pending"];
  /** Stores the user's approval of a manifest for the plugin from that origin, which need not have been added. */
  approve(origin: string, manifest: Manifest, approval?: Approval): void;
  /** Drops what the user decided about a plugin. Its settings stay. */
  forget(origin: string, name: string): void;
}

/** A plugin as a service sees it. */
export interface PluginEntry {
  /** Unique within the kernel. */
  readonly name: string;
  /** Its name and origin. */
  readonly identity: string;
  /** Where it stands. */
  readonly state: PluginState;
  /** Why it failed, or why its latest code is not the code that runs. */
  readonly error: string | undefined;
  /** Where it comes from. */
  readonly source: PluginSource;
  /** As it was last read. */
  readonly manifest: Manifest | undefined;
  /** Its current run, with the methods that it offers. */
  readonly session: (Holder & { readonly methods: ReadonlySet<string> }) | undefined;
}

/** What the kernel offers a service. */
export interface Host {
  /** The kernel's database. */
  readonly storage: Storage;
  /** The stream of events that the admin API serves. */
  readonly feed: Feed;
  /** The log. */
  readonly log: Log;
  /** The folder for stored state, if the kernel has one. */
  readonly data: string | undefined;
  /** Whether a person looks after this kernel. */
  readonly attended: boolean;
  /** Whether somebody is listening to the kernel's events just now, and so could answer a question. */
  readonly isWatched: boolean;
  /** The kernel's plugins. */
  readonly plugins: PluginHost;
  /** Calls between plugins. */
  readonly bus: Bus;
  /** Makes `part` available to later services and to the application, through `get`. */
  provide(part: object): void;
  /** The part of that class that an earlier service provided. */
  get<Part>(type: abstract new (...args: never[]) => Part): Part;
  /** Whether any plugin has subscribed to one of this service's events. */
  isHeard(event: string, about?: unknown): boolean;
  /** Delivers an event to the subscribers that still hold its right. `context` is for the client. */
  emit(event: string, audience: unknown[] | Audience, options?: { about?: unknown; context?: unknown }): void;
  /** Ends all subscriptions to this service's events about one thing. */
  dropSubscribers(about: unknown): void;
  /**
   * For a refusal that a handler would pass over in silence, before it has done anything. If the plugin's request
   * was inferred and missed that right, this throws, and the call is handled anew when the user has answered.
   */
  askFirst(refusal: Error): void;
  /** Writes to the audit log. */
  audit(plugin: string, kind: string, detail: Record<string, unknown>): void;
  /** Runs `listener` when a running plugin gains or loses a grant. */
  onAuthorityChange(listener: (plugin: Holder) => void): void;
  /** Runs `teardown` when the kernel closes, after the plugins have stopped. */
  onClose(teardown: () => void): void;
}

/** The code behind a contract. Rights and arguments have been checked by the time that it runs. */
export interface Implementation<C extends Contract = Contract> {
  /** A handler for each method. One that returns a promise is called with `request`, the others with `call`. */
  methods: {
    [Name in keyof C["methods"]]: (caller: Caller, ...args: C["methods"][Name]["args"]["_output"]) => unknown;
  };
  /** The plugins that this service brings at the start. Those found before it keep their names. */
  plugins?(): readonly PluginSource[];
  /** Resolves when the service has finished what it does in the background. */
  settle?(): Promise<unknown>;
  /** Runs when a plugin has its grants, before any of its code. */
  onStart?(plugin: Holder): void;
  /** Throws to refuse a subscription to a `perItem` event. */
  onSubscribe?(caller: Caller, event: string, ...args: unknown[]): void;
  /** For `Attenuate` with an item that no manifest can name: whether `grant` includes it, if it is one. */
  includes?(grant: LiveGrant, key: string, item: string): boolean | undefined;
  /** Renders a value of its client's own classes as JSON for the user, if it is one. */
  toJson?(name: string, data: unknown): unknown;
}

/** A service, ready to be given to `createKernel`. Its client's types come from `C` and `Methods`. */
export interface Service<C extends Contract = Contract, Methods = unknown> {
  /** What it offers, and under which rights. */
  readonly contract: C;
  /** The module that runs in each plugin. Its exports become part of `atrium/plugin`. */
  readonly client?: URL;
  /** Further kinds of file that are plugins. */
  readonly language?: Language;
  /** Runs once for each kernel, in the order in which the services are listed. */
  start(host: Host): Implementation & { methods: Methods };
}

/**
 * Joins a contract to its client and its code, with the handlers typed from the contract's schemas.
 *
 * @example
 * ```ts
 * const clock = defineService({
 *   contract: {
 *     name: "Clock",
 *     rights: { read: { says: "see the time" } },
 *     methods: { now: { about: "Gives the time.", right: "read", args: z.tuple([]) } },
 *   },
 *   client: new URL("./clock_client.ts", import.meta.url),
 *   start: () => ({ methods: { now: () => Date.now() } }),
 * });
 * ```
 */
export function defineService<const C extends Contract, Methods extends Implementation<C>["methods"]>(
  service: {
    contract: C;
    client?: URL;
    language?: Language;
    start(host: Host): Omit<Implementation<C>, "methods"> & { methods: Methods };
  },
): Service<C, Methods> {
  const { name, rights, methods, events } = service.contract;
  for (const [member, { right }] of Object.entries({ ...methods, ...events })) {
    for (const needed of [right ?? []].flat()) {
      if (!Object.hasOwn(rights, needed)) {
        throw new TypeError(
          `Cannot define service "${name}": ${member} needs the undeclared right "${needed}"`,
        );
      }
    }
  }
  return service as Service<C, Methods>;
}

/** Keeps a service's state for each running plugin. It is made at first use, and `teardown` runs at the stop. */
export function perPlugin<State>(
  make: (plugin: Holder) => State,
  teardown?: (state: State, plugin: Holder) => void,
): (plugin: Holder) => State {
  const states = new WeakMap<Holder, State>();
  return (plugin) => {
    let state = states.get(plugin);
    if (state === undefined) {
      const made = state = make(plugin);
      states.set(plugin, made);
      if (teardown) plugin.onStop(() => teardown(made, plugin));
    }
    return state;
  };
}
