const TICK_MS = 100;

/** How long one sign that the process has used the CPU holds: until the next is due. */
const WORK_TICKS = 5;

/**
 * Tells when a Worker's event loop has not turned for too long. It asks often only after a sign of
 * activity, so an idle plugin costs next to nothing, and a plugin that awaits something answers at once.
 */
export class Watchdog {
  readonly #ping: () => Promise<unknown>;
  readonly #onStuck: () => void;
  readonly #onTick: () => void;
  #limitMs = Infinity;
  #ticker: ReturnType<typeof setInterval> | undefined;
  #stirred = false;
  #asking = false;
  #silentMs = 0;
  #servedMs = 0;
  #excuses = 0;
  #workTicks = 0;

  /** `onTick` runs ten times a second for as long as the Worker may be running. */
  constructor(ping: () => Promise<unknown>, onStuck: () => void, onTick: () => void) {
    this.#onTick = onTick;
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
    if (this.#ticker !== undefined || this.#limitMs === Infinity) return;
    this.#ticker = setInterval(() => this.#tick(), TICK_MS);
  }

  /** Notes that the process has used the CPU. */
  worked(): void {
    this.#workTicks = WORK_TICKS;
    this.stir();
  }

  /** Until the result is called, silence counts only while the process uses the CPU: a call of its is held up. */
  excuse(): () => void {
    this.#excuses++;
    return () => void this.#excuses--;
  }

  /** Notes time that the kernel has spent on the Worker's own calls. */
  served(ms: number): void {
    this.#servedMs += ms;
  }

  /** Notes that the event loop has turned, though the question still waits behind other work. */
  turned(): void {
    this.#silentMs = 0;
  }

  /** Stops watching, for good. */
  stop(): void {
    this.#limitMs = Infinity;
    clearInterval(this.#ticker);
  }

  // Ticks are counted, not clock time: while the kernel is suspended, or busy for another, no plugin is blamed.
  #tick(): void {
    const elapsed = Math.max(TICK_MS, this.#servedMs);
    this.#servedMs = 0;
    this.#onTick();
    if (this.#asking) {
      // The verdict waits a tick, in which an answer that is already in the pipe can be read.
      if (this.#silentMs >= this.#limitMs) this.#onStuck();
      if (this.#workTicks-- > 0 || this.#excuses === 0) this.#silentMs += elapsed;
    } else if (this.#stirred) {
      [this.#asking, this.#silentMs] = [true, 0];
      const answered = () => this.#asking = false;
      this.#ping().then(answered, answered);
      this.#stirred = false;
    } else {
      clearInterval(this.#ticker);
      this.#ticker = undefined;
    }
  }
}
