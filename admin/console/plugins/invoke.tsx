import { SquareFunction } from "lucide";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { call, path, useLive } from "../api.ts";
import { focusPanel } from "../dock.tsx";
import { Empty, Select } from "../parts.tsx";
import { Store, useStore } from "../store.ts";
import type { Plugin } from "./state.ts";

const target = new Store("");

/** Opens the form on a plugin. */
export function showInvoke(name: string): void {
  target.value = name;
  focusPanel("invoke");
}

function parseArguments(text: string): unknown[] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text.trim() || "[]");
  } catch {
    // The advice below says more than the parser's position does.
  }
  if (Array.isArray(parsed)) return parsed;
  throw new SyntaxError('Write the arguments as a JSON array, such as ["you", 2]');
}

/** A form that calls a plugin's method as the user. */
export function Invoke(): VNode {
  // A plugin can offer a method at any time, so this asks when it is shown.
  const all = useLive<Plugin[]>("/api/plugins", ["plugin"]).data?.filter(({ state }) =>
    state === "running" || state === "idle"
  );
  const chosen = useStore(target);
  const [[method, args], setInput] = useState<[string | undefined, string]>([undefined, ""]);
  const [outcome, setOutcome] = useState<{ text: string; tone?: string }>();
  const plugin = all?.find(({ name }) => name === chosen) ?? all?.find(({ methods }) => methods.length > 0) ??
    all?.[0];
  if (!all) return <div />;
  if (!plugin) {
    return (
      <Empty icon={SquareFunction} title="No plugin is running">
        Enable or approve one, then call its methods here.
      </Empty>
    );
  }
  const name = method ?? plugin.methods[0] ?? "";
  const submit = async (event: SubmitEvent) => {
    event.preventDefault();
    setOutcome({ text: "Waiting for the answer…", tone: "muted" });
    try {
      const { result } = await call<{ result: unknown }>(
        `POST ${path`/api/plugins/${plugin.name}/invoke/${name}`}`,
        parseArguments(args),
      );
      setOutcome({ text: JSON.stringify(result, null, 2) });
    } catch (error) {
      setOutcome({ text: String(error), tone: "error" });
    }
  };
  return (
    <div class="panel">
      <form class="toolbar" onSubmit={submit}>
        <Select
          label="Plugin"
          value={plugin.name}
          options={all.map((each) => each.name)}
          onChange={(next) => (target.value = next, setInput([undefined, args]))}
        />
        <input
          aria-label="Method"
          placeholder="Method"
          list="methods"
          size={16}
          required
          value={name}
          onInput={({ currentTarget }) => setInput([currentTarget.value, args])}
        />
        <datalist id="methods">{plugin.methods.map((each) => <option key={each} value={each} />)}</datalist>
        <input
          class="grow mono"
          aria-label="Arguments"
          placeholder='Arguments: ["you", 2]'
          spellcheck={false}
          value={args}
          onInput={({ currentTarget }) => setInput([method, currentTarget.value])}
        />
        <button type="submit" class="button primary">Invoke</button>
      </form>
      {outcome
        ? (
          <pre
            class={`scroll result ${outcome.tone ?? ""}`}
            role="status"
            aria-label="Result"
            tabIndex={0}
          >{outcome.text}</pre>
        )
        : (
          <Empty icon={SquareFunction} title="Call a plugin's method">
            {plugin.methods.length > 0
              ? `${plugin.name} offers ${plugin.methods.join(", ")}.`
              : `${plugin.name} offers none now.`}
          </Empty>
        )}
    </div>
  );
}
