const TICK_MS = 100;

/**
 * Tells when a Worker's event loop has not turned for too long. It asks only after a sign of activity,
 * so an idle plugin costs nothing, and a plugin that awaits something answers at once.
 */
export class Watchdog {
  readonly #ping: () => Promise<unknown>;
  readonly #onStuck: () => void;
  #limitMs = Infinity;
  #timer: ReturnType<typeof setInterval> | undefined;
  #stirred = false;
  #asking = false;
  #silentTicks = 0;

  constructor(ping: () => Promise<unknown>, onStuck: () => void) {
    this.#ping = ping;
    this.#onStuck = onStuck;
  }

  /** Starts watching. */
  start(limitSeconds: number): void {
    this.#limitMs = limitSeconds * 1000;
    this.stir();
  }

  /** Notes that the Worker may be running. */
  stir(): void {
    this.#stirred = true;
    if (this.#limitMs !== Infinity) this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
  }

  /** Stops watching, for good. */
  stop(): void {
    this.#limitMs = Infinity;
    this.#rest();
  }

  #rest(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  // Ticks are counted, not clock time: while the kernel itself is busy or suspended, no plugin is blamed.
  #tick(): void {
    if (this.#asking) {
      if (++this.#silentTicks * TICK_MS >= this.#limitMs) this.#onStuck();
      return;
    }
    if (!this.#stirred) return this.#rest();
    this.#asking = true;
    this.#silentTicks = 0;
    const answered = () => this.#asking = false;
    this.#ping().then(answered, answered);
    this.#stirred = false;
  }
}
