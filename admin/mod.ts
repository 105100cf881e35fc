/**
 * The HTTP API through which a user looks after a kernel.
 *
 * @module
 */
import { z } from "@hono/zod-openapi";
import type { Hono } from "hono";
import { DocumentStore } from "../capabilities/mod.ts";
import project from "../deno.json" with { type: "json" };
import type { Kernel } from "../kernel/kernel.ts";
import { addConsole } from "./console_page.ts";
import { errorResponse, handleError } from "./errors.ts";
import { limitBody, requireOwnSite, requireToken } from "./guards.ts";
import { Router } from "./router.ts";
import { addAuthorityRoutes } from "./routes/authority.ts";
import { addGuiRoutes } from "./routes/gui.ts";
import { addPictureRoutes } from "./routes/pictures.ts";
import { addPluginRoutes } from "./routes/plugins.ts";
import { addPromptRoutes } from "./routes/prompts.ts";
import { addStudioRoutes } from "./routes/studio.ts";
import { addWatchingRoutes } from "./routes/watching.ts";
import { addWorkbenchRoutes } from "./routes/workbench.ts";

/** Who may use the API. */
export interface AdminOptions {
  /** Every request but `/healthz` must carry this as `Authorization: Bearer`. */
  token: string;
  /** The names by which the server may be reached. The default is those of this machine's loopback. */
  hosts?: readonly string[];
}

/**
 * The admin API of a kernel, as a Hono app.
 *
 * @example
 * ```ts
 * import { createKernel } from "../kernel/mod.ts";
 *
 * await using kernel = await createKernel();
 * const admin = createAdmin(kernel, { token: "secret" });
 * console.log(await (await admin.request("/healthz")).json());
 * ```
 */
export function createAdmin(
  kernel: Kernel,
  { token, hosts = ["127.0.0.1", "localhost", "[::1]"] }: AdminOptions,
): Hono {
  if (!token) throw new TypeError("Cannot create the admin API: its token is empty");
  const router = new Router();
  const { app } = router;
  app.onError(handleError);
  app.use(requireOwnSite(hosts));
  app.use("/api/*", requireToken(token), limitBody);
  app.use("/metrics", requireToken(token));
  const store = kernel.find(DocumentStore);
  // No answer says "done" of an edit that a crash would still lose.
  app.on("POST", [
    "/api/plugins/:name/invoke/*",
    "/api/plugins/:name/buttons/*",
    "/api/plugins/:name/actions/*",
    "/api/gui/:id/input",
  ], async (c, next) => {
    await next();
    if (c.res.ok) store?.assertJournalled();
  });

  addPluginRoutes(router, kernel);
  addAuthorityRoutes(router, kernel);
  addWatchingRoutes(router, kernel);
  addStudioRoutes(router, kernel);
  addPromptRoutes(router, kernel);
  addPictureRoutes(router, kernel);
  addGuiRoutes(router, kernel);
  addWorkbenchRoutes(router, kernel);
  addConsole(router);
  app.openAPIRegistry.registerComponent("securitySchemes", "token", { type: "http", scheme: "bearer" });
  router.add("GET /api/openapi.json", {
    summary: "This description",
    answer: z.looseObject({}),
    handle: () => ({
      ...app.getOpenAPI31Document({ openapi: "3.1.0", info: { title: "Atrium", version: project.version } }),
    }),
  });
  app.all(
    "*",
    (c) =>
      errorResponse(c, 404, {
        name: "NotFoundError",
        message: `There is no route ${c.req.method} ${c.req.path}`,
      }),
  );
  return app;
}
