/**
 * The fields from which the editors of values are made.
 *
 * @module
 */
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { attempt } from "../dialog.tsx";

/** What every editor is given. `value` is undefined if the selected instances differ. */
export interface Edit<Value> {
  label: string;
  value: Value | undefined;
  /** Rejects if the kernel refuses. */
  set(value: Value): Promise<unknown>;
}

/** A number as the API has it: one that JSON lacks is a string. */
export type Figure = number | string;

/** Text that is sent at Enter or on leaving the field. Escape, or a refusal, brings back what was there. */
export function TextInput({ label, value, set }: Edit<string>): VNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const state = useRef({ isDirty: false, value }).current;
  state.value = value;
  const revert = () => void (field.current && !state.isDirty && (field.current.value = state.value ?? ""));
  useLayoutEffect(revert, [value]);
  const commit = async () => {
    if (!state.isDirty) return;
    state.isDirty = false;
    const text = field.current!.value;
    if (text !== value && !await attempt(async () => (await set(text), true))) revert();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Escape") state.isDirty = false, revert();
    else if (event.key === "Enter" && !event.shiftKey && !event.isComposing) event.preventDefault(), commit();
    else if (event.key === "s" && (event.ctrlKey || event.metaKey)) commit();
  };
  return (
    <textarea
      ref={field}
      rows={1}
      aria-label={label}
      placeholder={value === undefined ? "Mixed" : ""}
      spellcheck={false}
      onInput={() => state.isDirty = true}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}

function parseFigure(text: string): Figure {
  if (/^(NaN|-?Infinity)$/.test(text)) return text;
  if (text === "" || !Number.isFinite(Number(text))) {
    throw new SyntaxError(`${JSON.stringify(text)} is not a number`);
  }
  return Number(text);
}

/** `length` numbers with commas between them. One number stands for all. */
export function Figures({ label, value, set, length }: Edit<Figure[]> & { length: number }): VNode {
  const shown = value?.map((figure) =>
    typeof figure === "number" && Math.abs(figure) > 0.01 ? +figure.toFixed(4) : figure
  );
  const send = (text: string) => {
    const parts = text.replace(/[{}[\]()]/g, "").trim().split(/\s*,\s*|\s+/).map(parseFigure);
    if (parts.length !== length && parts.length !== 1) {
      throw new SyntaxError(`${label} takes ${length} numbers`);
    }
    // A number that was left alone keeps the digits that are not shown.
    return set(
      Array.from(
        { length },
        (_, i) => (parts[i] ?? parts[0]) === shown?.[i] ? value![i] : parts[i] ?? parts[0],
      ),
    );
  };
  return <TextInput label={label} value={shown?.join(", ")} set={send} />;
}

/** A checkbox. */
export function Check({ label, value, set }: Edit<boolean>): VNode {
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={value ?? false}
      indeterminate={value === undefined}
      onChange={({ currentTarget: box }) =>
        attempt(() =>
          set(box.checked).catch((error) => {
            box.checked = value ?? false;
            throw error;
          })
        )}
    />
  );
}

/** One of some named numbers. */
export function Choice(
  { label, value, set, choices }: Edit<number> & { choices: [string, number][] },
): VNode {
  return (
    <select
      aria-label={label}
      value={String(value)}
      onChange={({ currentTarget: list }) =>
        attempt(() =>
          set(Number(list.value)).catch((error) => {
            list.value = String(value);
            throw error;
          })
        )}
    >
      {!choices.some(([, number]) => number === value) && (
        <option value={String(value)} disabled>{value ?? "Mixed"}</option>
      )}
      {choices.toSorted(([a], [b]) => a < b ? -1 : 1).map(([name, number]) => (
        <option key={name} value={number}>{name}</option>
      ))}
    </select>
  );
}

/** A colour from 0 to 1 as CSS has it. */
export function hexOf(colour: readonly Figure[]): string {
  const byte = (part: Figure) => Math.max(0, Math.min(255, Math.round(Number(part) * 255) || 0));
  return `#${colour.map((part) => byte(part).toString(16).padStart(2, "0")).join("")}`;
}

/** A colour from 0 to 1, picked or typed from 0 to 255. */
export function Colour({ label, value, set }: Edit<Figure[]>): VNode {
  const setBytes = (bytes: Figure[]) => set(bytes.map((byte) => Number(byte) / 255));
  return (
    <>
      <input
        type="color"
        aria-label={`Pick ${label}`}
        value={hexOf(value ?? [0, 0, 0])}
        onChange={({ currentTarget }) =>
          attempt(() => setBytes(currentTarget.value.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))))}
      />
      <Figures
        label={label}
        length={3}
        value={value?.map((part) => Math.round(Number(part) * 255))}
        set={setBytes}
      />
    </>
  );
}
