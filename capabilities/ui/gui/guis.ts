import type { Document } from "../../document/model/document.ts";
import { type GuiNode, isGroup, isObject, isShown } from "../layout/nodes.ts";
import type { Drawing, Gui } from "../shapes.ts";
import { Dispatch } from "./input.ts";
import type { GuiInput } from "./input_schema.ts";
import type { Surface } from "./surface.ts";
import type { Surfaces } from "./surfaces.ts";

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
