import { z } from "@hono/zod-openapi";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Router } from "../router.ts";
import { scopeSchema } from "./plugins.ts";

const grantSchema = z.object({
  id: z.string(),
  plugin: z.string(),
  capability: z.string(),
  rights: z.array(z.string()),
  parent: z.string().nullable(),
  scopes: z.array(scopeSchema),
  says: z.array(z.string()),
  expiresAt: z.string().nullable(),
}).openapi("Grant");

const entrySchema = z.object({
  id: z.int(),
  time: z.string(),
  plugin: z.string(),
  kind: z.string(),
  detail: z.record(z.string(), z.unknown()),
}).openapi("AuditEntry");

/** Who holds what, and the record of it. */
export function addAuthorityRoutes(router: Router, kernel: Kernel): void {
  router.add("GET /api/grants", {
    summary: "Every grant in force, parents before their children",
    answer: z.array(grantSchema),
    handle: () => kernel.grants(),
  });
  router.add("DELETE /api/grants/:id", {
    summary: "Ends a grant and all derived from it",
    answer: z.object({ revoked: z.string() }),
    handle({ params }) {
      kernel.revoke(params.id);
      return { revoked: params.id };
    },
  });
  router.add("GET /api/audit", {
    summary: "The newest entries of the audit log that match, oldest first",
    query: z.object({
      plugin: z.string(),
      kind: z.string(),
      before: z.coerce.number().int(),
      limit: z.coerce.number().int().min(1).max(10_000),
    }).partial(),
    answer: z.array(entrySchema),
    handle: ({ query }) => kernel.audit(query),
  });
}
