import type { Holder } from "../../../kernel/service.ts";
import type { Id } from "../../document/stored.ts";
import { layOut } from "../layout/boxes.ts";
import { type GuiNode, isGroup, isShown, type Pair } from "../layout/nodes.ts";
import type { Placement } from "../shapes.ts";
import { type Measured, measuresOf } from "./measures.ts";
import type { Reading } from "./reader.ts";

/** The right of `Ui` under which each kind lives. */
export const RIGHTS = { widget: "widget", overlay: "overlay", icon: "toolbar" } as const;

function firstSize(placement: Placement): Pair {
  if (placement.kind === "icon") return [placement.size, placement.size];
  if (placement.kind === "overlay") return [1280, 720];
  const { floatingSize, minSize } = placement;
  return [Math.max(floatingSize[0] || 300, minSize[0]), Math.max(floatingSize[1] || 200, minSize[1])];
}

/** CoreGui draws only ScreenGuis, which may be in folders. */
function onlyLayers(node: GuiNode): GuiNode {
  return node.kind === "ScreenGui"
    ? node
    : { ...node, children: node.children.filter(isGroup).map(onlyLayers) };
}

function onlyShown(node: GuiNode): GuiNode {
  return { ...node, children: node.children.filter(isShown).map(onlyShown) };
}

/** A root that a plugin owns and the console draws, with the state of the pointer and the keyboard in it. */
export class Surface {
  /** Changes whenever what is drawn may have. */
  version = 0;
  /** What the last reading took of its plugin's budget. */
  last: Reading | undefined;
  /** Whether its plugin decides what the close button does. */
  isCloseBound = false;
  /** The objects under the pointer, and those on which each mouse button went down. */
  hovered: readonly Id[] = [];
  readonly pressed = new Map<number, readonly Id[]>();
  /** The TextBox that has the keyboard. */
  focused: Id | undefined;
  /** The plugin's last wish for the keyboard, which a page heeds once. */
  focusRequest: { readonly target: Id | null; readonly serial: number } | null = null;
  #size: Pair;
  #root: GuiNode | undefined;
  #measures: Map<Id, Measured> | undefined;
  readonly #read: (surface: Surface) => Reading;

  constructor(
    readonly id: Id,
    readonly plugin: Holder,
    readonly placement: Placement,
    read: (surface: Surface) => Reading,
  ) {
    this.#size = firstSize(placement);
    this.#read = read;
  }

  /** Its instances as they are now. */
  get root(): GuiNode {
    if (!this.#root) {
      const { root } = this.last = this.#read(this);
      this.#root = this.placement.kind === "overlay" ? onlyLayers(root) : root;
    }
    return this.#root;
  }

  /** The same without what is hidden. */
  get shown(): GuiNode {
    return isShown(this.root) ? onlyShown(this.root) : { ...this.root, children: [] };
  }

  /** Their layout, at the size that a page last gave. */
  get measures(): Map<Id, Measured> {
    return this.#measures ??= measuresOf(layOut(this.root, this.#size));
  }

  /** Gives whether the size is another than before. */
  resize(size: Pair): boolean {
    if (this.placement.kind === "icon" || (size[0] === this.#size[0] && size[1] === this.#size[1])) {
      return false;
    }
    [this.#size, this.#measures] = [size, undefined];
    return true;
  }

  /** Forgets what it has read. */
  invalidate(): void {
    this.#root = this.#measures = undefined;
  }
}
