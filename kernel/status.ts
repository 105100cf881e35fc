import type { Approvals } from "./approvals.ts";
import { beyond, describe, type DescribedAsk } from "./asks.ts";
import type { Consent } from "./consent.ts";
import type { Contracts, Scope } from "./contract.ts";
import type { PluginState } from "./lifecycle.ts";
import type { Limits } from "./manifest_schema.ts";
import type { PluginType } from "./sources.ts";
import type { Supervisor } from "./supervisor.ts";
import type { Grant } from "./tokens.ts";

/** A plugin as its user sees it. */
export interface PluginStatus {
  /** From its manifest; failing that, from its folder. */
  readonly name: string;
  /** What kind of plugin it is. */
  readonly type: PluginType;
  /** Its number in the store that it was installed from, or -1. */
  readonly id: number;
  /** Where it stands. */
  readonly state: PluginState;
  /** Its process, while it has one. */
  readonly pid: number | null;
  /** Why it failed, or why its latest code is not the code that runs. */
  readonly error: string | null;
  /** Why it last crashed, also when it has been restarted since. */
  readonly lastCrash: string | null;
  /** How often it has been restarted after a crash. */
  readonly restarts: number;
  /** Whether it has crashed and will be started again. */
  readonly willRestart: boolean;
  /** Where it came from. */
  readonly origin: string;
  /** From its manifest. */
  readonly title: string;
  /** From its manifest. */
  readonly version: string | null;
  /** From its manifest. */
  readonly description: string | null;
  /** The methods that it offers now, and those that its manifest exports. */
  readonly methods: readonly string[];
  /** From its manifest: by method, the plugins that may call it. */
  readonly exports: Readonly<Record<string, { readonly callers?: readonly string[] }>>;
  /** What the user has approved, of all that it needs or may request. */
  readonly approved: readonly DescribedAsk[];
  /** The limits that its manifest asks for, and those that are approved. Null if it has no manifest. */
  readonly limits: { readonly asked: Limits; readonly approved: Limits } | null;
  /** All that its manifest needs. */
  readonly capabilities: readonly DescribedAsk[];
  /** Whether it has no manifest, so that `capabilities` were inferred from its code and it may ask for more. */
  readonly inferred: boolean;
  /** The dangerous rights that its code hints at besides, and that it may ask for as it runs. */
  readonly foreseen: readonly string[];
  /** The part of `capabilities` which the user declined or revoked. */
  readonly withheld: readonly DescribedAsk[];
  /** What waits for the user's decision: what is new since the last approval, or what it has just requested. */
  readonly pending:
    | {
      readonly capabilities: readonly DescribedAsk[];
      readonly limits: Partial<Limits>;
      /** Set when its code itself is new to the user: a digest of that. */
      readonly content?: string;
      /** Set when it is another version that waits, while this one runs on. */
      readonly version?: string;
    }
    | null;
  /** CPU time and resident memory of its process, and its calls and refusals since the kernel started. */
  readonly usage: {
    readonly cpuSeconds: number;
    readonly residentBytes: number;
    readonly calls: number;
    readonly refusals: number;
  };
}

/** A grant as its user sees it. Its narrowest `under`, `targets` and so on are further keys. */
export interface GrantStatus {
  /** For revoking it. It is not the token. */
  readonly id: string;
  /** Who holds it. */
  readonly plugin: string;
  /** Such as `DataModel`. */
  readonly capability: string;
  /** What it allows. */
  readonly rights: readonly string[];
  /** The grant that it was derived from; null for one that the user approved. */
  readonly parent: string | null;
  /** The approved scope, then each narrowing since. All of them apply. */
  readonly scopes: readonly Scope[];
  /** A sentence for each right. */
  readonly says: readonly string[];
  /** In ISO 8601. */
  readonly expiresAt: string | null;
}

/** Describes a plugin. */
export function pluginStatus(
  plugin: Supervisor,
  { contracts, consent, approvals }: { contracts: Contracts; consent: Consent; approvals: Approvals },
): PluginStatus {
  const { name, state, manifest, session, source, identity } = plugin;
  const inWords = (asks: Parameters<typeof beyond>[1] = []) => asks.map((ask) => describe(contracts, ask));
  const isWaiting = manifest && state === "awaiting-approval";
  // Code that the user has not seen gets whatever was approved before, so all of that is shown again.
  const content = isWaiting && plugin.hasUnapprovedCode ? manifest.content : undefined;
  const added = isWaiting ? consent.undecided(identity, manifest) : undefined;
  const undecided = content === undefined ? added : {
    capabilities: [...consent.granted(identity, manifest!).asks, ...added?.capabilities ?? []],
    limits: added?.limits ?? {},
  };
  const waiting = undecided ?? { capabilities: session ? approvals.requested(session) : [], limits: {} };
  const granted = manifest && consent.granted(identity, manifest);
  const approved = granted?.asks ?? [];
  const decided = [...approved, ...waiting.capabilities];
  const { update } = source;
  const held = update && consent.undecided(identity, update.manifest);
  const { cpuSeconds = 0, residentBytes = 0 } = session?.apartment.usage ?? {};
  return {
    name,
    type: source.type,
    id: source.id ?? -1,
    state,
    pid: session?.apartment.pid ?? null,
    error: plugin.error ?? null,
    lastCrash: plugin.lastCrash ?? null,
    restarts: plugin.restarts,
    willRestart: plugin.willRestart,
    origin: source.origin,
    title: manifest?.title ?? name,
    version: manifest?.version ?? null,
    description: manifest?.description ?? null,
    methods: [...new Set([...session?.methods ?? [], ...Object.keys(manifest?.exports ?? {})])],
    exports: manifest?.exports ?? {},
    approved: inWords(approved),
    limits: granted ? { asked: manifest.limits, approved: granted.limits } : null,
    capabilities: inWords(manifest?.capabilities),
    inferred: manifest?.inferred !== undefined,
    foreseen: manifest?.inferred?.foreseen ?? [],
    withheld: inWords(beyond(contracts, manifest?.capabilities ?? [], decided)),
    pending: undecided || waiting.capabilities.length > 0
      ? { capabilities: inWords(waiting.capabilities), limits: waiting.limits, content }
      : held
      ? { capabilities: inWords(held.capabilities), limits: held.limits, version: update.manifest.version }
      : null,
    usage: { cpuSeconds, residentBytes, ...plugin.counters },
  };
}

/** Describes a grant. */
export function grantStatus(grant: Grant, contracts: Contracts): GrantStatus {
  const { id, capability, rights, scopes, expiresAt } = grant;
  const scope: Scope = Object.assign({}, ...scopes);
  const left = expiresAt - performance.now();
  return {
    ...scope,
    id,
    plugin: grant.holder.name,
    capability,
    rights,
    parent: grant.parent?.id ?? null,
    scopes,
    says: describe(contracts, { capability, rights, scope }).says,
    expiresAt: left < 1e14 ? new Date(Date.now() + left).toISOString() : null,
  };
}
