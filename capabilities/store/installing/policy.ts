import gt from "semver/functions/gt.js";
import type { Listing, Release } from "../shelf/listing.ts";
import type { Copy, PluginRecord } from "./records.ts";

/** When a plugin takes a new version: at once, after a delay, or never. */
export const POLICIES = ["automatic", "delayed", "pinned"] as const;
/** See `POLICIES`. */
export type Policy = typeof POLICIES[number];

/** How long `delayed` waits unless the user says otherwise. */
export const DEFAULT_DELAY_HOURS = 72;
/** The longest delay. */
export const MAX_DELAY_HOURS = 24 * 365;
/** Versions kept on disk to go back to. */
const KEPT = 3;

/** The releases after a version, oldest first. */
export function newerThan(version: string, { releases }: Listing): Release[] {
  return releases.filter((release) => gt(release.version, version));
}

/** Notes when each newer version was first seen. */
export function noteSeen(record: PluginRecord, listing: Listing, now: number): PluginRecord {
  const newer = newerThan(record.current.version, listing);
  return {
    ...record,
    seen: Object.fromEntries(newer.map(({ version }) => [version, record.seen[version] ?? now])),
  };
}

/** The releases that the user has not ruled out, each with the time from which the policy takes it. */
export function upcoming(
  record: PluginRecord,
  listing: Listing,
  now: number,
): { release: Release; from: number }[] {
  const { policy, delayHours, seen, skipped, current } = record;
  const from = ({ version }: Release) =>
    policy === "automatic"
      ? 0
      : policy === "pinned"
      ? Infinity
      : (seen[version] ?? now) + delayHours * 3_600_000;
  // One that is older than a version that was ruled out is no way forward either.
  return newerThan(current.version, listing)
    .filter(({ version }) => skipped.every((other) => gt(version, other)))
    .map((release) => ({ release, from: from(release) }));
}

/** The record of a plugin that now runs `copy`. */
export function switchedTo(record: PluginRecord, copy: Copy): PluginRecord {
  const before = [record.current, ...record.earlier].filter(({ version }) => version !== copy.version);
  // However many versions arrive without ever being run, one that is known to start stays.
  const earlier = before.filter((each, i) =>
    i < KEPT || each === before.find(({ hasStarted }) => hasStarted)
  );
  return {
    ...record,
    current: { ...copy, hasStarted: false },
    earlier,
    waiting: null,
    skipped: record.skipped.filter((version) => gt(version, copy.version)),
    failure: null,
    stamp: crypto.randomUUID(),
  };
}

/** The record of a plugin that will not take these versions by itself. */
export function skipping(record: PluginRecord, versions: readonly string[]): PluginRecord {
  return { ...record, skipped: [...new Set([...record.skipped, ...versions])] };
}

/** The version to go back to: the nearest earlier one that was used here, or else in the store. */
export function versionBefore(
  { current, earlier }: PluginRecord,
  listing: Listing | undefined,
): string | undefined {
  const isOlder = ({ version }: { version: string }) => gt(current.version, version);
  return (earlier.find(isOlder) ?? listing?.releases.findLast(isOlder))?.version;
}
