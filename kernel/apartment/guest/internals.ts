/** The two things that the runtime needs and that Deno does not publish. Its version is pinned. */
interface Internals {
  Console: new (print: (text: string, level: number) => void) => Console;
  core: { runMicrotasks(): void };
}

/** Deno's own. A plugin can reach them too, and they carry no permission. */
export const internals: Internals =
  (Deno as unknown as Record<symbol, Internals>)[(Deno as unknown as { internal: symbol }).internal];
