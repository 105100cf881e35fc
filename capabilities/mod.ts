/**
 * Studio's services.
 *
 * @module
 */
import type { Service } from "../kernel/service.ts";
import { changeHistoryService } from "./change_history/service.ts";
import type { DocumentOptions } from "./document/files/store.ts";
import { dataModelService } from "./document/service.ts";
import { httpService } from "./http/service.ts";
import { insertService } from "./insert/service.ts";
import { pluginsService } from "./plugins/service.ts";
import { selectionService } from "./selection/service.ts";
import { settingsService } from "./settings/service.ts";
import { uiService } from "./ui/service.ts";

export { type DocumentOptions, DocumentStore, type SaveOptions } from "./document/files/store.ts";
export { USER } from "./document/model/changes.ts";
export { Document } from "./document/model/document.ts";
export { Selection } from "./selection/selection.ts";
export { type Button, type Toolbar, Toolbars } from "./ui/toolbars.ts";

/** What Studio's services work on. */
export interface StudioOptions extends DocumentOptions {
  /** A folder of models named `123.rbxm`, `123.rbxmx` or `123-any-name.rbxm`. */
  assets?: string;
}

/**
 * All of Studio's services, over one document, for `createKernel`.
 *
 * @example
 * ```ts
 * await using kernel = await createKernel({ services: studioServices({ file: "samples/place.rbxlx" }) });
 * ```
 */
export function studioServices(options: StudioOptions = {}): Service[] {
  return [
    dataModelService(options),
    selectionService(),
    changeHistoryService(),
    insertService(options),
    settingsService(),
    pluginsService(),
    uiService(),
    httpService(),
  ];
}
