/**
 * The commands of the store.
 *
 * @module
 */
import type { Command } from "commander";
import { approveCommand, installCommand } from "../install.ts";
import { licenceCommand } from "../licence.ts";
import { packCommand } from "../pack.ts";
import { distributeCommand, publishCommand } from "../publish.ts";
import { infoCommand, listCommand, searchCommand } from "../search.ts";
import { uninstallCommand } from "../uninstall.ts";
import { rollbackCommand, updateCommand } from "../update.ts";

/** In the order of the help page. */
export function storeCommands(): Command[] {
  const publishing = [packCommand, publishCommand, distributeCommand, licenceCommand];
  const installing = [
    searchCommand,
    infoCommand,
    installCommand,
    approveCommand,
    listCommand,
    updateCommand,
    rollbackCommand,
    uninstallCommand,
  ];
  return [
    ...publishing.map((make) => make().helpGroup("Publishing:")),
    ...installing.map((make) => make().helpGroup("Installing:")),
  ];
}
