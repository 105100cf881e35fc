import type { GuiInput } from "./types.ts";
import { send } from "./state.ts";

const BUTTONS = [1, 3, 2] as const;
const DIGITS = "Zero One Two Three Four Five Six Seven Eight Nine".split(" ");
const KEYS: Record<string, string> = {
  Enter: "Return",
  NumpadEnter: "KeypadEnter",
  Equal: "Equals",
  BracketLeft: "LeftBracket",
  BracketRight: "RightBracket",
  Backslash: "BackSlash",
};

/** The name of a key in `Enum.KeyCode`. */
export function keyOf(code: string): string {
  return KEYS[code] ?? code.replace(/^(Key|Arrow)/, "")
    .replace(/^(Shift|Control|Alt|Meta)(Left|Right)$/, "$2$1")
    .replace(/^Numpad/, "Keypad")
    .replace(/(?<=^Keypad)(\d)$|^Digit(\d)$/, (_, keypad, row) => DIGITS[keypad ?? row]);
}

/** The modifier keys that are down, as the API names them. */
export function modifiersOf(event: MouseEvent | KeyboardEvent) {
  const held = { Shift: event.shiftKey, Ctrl: event.ctrlKey, Alt: event.altKey, Meta: event.metaKey };
  return (Object.keys(held) as (keyof typeof held)[]).filter((name) => held[name]);
}

const idOf = (element: Element) => Number(element.closest<HTMLElement>("[data-gui-id]")?.dataset.guiId);

/** Tells the kernel what the pointer and the keyboard do within `root`, until `signal` aborts. */
export function forwardInput(root: HTMLElement, id: number, signal: AbortSignal): void {
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handler: (event: HTMLElementEventMap[Type]) => void,
  ) => root.addEventListener(type, handler, { signal, passive: type === "wheel" });
  const pointer = (event: MouseEvent, isInside = true) => {
    const corner = root.getBoundingClientRect();
    const elements = isInside ? document.elementsFromPoint(event.clientX, event.clientY) : [];
    const [target, ...under] = new Set(
      elements.filter((each) => root.contains(each)).map(idOf).filter(Boolean),
    );
    const [x, y] = [Math.round(event.clientX - corner.x), Math.round(event.clientY - corner.y)];
    return { target, under: under.slice(0, 100), x, y, modifiers: modifiersOf(event) };
  };
  const tell = (input: GuiInput) => void send(id, input);

  on("pointermove", (event) => tell({ type: "move", ...pointer(event) }));
  on("pointerleave", (event) => tell({ type: "move", ...pointer(event, false) }));
  on(
    "wheel",
    (event) =>
      event.deltaY !== 0 && tell({ type: "wheel", ...pointer(event), delta: event.deltaY < 0 ? 1 : -1 }),
  );
  on("contextmenu", (event) => (event.target as Element).matches(".gui-field") || event.preventDefault());
  const held = new Set<number>();
  on("mousedown", (event) => {
    if (event.button >= BUTTONS.length) return;
    held.add(event.button);
    tell({ type: "down", ...pointer(event), button: BUTTONS[event.button] });
  });
  // A drag may end anywhere.
  addEventListener("mouseup", (event) => {
    if (held.delete(event.button)) tell({ type: "up", ...pointer(event), button: BUTTONS[event.button] });
  }, { signal, capture: true });

  const press = (element: Element) =>
    element.role === "button" && tell({ type: "click", target: idOf(element) });
  // A screen reader clicks with no pointer.
  on("click", (event) => event.detail === 0 && press(event.target as Element));
  for (const type of ["keydown", "keyup"] as const) {
    on(type, (event) => {
      const element = event.target as Element;
      const presses = element.role === "button" && (event.key === "Enter" || event.key === " ");
      if (presses) event.preventDefault();
      if (event.repeat || !event.code) return;
      tell({
        type: "key",
        key: keyOf(event.code),
        isDown: type === "keydown",
        modifiers: modifiersOf(event),
      });
      if (presses && type === "keydown") press(element);
    });
  }
}
