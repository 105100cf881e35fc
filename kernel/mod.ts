/**
 * The kernel alone, with none of Studio's services.
 *
 * @module
 */
export type { Approval } from "./approvals.ts";
export type { Ask, DescribedAsk } from "./asks.ts";
export type { AuditEntry, AuditQuery } from "./audit.ts";
export type { Contract, MemberSpec, RightSpec, Scope, ScopeSpec } from "./contract.ts";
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
export type { FeedEvent } from "./feed.ts";
export { type Census, createKernel, type Kernel, type KernelOptions } from "./kernel.ts";
export type { PluginState } from "./lifecycle.ts";
export type { LogLevel, LogLine } from "./log.ts";
export type { Limits } from "./manifest_schema.ts";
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
export type { HeldUpdate, PluginSource, PluginType } from "./sources.ts";
export type { GrantStatus, PluginStatus } from "./status.ts";
