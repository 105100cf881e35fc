import { type Ask, beyond, describe, type DescribedAsk, manifestLine } from "./asks.ts";
import type { Audit } from "./audit.ts";
import type { Consent } from "./consent.ts";
import type { Contracts } from "./contract.ts";
import { CapabilityError, InputError } from "./errors.ts";
import type { Feed } from "./feed.ts";
import type { Log } from "./log.ts";
import { capabilitiesSchema, type Limits, limitsSchema, type Manifest } from "./manifest_schema.ts";
import { perPlugin } from "./service.ts";
import type { Session } from "./session.ts";
import { quote } from "./suggest.ts";
import type { Grant, Tokens } from "./tokens.ts";

/** An approval of less than was asked. What it leaves out is approved as asked. */
export interface Approval {
  /** The grants to give, written as in a manifest. */
  capabilities?: unknown;
  /** The limits to allow, written as in a manifest. */
  limits?: unknown;
  /** The `pending.content` that the user was shown. If the code has changed since, nothing is approved. */
  content?: string;
}

/** The parts of the kernel that approvals touch. */
export interface ApprovalParts {
  contracts: Contracts;
  consent: Consent;
  tokens: Tokens;
  audit: Audit;
  feed: Feed;
  log: Log;
}

/** Turns the user's decisions into stored consent and live grants. */
export class Approvals {
  readonly #parts: ApprovalParts;
  readonly #requests = perPlugin(
    () => new Map<string, PromiseWithResolvers<boolean>>(),
    (requests) => requests.forEach((request) => request.resolve(false)),
  );

  constructor(parts: ApprovalParts) {
    this.#parts = parts;
  }

  /** Approves all that a manifest needs in order to start. */
  approveAll(identity: string, manifest: Manifest): void {
    const { consent, contracts } = this.#parts;
    const { asks, limits } = consent.granted(identity, manifest);
    const isComplete = beyond(contracts, manifest.capabilities, asks).length === 0 &&
      limits.memoryMb === manifest.limits.memoryMb && limits.busySeconds === manifest.limits.busySeconds;
    if (isComplete && !consent.undecided(identity, manifest)) return;
    this.#store(identity, manifest, [...asks, ...manifest.capabilities], manifest.limits);
  }

  /** Stores the user's approval of a manifest. */
  approve(identity: string, manifest: Manifest, approval: Approval): void {
    const { consent } = this.#parts;
    const undecided = consent.undecided(identity, manifest);
    // The user is shown only what is new, so a plain "yes" does not bring back what they once withheld.
    const asks = approval.capabilities === undefined
      ? [...consent.granted(identity, manifest).asks, ...undecided?.capabilities ?? manifest.capabilities]
      : this.#parse(manifest, approval.capabilities, [
        ...manifest.capabilities,
        ...manifest.optionalCapabilities,
      ]);
    const limits = limitsSchema.safeParse(approval.limits ?? {});
    if (!limits.success) {
      throw new InputError(`Cannot approve "${manifest.name}": ${limits.error.issues[0].message}`);
    }
    this.#store(identity, manifest, asks, { ...manifest.limits, ...limits.data });
  }

  /** Asks for an optional capability. `answer` is the standing one, when no person is there to decide. */
  request(session: Session, capability: string, answer: boolean | undefined): Promise<boolean> {
    const { audit, feed, log, contracts } = this.#parts;
    const { name, manifest } = session;
    const asks = manifest.optionalCapabilities.filter((ask) => ask.capability === capability);
    if (asks.length === 0) {
      throw new CapabilityError(
        `Plugin "${name}" may not request ${
          quote(capability)
        }: its plugin.jsonc must list it in "optionalCapabilities"`,
      );
    }
    if (beyond(contracts, asks, this.#held(session)).length === 0) return Promise.resolve(true);
    const requests = this.#requests(session);
    const earlier = requests.get(capability);
    if (earlier) return earlier.promise;
    const request = Promise.withResolvers<boolean>();
    requests.set(capability, request);
    audit.record(name, "request", { capability });
    const wanted = asks.map(manifestLine).join(", ");
    if (answer === undefined) {
      session.asksUser.resolve(undefined);
      feed.publish("plugin", { name, requests: [...requests.keys()] });
      log.write(name, "info", `It waits for approval of its request for ${wanted}`);
    } else this.answer(session, answer ? undefined : {});
    if (answer === false) log.write(name, "warning", `Nobody is here to approve its request for ${wanted}`);
    return request.promise;
  }

  /** What a running plugin has requested and is waiting for. */
  requested(session: Session): DescribedAsk[] {
    const requests = this.#requests(session);
    return session.manifest.optionalCapabilities.filter(({ capability }) => requests.has(capability))
      .map((ask) => describe(this.#parts.contracts, ask));
  }

  /** Answers a running plugin's requests with `capabilities`, or by granting them all. */
  answer(session: Session, capabilities: unknown): void {
    const { contracts, consent, tokens, audit, feed } = this.#parts;
    const requested = this.requested(session).map(({ capability, rights, scope }) => ({
      capability,
      rights,
      scope,
    }));
    const given = capabilities === undefined
      ? requested
      : this.#parse(session.manifest, capabilities, requested);
    const held = this.#held(session);
    const added = beyond(contracts, given, held);
    const requests = this.#requests(session);
    let stored = false;
    try {
      if (added.length > 0) consent.setApproved(session.identity, [...held, ...added]);
      stored = true;
      for (const ask of added) tokens.grant(session, ask);
    } finally {
      for (const [capability, request] of requests) {
        const granted = stored && given.some((ask) => ask.capability === capability);
        if (!granted) audit.record(session.name, "refusal", { request: capability });
        request.resolve(granted);
      }
      requests.clear();
      feed.publish("plugin", { name: session.name, requests: [] });
    }
  }

  /** Ends a grant for the user. One that they had approved stays ended after a restart. */
  revoke(grant: Grant): void {
    const { tokens, consent } = this.#parts;
    tokens.revoke(grant, "user");
    if (grant.parent) return;
    const session = grant.holder as Session;
    const key = ({ capability, rights, scope }: Ask) => JSON.stringify([capability, rights, scope]);
    const revoked = key({ ...grant, scope: grant.scopes[0] });
    const { asks } = consent.granted(session.identity, session.manifest);
    const kept = asks.filter((ask) => key(ask) !== revoked);
    consent.setApproved(session.identity, kept.length < asks.length ? kept : this.#held(session));
  }

  #held(session: Session): Ask[] {
    const { contracts, tokens } = this.#parts;
    return [...contracts.keys()].flatMap((capability) =>
      tokens.inForce(session, capability).map(({ rights, scopes }) => ({
        capability,
        rights,
        scope: scopes[0],
      }))
    );
  }

  #store(identity: string, manifest: Manifest, asks: readonly Ask[], limits: Limits): void {
    const { consent, audit, contracts } = this.#parts;
    const distinct: Ask[] = [];
    for (const ask of asks) if (beyond(contracts, [ask], distinct).length > 0) distinct.push(ask);
    consent.approve(identity, manifest, distinct, limits);
    audit.record(manifest.name, "approval", { capabilities: distinct.map(manifestLine), limits });
  }

  #parse({ name }: Manifest, capabilities: unknown, asked: readonly Ask[]): Ask[] {
    const { contracts } = this.#parts;
    const parsed = capabilitiesSchema(contracts).safeParse(capabilities);
    if (!parsed.success) throw new InputError(`Cannot approve "${name}": ${parsed.error.issues[0].message}`);
    const [excess] = beyond(contracts, parsed.data, asked);
    if (excess) throw new InputError(`Cannot approve "${name}": it does not ask for ${manifestLine(excess)}`);
    return parsed.data;
  }
}
