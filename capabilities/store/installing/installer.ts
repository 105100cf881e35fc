import { join } from "node:path";
import gt from "semver/functions/gt.js";
import type { Approval } from "../../../kernel/approvals.ts";
import { AtriumError, ConflictError, InputError, NotFoundError } from "../../../kernel/errors.ts";
import type { Host } from "../../../kernel/service.ts";
import { quote } from "../../../kernel/suggest.ts";
import type { Catalogue } from "../catalogue.ts";
import { takeTurn } from "../disk.ts";
import { attempting } from "../formats.ts";
import type { Listing } from "../shelf/listing.ts";
import type { Shelf } from "../shelf/shelf.ts";
import type { Trust } from "../trust.ts";
import { approveCopy } from "./consent.ts";
import type { Notice } from "./notice.ts";
import {
  DEFAULT_DELAY_HOURS,
  newerThan,
  noteSeen,
  type Policy,
  skipping,
  switchedTo,
  upcoming,
  versionBefore,
} from "./policy.ts";
import { type Copy, originOf, type PluginRecord, type Records } from "./records.ts";
import { type Installed, statusOf } from "./status.ts";

/** When a plugin is to take new versions. A delay alone means `delayed`. */
export interface PolicyChoice {
  /** See `Policy`. */
  policy?: Policy;
  /** How long `delayed` waits. */
  delayHours?: number;
}

/** How to install or update. */
export interface InstallOptions extends PolicyChoice {
  /** This version, whatever the policy says. Those after it are skipped. */
  version?: string;
  /** The latest version, whatever the policy says. */
  now?: boolean;
  /** Grants what it asks for. */
  approve?: boolean;
  /** For a paid plugin. It is kept for later updates. */
  licence?: string;
  /** The fingerprint that its key must have. This replaces a pin that an uninstalled plugin left. */
  publisher?: string;
}

/** What an installer works with. */
export interface InstallerParts {
  host: Host;
  /** Within the data folder; undefined if there is none. */
  folder: string | undefined;
  records: Records;
  trust: Trust;
  catalogue: Catalogue;
  notice: Notice;
  /** Resolves when the kernel that runs the plugins has followed the change with that number. */
  follow(change: number): Promise<unknown>;
}

function withPolicy(record: PluginRecord, { delayHours, policy }: PolicyChoice): PluginRecord {
  policy ??= delayHours === undefined ? undefined : "delayed";
  if (policy === undefined) return record;
  const waiting = policy === "pinned" ? null : record.waiting;
  return { ...record, policy, delayHours: delayHours ?? record.delayHours, waiting };
}

/**
 * Installs, updates and removes plugins from a store. A change is made whole or not at all, takes its turn with
 * those of other processes, and resolves when the running plugins have followed.
 */
export class Installer {
  readonly #parts: InstallerParts;

  /** The store's service makes it. */
  constructor(parts: InstallerParts) {
    this.#parts = parts;
  }

  /** The installed plugins, by name. */
  list(): Installed[] {
    return this.#parts.records.all().map((record) => this.#status(record));
  }

  /** Installs the plugin with that name or id. One that is installed already is updated. */
  install(which: string | number, options: InstallOptions = {}): Promise<Installed> {
    const { records, catalogue } = this.#parts;
    return attempting(`install ${quote(String(which))}`, async () => {
      const shelf = catalogue.shelf(records.find(which)?.store);
      const { id } = await this.#take(shelf, await shelf.find(which), options, true);
      return this.#status(records.get(id));
    });
  }

  /** Takes the version that the plugin's policy, or `options`, calls for. */
  update(which: string | number, options: InstallOptions = {}): Promise<Installed> {
    const { records, catalogue } = this.#parts;
    return attempting(`update ${quote(String(which))}`, async () => {
      const record = records.get(which);
      const { shelf, listing } = await catalogue.sourceOf(record);
      await this.#take(shelf, listing, options, false);
      return this.#status(records.get(record.id));
    });
  }

  /** Updates each plugin as its policy says. What stops one is its `problem`, and stops no other. */
  async updateAll(options: Pick<InstallOptions, "now" | "approve"> = {}): Promise<Installed[]> {
    const { records, host } = this.#parts;
    for (const { id, name, problem: before } of records.all()) {
      try {
        await this.update(name, options);
      } catch (error) {
        if (!(error instanceof AtriumError)) throw error;
        const problem = error.message;
        if (problem === before || !records.find(id)) continue;
        await this.#change(id, (record) => ({ ...record, problem }));
        if (host.attended) host.log.kernel("warning", problem);
      }
    }
    return this.list();
  }

  /** Goes back to the version before, or to `version`. One that was used lately needs no store. */
  rollBack(
    which: string | number,
    { version, approve }: Pick<InstallOptions, "version" | "approve"> = {},
  ): Promise<Installed> {
    const { records, trust, catalogue } = this.#parts;
    return attempting(`roll back ${quote(String(which))}`, async () => {
      const record = records.get(which);
      const wanted = version ?? versionBefore(record, trust.pinned(record.id));
      if (wanted === undefined) throw new ConflictError(`${record.current.version} is its first version`);
      const copy = this.#kept(record, wanted);
      if (copy) {
        await this.#change(
          record.id,
          (record) => this.#moved(record, copy, trust.pinned(record.id)!, approve, true),
        );
      } else {
        const { shelf, listing } = await catalogue.sourceOf(record);
        await this.#take(shelf, listing, { version: wanted, approve }, false);
      }
      return this.#status(records.get(record.id));
    });
  }

  /** Sets when a plugin takes new versions. It asks no store. */
  setPolicy(which: string | number, choice: PolicyChoice): Promise<Installed> {
    return this.#edit("set the update policy of", which, (record) => withPolicy(record, choice));
  }

  /** Approves the version that is held back, or else the one that is installed. */
  approve(which: string | number, approval: Approval = {}): Promise<Installed> {
    return this.#edit("approve", which, (record) => {
      const { waiting, current } = record;
      if (approval.version !== undefined && approval.version !== (waiting ?? current).version) {
        throw new ConflictError(`version ${approval.version} is no longer waiting`);
      }
      const wasAsked = approveCopy(this.#parts.host.plugins, record, waiting ?? current, approval);
      return waiting
        ? switchedTo(record, waiting)
        : wasAsked
        ? { ...record, stamp: crypto.randomUUID() }
        : record;
    });
  }

  /** Turns down the version that is held back. A later one is offered again. */
  decline(which: string | number): Promise<Installed> {
    return this.#edit(
      "decline the update of",
      which,
      (record) => record.waiting ? skipping({ ...record, waiting: null }, [record.waiting.version]) : record,
    );
  }

  /** Removes a plugin and its approval. Its settings, its licence and the pinned key stay. */
  uninstall(which: string | number): Promise<Installed> {
    const { records, host } = this.#parts;
    return attempting(`uninstall ${quote(String(which))}`, async () => {
      const status = this.#status(records.get(which));
      await this.#change(status.id, (record) => void host.plugins.forget(originOf(record), record.name));
      return status;
    });
  }

  /**
   * Records how the start of the version with that stamp went. After a failure, a version that has never started
   * gives way to the one before. The caller makes the kernel follow.
   */
  async judge(id: number, stamp: string, failure?: string): Promise<void> {
    await this.#write(id, (record) => {
      if (record?.stamp !== stamp || record.current.hasStarted) return record;
      const { name, current, earlier: [previous, ...earlier] } = record;
      if (failure === undefined) return { ...record, current: { ...current, hasStarted: true } };
      if (!previous) return record;
      failure =
        `Version ${current.version} failed to start, so "${name}" was rolled back to ${previous.version}. ${failure}`;
      this.#parts.host.log.kernel("warning", failure);
      const back = { ...record, current: previous, earlier, failure, stamp: crypto.randomUUID() };
      return gt(current.version, previous.version) ? skipping(back, [current.version]) : back;
    });
  }

  #status(record: PluginRecord): Installed {
    return statusOf(record, this.#parts.trust.pinned(record.id)!, this.#parts.host.plugins);
  }

  #kept({ current, waiting, earlier }: PluginRecord, version: string): Copy | undefined {
    return [current, waiting ?? current, ...earlier].find((copy) =>
      copy.version === version && this.#parts.records.has(copy)
    );
  }

  /** Nothing is written until all has been checked. */
  async #take(shelf: Shelf, listing: Listing, options: InstallOptions, mayBeNew: boolean): Promise<Listing> {
    const { records, trust, host, follow } = this.#parts;
    const { id, name, key, releases } = listing;
    const { version, approve, licence } = options;
    if (listing.kind !== "plugin") {
      throw new InputError(
        `it is a model. Insert it from the console, or with InsertService.LoadAsset(${id})`,
      );
    }
    const change = await this.#write(id, async (before) => {
      const namesake = records.find(name) ?? before;
      await trust.check(shelf, listing, namesake ? undefined : options.publisher);
      if (namesake && options.publisher !== undefined) await trust.check(shelf, listing, options.publisher);
      if (namesake && (namesake.id !== before?.id || namesake.name !== name)) {
        throw new ConflictError(
          `${quote(namesake.name)} is installed as item ${namesake.id}; uninstall that first`,
        );
      }
      if (!before && !mayBeNew) throw new NotFoundError("it is not installed");
      const now = Date.now();
      let record = before &&
        noteSeen(withPolicy({ ...before, store: shelf.location, problem: null }, options), listing, now);
      const release = version !== undefined
        ? releases.find((release) => release.version === version.replace(/^v/, ""))
        : !record
        ? releases.at(-1)
        : options.now
        ? newerThan(record.current.version, listing).at(-1)
        : upcoming(record, listing, now).findLast(({ from }) => from <= now)?.release;
      if (version !== undefined && !release) {
        const known = releases.slice(-10).map(({ version }) => version).join(", ");
        throw new NotFoundError(`it has no version ${quote(version)}, only ${known}`);
      }
      // Without a release to take, files that have been lost are fetched again.
      const wanted = release ?? releases.find(({ sha256 }) => sha256 === record!.current.sha256);
      let copy = record && wanted && this.#kept(record, wanted.version);
      if ((wanted && !copy) || licence !== undefined) await trust.checkPaid(listing, licence);
      const isLost = record !== undefined && !records.has(record.current);
      copy ??= wanted && await records.fetch(shelf, listing, wanted, host.plugins.schema);

      trust.pin(shelf, listing);
      if (licence !== undefined) trust.keepLicence(id, licence);
      if (record && isLost) record = { ...record, stamp: crypto.randomUUID() };
      record ??= withPolicy({
        ...{ id, name, key, store: shelf.location, policy: "automatic", delayHours: DEFAULT_DELAY_HOURS },
        ...{
          current: copy!,
          earlier: [],
          waiting: null,
          skipped: [],
          seen: {},
          failure: null,
          problem: null,
        },
        stamp: crypto.randomUUID(),
      }, options);
      const target = release ? copy! : record.waiting ?? record.current;
      return this.#moved(record, target, listing, approve, version !== undefined);
    });
    if (change !== undefined) await follow(change);
    return listing;
  }

  /** Moves to `copy`, or holds it back if it asks for more than the present version was approved for. */
  #moved(
    record: PluginRecord,
    copy: Copy,
    listing: Listing,
    approve = false,
    isByHand: boolean,
  ): PluginRecord {
    const { plugins } = this.#parts.host;
    if (isByHand) record = skipping(record, newerThan(copy.version, listing).map(({ version }) => version));
    const wasAsked = approve && approveCopy(plugins, record, copy);
    if (copy.version === record.current.version) {
      return { ...record, waiting: null, stamp: wasAsked ? crypto.randomUUID() : record.stamp };
    }
    const asksMore = plugins.undecided(originOf(record), copy.manifest) &&
      !plugins.undecided(originOf(record), record.current.manifest);
    return asksMore ? { ...record, waiting: copy } : switchedTo(record, copy);
  }

  #edit(
    action: string,
    which: string | number,
    edit: (record: PluginRecord) => PluginRecord,
  ): Promise<Installed> {
    const { records } = this.#parts;
    return attempting(`${action} ${quote(String(which))}`, async () => {
      const { id } = records.get(which);
      await this.#change(id, edit);
      return this.#status(records.get(id));
    });
  }

  async #change(id: number, edit: (record: PluginRecord) => PluginRecord | undefined): Promise<void> {
    const change = await this.#write(id, (record) => edit(record ?? this.#parts.records.get(id)));
    if (change !== undefined) await this.#parts.follow(change);
  }

  /** Replaces a record under the lock; undefined removes it. Gives the number of the change, if it is one. */
  async #write(
    id: number,
    edit: (record: PluginRecord | undefined) => PluginRecord | undefined | Promise<PluginRecord | undefined>,
  ): Promise<number | undefined> {
    const { folder, records, notice, host } = this.#parts;
    if (folder === undefined) throw new InputError("there is nowhere to keep it: give --data");
    using _ = await takeTurn(join(folder, "lock"));
    try {
      const before = records.find(id);
      const after = await edit(before);
      if (JSON.stringify(after) === JSON.stringify(before)) return;
      if (after) records.put(after);
      else records.remove(id);
      const [from, to] = [before?.current.version, after?.current.version];
      if (from !== to) host.audit((after ?? before)!.name, "installation", { id, from, to });
      return notice.post();
    } finally {
      records.sweep();
    }
  }
}
