/**
 * A dialog in which the user types and chooses one thing from a list, as in the command palette.
 *
 * @module
 */
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { attempt, showDialog } from "./dialog.tsx";

/** One thing to choose. */
export interface Choice<Value> {
  value: Value;
  label: string;
  detail?: string;
  icon?: ComponentChildren;
  /** Shown at the end of its line. */
  aside?: ComponentChildren;
  disabled?: boolean;
}

type Search<Value> = (text: string) => Choice<Value>[] | Promise<Choice<Value>[]>;

const MAX_SHOWN = 200;

/** The choices that have every word of `text`, the closest first. */
export function matching<Value>(choices: Choice<Value>[], text: string): Choice<Value>[] {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return choices;
  const rank = ({ label }: Choice<Value>) =>
    label.toLowerCase() === wanted ? 0 : label.toLowerCase().startsWith(wanted) ? 1 : 2;
  return choices.filter(({ label, detail = "" }) =>
    wanted.split(/\s+/).every((word) => `${label} ${detail}`.toLowerCase().includes(word))
  ).sort((a, b) => rank(a) - rank(b));
}

function Picker<Value>(
  { label, search, close }: { label: string; search: Search<Value>; close(value: Value): void },
): VNode {
  const [choices, setChoices] = useState<Choice<Value>[]>();
  const [, redraw] = useState({});
  // Enter may come before the answer to what was typed, so it waits for this and not for what is drawn.
  const state = useRef({ found: Promise.resolve<Choice<Value>[]>([]), at: 0 }).current;
  const list = useRef<HTMLDivElement>(null);
  const look = (text: string) => {
    const found = state.found = attempt(() => search(text)).then((all = []) => all.slice(0, MAX_SHOWN));
    state.at = 0;
    found.then((all) => state.found === found && setChoices([...all]));
  };
  useLayoutEffect(() => look(""), []);
  useLayoutEffect(() => void list.current!.children[state.at]?.scrollIntoView({ block: "nearest" }));
  const choose = (choice?: Choice<Value>) => choice && !choice.disabled && close(choice.value);
  const onKeyDown = async (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Enter: 0 }[event.key];
    if (step === undefined || event.isComposing) return;
    event.preventDefault();
    const found = await state.found;
    state.at = Math.max(0, Math.min(found.length - 1, state.at + step));
    if (step === 0) choose(found[state.at]);
    else redraw({});
  };
  return (
    <>
      <input
        role="combobox"
        aria-label={label}
        aria-expanded
        aria-controls="choices"
        aria-activedescendant={`choice-${state.at}`}
        placeholder="Type to search"
        autofocus
        spellcheck={false}
        onInput={({ currentTarget }) => look(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div ref={list} id="choices" role="listbox" aria-label="Matches" tabIndex={-1}>
        {choices?.map((choice, i) => (
          <div
            key={i}
            id={`choice-${i}`}
            role="option"
            aria-selected={i === state.at}
            aria-disabled={choice.disabled}
            onClick={() => choose(choice)}
          >
            <span class="glyph">{choice.icon}</span>
            <span class="clip">{choice.label}</span>
            <span class="grow clip muted">{choice.detail}</span>
            {choice.aside}
          </div>
        ))}
      </div>
      {choices?.length === 0 && <p class="muted" role="status">Nothing matches.</p>}
    </>
  );
}

/** Gives the value of what the user chose, or undefined. `label` names the field. */
export function pick<Value>(title: string, label: string, search: Search<Value>): Promise<Value | undefined> {
  return showDialog<Value>(title, (close) => <Picker label={label} search={search} close={close} />, {
    class: "picker",
  });
}
