import { ChevronRight } from "lucide";
import { render, type VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { path, usePicture } from "../api.ts";
import { Favicon, Icon } from "../parts.tsx";
import type { MenuItem, Prompt } from "./types.ts";

type Point = { x: number; y: number };

/** Where the user last did something, which is where a menu opens. */
let attention: Point = { x: innerWidth / 2, y: innerHeight / 4 };

/** Ends with the press that is under way. A menu that opened before then would be closed by the release. */
let press: PromiseWithResolvers<void> | undefined;

addEventListener("pointerdown", ({ clientX: x, clientY: y }) => {
  attention = { x, y };
  press ??= Promise.withResolvers();
}, true);
for (const type of ["pointerup", "pointercancel"]) {
  addEventListener(type, () => {
    if (press) setTimeout(press.resolve);
    press = undefined;
  }, true);
}
addEventListener("keydown", ({ target }) => {
  const box = (target as Element).getBoundingClientRect?.();
  if (box && box.height < 100) attention = { x: box.x, y: box.bottom };
}, true);

function ItemIcon({ plugin, source }: { plugin: string; source?: string }): VNode {
  const url = usePicture(source ? path`/api/plugins/${plugin}/picture?src=${source}` : undefined);
  return <span class="picture">{url && <img src={url} alt="" />}</span>;
}

function List(
  { plugin, title, items, at, choose, back }: {
    plugin: string;
    title: string;
    items: readonly MenuItem[];
    at: Point;
    choose(key: number | null): void;
    back?(): void;
  },
): VNode {
  const list = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState<{ index: number; button: HTMLElement }>();
  const buttons = () => [...list.current!.querySelectorAll<HTMLElement>(":scope > button")];
  useLayoutEffect(() => {
    const { style, offsetWidth, offsetHeight } = list.current!;
    style.left = `${Math.max(0, Math.min(at.x, innerWidth - offsetWidth))}px`;
    style.top = `${Math.max(0, Math.min(at.y, innerHeight - offsetHeight))}px`;
    (buttons()[0] ?? list.current).focus();
  }, []);
  const onKeyDown = (event: KeyboardEvent) => {
    const [all, active] = [buttons(), document.activeElement as HTMLElement];
    const index = all.indexOf(active);
    const next = { ArrowDown: (index + 1) % all.length, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) all.at(next)?.focus();
    else if (event.key === "ArrowRight" && active.ariaHasPopup) active.click();
    else if (event.key === "ArrowLeft") back?.();
    else if (event.key === "Tab") choose(null);
    else return;
    event.preventDefault();
  };
  const edge = open?.button.getBoundingClientRect();
  return (
    <>
      <div
        ref={list}
        class="gui-menu-list"
        role="menu"
        aria-label={title || plugin}
        tabIndex={-1}
        onKeyDown={onKeyDown}
      >
        {items.map(({ key, text, icon, items }, index) =>
          key === undefined && !items ? <hr key={index} /> : (
            <button
              key={index}
              type="button"
              role="menuitem"
              aria-haspopup={items && "menu"}
              aria-expanded={items && open?.index === index}
              onClick={({ currentTarget: button }) => items ? setOpen({ index, button }) : choose(key!)}
              onPointerEnter={(
                { currentTarget: button },
              ) => (button.focus(), setOpen(items && { index, button }))}
            >
              <ItemIcon plugin={plugin} source={icon} />
              <span class="grow clip">{text}</span>
              {items && <Icon of={ChevronRight} size={14} />}
            </button>
          )
        )}
        {!back && (
          <div class="gui-owner" role="presentation">
            <Favicon plugin={plugin} size={12} />
            <span class="clip">Plugin: {plugin}</span>
          </div>
        )}
      </div>
      {open && (
        <List
          key={open.index}
          plugin={plugin}
          title={items[open.index].text ?? ""}
          items={items[open.index].items!}
          at={{ x: edge!.right, y: edge!.top - 5 }}
          choose={choose}
          back={() => (open.button.focus(), setOpen(undefined))}
        />
      )}
    </>
  );
}

/** Shows a plugin's menu, and gives the key of what was chosen, or null. */
export async function showMenu(
  { plugin, title, items }: Extract<Prompt, { kind: "menu" }>,
  signal: AbortSignal,
): Promise<number | null> {
  await press?.promise;
  if (signal.aborted || document.querySelector("dialog[open]")) return null;
  const { promise, resolve } = Promise.withResolvers<number | null>();
  const before = document.activeElement as HTMLElement | null;
  const menu = document.body.appendChild(document.createElement("div"));
  const choose = (key: number | null) => {
    if (!menu.isConnected) return;
    if (menu.contains(document.activeElement)) before?.focus();
    render(null, menu);
    menu.remove();
    resolve(key);
  };
  // The browser closes it at a click elsewhere, at Escape, and when a dialog opens.
  Object.assign(menu, { className: "gui-menu", popover: "auto" }).showPopover();
  menu.addEventListener("toggle", ({ newState }) => newState === "closed" && choose(null));
  signal.addEventListener("abort", () => choose(null));
  render(<List plugin={plugin ?? ""} title={title} items={items} at={attention} choose={choose} />, menu);
  return await promise;
}
