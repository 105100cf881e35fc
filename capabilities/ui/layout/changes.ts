import type { GuiNode } from "./nodes.ts";

/** A node in which each child that is as it was is only its id. */
export interface Changes extends Omit<GuiNode, "children"> {
  /** In order. */
  readonly children: readonly (Changes | number)[];
}

const byId = (node?: GuiNode) => new Map(node?.children.map((child) => [child.id, child]));

/** What somebody who has `before` must be told of `now`. */
export function changesSince(before: GuiNode | undefined, now: GuiNode): Changes {
  if (!before) return now;
  const old = byId(before);
  const children = now.children.map((child) =>
    old.get(child.id) === child ? child.id : changesSince(old.get(child.id), child)
  );
  return { ...now, children };
}

/** The tree that `changesSince` was given. It shares all that is unchanged with `before`. */
export function applyChanges(before: GuiNode | undefined, changes: Changes): GuiNode {
  const old = byId(before);
  const children = changes.children.map((child) =>
    typeof child === "number" ? old.get(child)! : applyChanges(old.get(child.id), child)
  );
  return { ...changes, children };
}
