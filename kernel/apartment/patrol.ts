const ROUND_MS = 500;
/** A plugin that shows no activity is still asked, at most this often: it may have blocked in a timer. */
const ASK_ROUNDS = 4;

interface Beat {
  readonly stir: (hasWorked: boolean) => void;
  /** Its /proc/PID/stat, kept open. */
  readonly stat: Deno.FsFile | undefined;
  ticks: number;
  askedIn: number;
}

const buffer = new Uint8Array(256);

/** A process's CPU time in clock ticks: the 14th and 15th fields, where the 2nd is a name in brackets. */
function ticksOf(stat: Deno.FsFile): number {
  stat.seekSync(0, Deno.SeekMode.Start);
  const size = stat.readSync(buffer) ?? 0;
  let [field, ticks, number] = [2, 0, 0];
  for (let at = buffer.lastIndexOf(0x29, size - 1) + 1; at < size && field <= 15; at++) {
    if (buffer[at] !== 0x20) number = number * 10 + buffer[at] - 0x30;
    else [ticks, number, field] = [field >= 14 ? ticks + number : ticks, 0, field + 1];
  }
  return ticks;
}

function openStat(pid: number): Deno.FsFile | undefined {
  try {
    return Deno.openSync(`/proc/${pid}/stat`);
  } catch {
    // This is not Linux, or the kernel may not look.
    return undefined;
  }
}

/**
 * Looks in on all apartments with one timer. Waking a process costs a hundred times what reading its CPU time
 * does, so one is stirred only when that has moved, or when its turn comes: one process a round.
 */
export class Patrol {
  readonly #beats = new Set<Beat>();
  #timer: ReturnType<typeof setInterval> | undefined;
  #round = 0;

  /** Adds a process until `end`. `isSampled` tells whether its CPU time can be seen from here. */
  add(pid: number, stir: Beat["stir"]): { isSampled: boolean; end(): void } {
    const beat = { stir, stat: openStat(pid), ticks: 0, askedIn: this.#round };
    this.#beats.add(beat);
    this.#timer ??= setInterval(() => this.#walk(), ROUND_MS);
    const end = () => {
      beat.stat?.close();
      this.#beats.delete(beat);
      if (this.#beats.size === 0) this.#timer = void clearInterval(this.#timer);
    };
    return { isSampled: beat.stat !== undefined, end };
  }

  #walk(): void {
    let longest: Beat | undefined;
    this.#round++;
    for (const beat of this.#beats) {
      if (!longest || beat.askedIn < longest.askedIn) longest = beat;
      try {
        const before = beat.ticks;
        // One tick may be no more than the last question's own.
        if (beat.stat && (beat.ticks = ticksOf(beat.stat)) > before + 1) beat.stir(true);
      } catch {
        // It has just exited, and its apartment is about to learn that.
      }
    }
    if (!longest || this.#round - longest.askedIn < ASK_ROUNDS) return;
    longest.askedIn = this.#round;
    longest.stir(false);
  }
}
