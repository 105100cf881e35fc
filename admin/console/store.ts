/**
 * State that several components share: `const count = new Store(0)`, then `count.value++` anywhere and
 * `useStore(count)` in a component.
 *
 * @module
 */
import { useLayoutEffect, useState } from "preact/hooks";

/** A value that says when it is replaced. */
export class Store<Value> {
  readonly #listeners = new Set<(value: Value) => void>();
  #value: Value;

  constructor(value: Value) {
    this.#value = value;
  }

  get value(): Value {
    return this.#value;
  }

  set value(value: Value) {
    if (Object.is(value, this.#value)) return;
    this.#value = value;
    for (const listener of [...this.#listeners]) listener(value);
  }

  /** Calls `listener` with each new value, until the function that this gives is called. */
  watch(listener: (value: Value) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}

/** A store's value. The component is drawn again when that changes. */
export function useStore<Value>(store: Store<Value>): Value {
  const [, redraw] = useState({});
  const { value } = store;
  useLayoutEffect(() => {
    if (!Object.is(store.value, value)) redraw({});
    return store.watch(() => redraw({}));
  }, [store]);
  return value;
}

/** A store that this browser keeps between visits. The key holds the version of every such format. */
export function remembered<Value>(name: string, initial: Value): Store<Value> {
  const key = `atrium.1.${name}`;
  const store = new Store(initial);
  try {
    const kept = JSON.parse(localStorage.getItem(key) ?? "null");
    const fits = typeof kept === typeof initial && Array.isArray(kept) === Array.isArray(initial);
    if (kept !== null && fits) store.value = kept;
  } catch {
    // Storage is switched off or damaged, so the initial value stands.
  }
  store.watch((value) => {
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch {
      // It then lasts for this visit.
    }
  });
  return store;
}
