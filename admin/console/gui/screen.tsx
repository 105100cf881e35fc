import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { layOut } from "../../../capabilities/ui/layout/boxes.ts";
import type { Pair } from "../../../capabilities/ui/layout/nodes.ts";
import { useStore } from "../store.ts";
import { forwardInput } from "./input.ts";
import { Group } from "./objects.tsx";
import { connections, drawingOf, type Fetched, send } from "./state.ts";

/** A drawing, laid out for that size. */
export function Drawn({ drawing, size }: { drawing: Fetched; size: Pair }): VNode {
  const box = useMemo(() => layOut(drawing.root, size), [drawing, size]);
  const { id, plugin, kind } = drawing;
  return (
    <Group
      at={[0, 0]}
      box={box}
      scope={{ id, plugin, isIcon: kind === "icon", isGlobal: false, isUsable: true }}
    />
  );
}

/** The plugin that the user last clicked or typed in, or whose button they did. */
let attended: string | undefined;

for (const type of ["pointerdown", "keydown"]) {
  addEventListener(type, ({ target }) => {
    attended = target instanceof Element
      ? target.closest<HTMLElement>("[data-plugin]")?.dataset.plugin
      : undefined;
  }, true);
}

/** A plugin must not catch keys that were meant for something else. */
function mayTakeKeyboard(plugin: string): boolean {
  const isTyping = document.activeElement?.matches("input, textarea, select, [contenteditable]");
  return attended === plugin || (!isTyping && !document.querySelector("dialog[open]"));
}

/** A widget's or an overlay's objects, over all of the element that holds this. They take input. */
export function Screen({ id, plugin }: { id: number; plugin: string }): VNode {
  const [drawing, connection] = [useStore(drawingOf(id)), useStore(connections)];
  const root = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Pair>();
  useLayoutEffect(() => {
    const [element, stop] = [root.current!, new AbortController()];
    const tellSize = () =>
      send(id, { type: "resize", width: element.clientWidth, height: element.clientHeight });
    // A new floating panel has its least size for a frame, which the plugin need not hear of.
    let opening: number | undefined = 0;
    const tellWhenOpen = () => {
      cancelAnimationFrame(opening!);
      opening = requestAnimationFrame(() =>
        opening = requestAnimationFrame(() => {
          opening = undefined;
          if (element.clientWidth > 0) tellSize();
        })
      );
    };
    const observer = new ResizeObserver(() => {
      // It is behind another tab.
      if (element.clientWidth === 0) return;
      setSize([element.clientWidth, element.clientHeight]);
      if (opening === undefined) tellSize();
      else tellWhenOpen();
    });
    observer.observe(element);
    // Of several pages, the plugin measures by the one that is in use.
    element.addEventListener("pointerenter", tellSize, stop);
    forwardInput(element, id, stop.signal);
    return () => (observer.disconnect(), stop.abort(), cancelAnimationFrame(opening ?? 0));
  }, [id, connection]);

  const wish = size && drawing?.focusRequest;
  useLayoutEffect(() => {
    if (!wish) return;
    const { activeElement } = document;
    if (wish.target === null && root.current!.contains(activeElement)) (activeElement as HTMLElement).blur();
    if (wish.target === null || !mayTakeKeyboard(plugin)) return;
    const field = root.current!.querySelector<HTMLElement>(`[data-gui-id="${wish.target}"] > * > .gui-field`);
    // The kernel has cleared it already, if it is to be cleared.
    field?.toggleAttribute("data-captured", true);
    field?.focus();
    field?.toggleAttribute("data-captured", false);
  }, [wish?.serial]);

  return (
    <div ref={root} class="gui-screen" data-plugin={plugin} tabIndex={-1}>
      {drawing && size && <Drawn drawing={drawing} size={size} />}
    </div>
  );
}
