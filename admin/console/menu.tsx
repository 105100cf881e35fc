/**
 * The console's own pop-up menus.
 *
 * @module
 */
import type { IconNode } from "lucide";
import { render, type VNode } from "preact";
import { type Command, runCommand, shortcutOf } from "./commands.ts";
import { attempt } from "./dialog.tsx";
import { Glyph } from "./parts.tsx";

/** One line of a menu. */
export interface MenuEntry {
  title: string;
  icon?: IconNode | VNode;
  shortcut?: string;
  disabled?: boolean;
  run(): unknown;
}

/** The line that runs a command. */
export function entryOf(command: Command): MenuEntry {
  const { id, title, icon } = command;
  const disabled = command.enabled?.() === false;
  return { title, icon, disabled, shortcut: shortcutOf(command), run: () => runCommand(id) };
}

/** Opens a menu at the pointer, or below an element. */
export function openMenu(label: string, at: MouseEvent | Element, entries: readonly MenuEntry[]): void {
  const before = document.activeElement as HTMLElement | null;
  const menu = document.body.appendChild(document.createElement("div"));
  const close = () => {
    if (menu.contains(document.activeElement)) before?.focus();
    render(null, menu);
    menu.remove();
  };
  const buttons = () => [...menu.querySelectorAll<HTMLElement>("button:enabled")];
  Object.assign(menu, { className: "menu", popover: "auto", role: "menu", ariaLabel: label, tabIndex: -1 });
  render(
    entries.map(({ title, icon, shortcut, disabled, run }, i) => (
      <button
        key={i}
        type="button"
        role="menuitem"
        disabled={disabled}
        onClick={() => (close(), attempt(run))}
      >
        <Glyph of={icon} />
        <span class="grow clip">{title}</span>
        {shortcut && <kbd aria-hidden="true">{shortcut}</kbd>}
      </button>
    )),
    menu,
  );
  menu.addEventListener("toggle", ({ newState }) => newState === "closed" && close());
  menu.addEventListener("keydown", (event) => {
    const all = buttons();
    const index = all.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: (index + 1) % all.length, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    event.stopPropagation();
    if (next !== undefined) all.at(next)?.focus();
    else if (event.key === "Tab" || event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  const show = () => {
    const box = at instanceof Element ? at.getBoundingClientRect() : new DOMRect(at.clientX, at.clientY);
    menu.showPopover();
    menu.style.left = `${Math.max(0, Math.min(box.left, innerWidth - menu.offsetWidth - 4))}px`;
    menu.style.top = `${Math.max(0, Math.min(box.bottom + 2, innerHeight - menu.offsetHeight - 4))}px`;
    (buttons()[0] ?? menu).focus();
  };
  if (at instanceof Element) return show();
  at.preventDefault();
  // Some systems ask for the menu while the button is still down, and its release would close it again.
  if (at.buttons) addEventListener("pointerup", () => setTimeout(show), { once: true });
  else show();
}
