import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { routePath } from "hono/route";
import project from "../deno.json" with { type: "json" };
import type { Router } from "./router.ts";

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
<rect width="32" height="32" rx="7" fill="#2f6fe4"/>
<path d="M9 25V15a7 7 0 0 1 14 0v10M9 19h14" fill="none" stroke="#fff" stroke-width="3" stroke-linecap="round"/></svg>`;

const TYPES: Record<string, string> = { js: "text/javascript", css: "text/css", svg: "image/svg+xml" };

const builds = new Map<string | undefined, Promise<Map<string, Uint8Array>>>();

/** The console's files, or those of one of its libraries. They are built once, when first wanted. */
export function consoleFiles(library?: string): Promise<Map<string, Uint8Array>> {
  const files = builds.get(library) ??
    import("./console_bundle.ts").then(async ({ bundleConsole }) =>
      (await bundleConsole(library)).set("logo.svg", new TextEncoder().encode(LOGO))
    ).catch((error) => {
      builds.delete(library);
      throw error;
    });
  builds.set(library, files);
  return files;
}

function page(c: Context): Response {
  const nonce = crypto.getRandomValues(new Uint8Array(16)).toHex();
  c.header("referrer-policy", "no-referrer");
  c.header(
    "content-security-policy",
    `default-src 'none'; script-src 'self' 'nonce-${nonce}'; style-src 'self' 'nonce-${nonce}'; ` +
      "img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  );
  // Only the browser knows whether a mounted app's address ends in the slash that relative addresses need.
  return c.html(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Atrium</title>
<script nonce="${nonce}">{
  const url = new URL(location);
  if (!url.pathname.endsWith("/")) history.replaceState(null, "", (url.pathname += "/", url));
}</script>
<link rel="icon" href="console/logo.svg">
<link rel="stylesheet" href="console/main.css">
<script type="module" src="console/main.js"></script>
<body><div id="console"></div><noscript>Atrium's console needs JavaScript.</noscript></body>
</html>`);
}

/** The console's page and files, which hold no secret and need no token. */
export function addConsole(router: Router): void {
  const { app } = router;
  router.add("GET /api/about", {
    summary: "Atrium's version, and the paths of the routes that this kernel's services give",
    answer: z.object({ version: z.string(), routes: z.array(z.string()) }),
    handle: () => ({ version: project.version, routes: [...new Set(app.routes.map(({ path }) => path))] }),
  });
  app.get("/console/:file", async (c, next) => {
    const name = c.req.param("file");
    const bytes = (await consoleFiles(/^(three|codemirror)\.js$/.exec(name)?.[1])).get(name) as
      | Uint8Array<ArrayBuffer>
      | undefined;
    if (!bytes) return await next();
    return c.body(bytes, 200, { "content-type": `${TYPES[name.split(".").at(-1)!]}; charset=utf-8` });
  });
  app.get("/", page);
  // Under `app.route("/admin", …)`, the route above is only "/admin".
  app.get("/*", async (c, next) => {
    const isRoot = c.req.path.endsWith("/") &&
      c.req.path.split("/").length === routePath(c).split("/").length;
    return isRoot ? page(c) : await next();
  });
}
