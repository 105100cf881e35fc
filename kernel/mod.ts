/**
 * `atrium/kernel`: the kernel alone, with none of Studio's services.
 *
 * @module
 */
import { z as zod } from "zod";

/** The zod that the kernel checks with, for writing a contract's schemas. */
export const z: typeof import("zod").z = zod;

export type { Approval } from "./approvals.ts";
export type { Ask, DescribedAsk } from "./asks.ts";
export type { AuditEntry, AuditQuery } from "./audit.ts";
export type { Contract, MemberSpec, RightSpec, Schema, Scope, ScopeSpec } from "./contract.ts";
export {
  AtriumError,
  CapabilityError,
  ConflictError,
  InputError,
  LimitError,
  NotFoundError,
  PluginError,
  StorageError,
} from "./errors.ts";
export type { Feed, FeedEvent } from "./feed.ts";
export { type Census, createKernel, type Kernel, type KernelOptions } from "./kernel.ts";
export type { PluginState } from "./lifecycle.ts";
export type { Log, LogLevel, LogLine } from "./log.ts";
export type { FaviconState, Limits, Manifest } from "./manifest_schema.ts";
export {
  type Audience,
  type Caller,
  defineService,
  type Holder,
  type Host,
  type Implementation,
  type LiveGrant,
  perPlugin,
  type PluginEntry,
  type PluginHost,
  type Service,
} from "./service.ts";
export type { SqlValue, Storage } from "./storage.ts";
export type { HeldUpdate, Language, PluginSource, PluginType } from "./sources.ts";
export type { GrantStatus, PluginStatus } from "./status.ts";
