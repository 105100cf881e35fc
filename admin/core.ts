/**
 * `atrium/admin`: the admin API and the console for a kernel with services of your own. It loads none of Studio's.
 *
 * @module
 */
import type { Kernel } from "../kernel/kernel.ts";
import { type AdminApp, adminApp, type AdminOptions } from "./app.ts";

export type { AdminApp, AdminOptions };

/** A Hono app, to mount under any path, with the routes for plugins, approvals, grants, audit, events and metrics. */
export function createAdmin(kernel: Kernel, options: AdminOptions): AdminApp {
  return adminApp(kernel, options);
}
