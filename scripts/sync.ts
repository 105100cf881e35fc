/**
 * Rewrites the files that follow from others. Run it after adding a package or changing a contract.
 *
 * @module
 */
import { capabilitiesPage } from "./capabilities_page.ts";
import { packageJson } from "./package_json.ts";

/** Each such file as it should be, by its path from the root. */
export function derivedFiles(): Record<string, string> {
  return { "package.json": packageJson(), "docs/capabilities.md": capabilitiesPage() };
}

if (import.meta.main) {
  for (const [path, text] of Object.entries(derivedFiles())) {
    Deno.writeTextFileSync(new URL(`../${path}`, import.meta.url), text);
  }
}
