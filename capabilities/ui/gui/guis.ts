import type { Document } from "../../document/model/document.ts";
import { type GuiNode, isGroup, isObject, isShown } from "../layout/nodes.ts";
import { Dispatch, type GuiInput } from "./input.ts";
import type { Placement, Surface } from "./surface.ts";
import type { Surfaces } from "./surfaces.ts";

/** A dock widget, a plugin's CoreGui or a button's icon, as its user sees it. */
export type Gui = Placement & {
  /** That of its root instance. */
  readonly id: number;
  /** The plugin that made it. */
  readonly plugin: string;
  /** A widget's Title, or else its Name. */
  readonly title: string;
  /** For a widget, whether it is open; for the others, whether there is anything to draw. */
  readonly isShown: boolean;
  /** Changes whenever its drawing may have. */
  readonly version: number;
};

/** All that a page needs to draw one. */
export type Drawing = Gui & {
  /** Its instances, without those that are hidden. */
  readonly root: GuiNode;
  /** Whether some were left out, since the plugin has too many. */
  readonly isCut: boolean;
  /** The TextBox that the plugin last asked the keyboard for, or with null gave it up. */
  readonly focusRequest: { readonly target: number | null; readonly serial: number } | null;
};

function drawsAnything(node: GuiNode): boolean {
  return isShown(node) && (isObject(node) || (isGroup(node) && node.children.some(drawsAnything)));
}

/** The GUIs of all running plugins. */
export class Guis {
  readonly #surfaces: Surfaces;
  readonly #document: Document;

  constructor(surfaces: Surfaces, document: Document) {
    this.#surfaces = surfaces;
    this.#document = document;
  }

  /** Oldest first. */
  list(): Gui[] {
    return this.#surfaces.list().map((surface) => this.#describe(surface));
  }

  /** One of them, with its instances. */
  drawing(id: number): Drawing {
    const surface = this.#surfaces.get(id);
    const { shown: root, last, focusRequest } = surface;
    return { ...this.#describe(surface), root, isCut: last!.isCut, focusRequest };
  }

  /** Does what the user did. It resolves when the handlers have settled, and rejects if one threw. */
  async input(id: number, input: GuiInput): Promise<void> {
    const { plugin, events } = this.#dispatch(id, input);
    if (input.type === "resize") this.#surfaces.flush();
    await plugin.call("Ui.input", events);
  }

  /** The same, but waits for nothing. What a handler throws goes to the log. */
  post(id: number, input: GuiInput): void {
    const { plugin, events } = this.#dispatch(id, input);
    if (events.length > 0) plugin.notify("Ui.input", events);
  }

  #dispatch(id: number, input: GuiInput) {
    const surface = this.#surfaces.get(id);
    const dispatch = new Dispatch(this.#surfaces, surface);
    dispatch.take(input);
    return { plugin: surface.plugin, events: dispatch.events };
  }

  #describe({ id, plugin, placement, root, version }: Surface): Gui {
    const title = (this.#document.tree.get(id, "Title") as string | undefined || root.name).slice(0, 200);
    const shows = placement.kind === "widget" ? isShown(root) : drawsAnything(root);
    return { id, plugin: plugin.name, ...placement, title, isShown: shows, version };
  }
}
