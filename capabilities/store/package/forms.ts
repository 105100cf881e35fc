import { InputError } from "../../../kernel/errors.ts";
import { MANIFEST_FILE } from "../../../kernel/manifest.ts";
import { findPlugins, type PluginSource } from "../../../kernel/sources.ts";

/** The one plugin that a folder or a file is. */
export function pluginAt(path: string): PluginSource {
  const [source] = findPlugins(path);
  if (source?.folder !== Deno.realPathSync(path)) throw new InputError(`it has no ${MANIFEST_FILE}`);
  return source;
}
