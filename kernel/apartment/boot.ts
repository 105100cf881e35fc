/**
 * The main thread of an apartment's process. No plugin code runs on it, and the Worker has no way to
 * reach it but the mailbox, so it can be relied on to watch memory and to notice the kernel's death.
 *
 * @module
 */

import type { MAILBOX } from "./protocol.ts";

/** The first thing that the kernel sends: a 32-bit length, then this as JSON. */
export interface BootOptions {
  /** The Worker's code: the guest runtime and the services' clients. */
  code: string;
  /** Begins each report on stderr. The Worker can write there too, but never learns this. */
  secret: string;
  /** How far resident memory may grow before the process ends itself. */
  growthBytes: number;
  /** How often to measure while nothing runs. */
  idleMs: number;
  /** How the two threads share stdin. */
  mailbox: typeof MAILBOX;
  /** Say why the process ended itself, also when the Worker keeps a report from getting through. */
  exitCodes: Record<"memory" | "worker" | "debugger", number>;
}

/** What the main thread reports, as JSON after the secret. */
export interface Report {
  residentBytes: number;
  cpuSeconds: number;
  /** Set when the process is about to end itself. */
  fault?: "worker";
  detail?: string;
}

/** Sent as source text to the new process, so it may use nothing from outside its own body. */
export async function boot(): Promise<void> {
  const readExactly = async (size: number) => {
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size;) at += await Deno.stdin.read(bytes.subarray(at)) ?? Deno.exit(0);
    return bytes;
  };
  const size = new DataView((await readExactly(4)).buffer).getUint32(0, true);
  const options: BootOptions = JSON.parse(new TextDecoder().decode(await readExactly(size)));
  const { exitCodes } = options;

  // Left alone, this signal makes Deno open a debugging port, and a Worker may signal its own process.
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGUSR1", () => Deno.exit(exitCodes.debugger));

  const { words, bytes, STATE, SIZE, RETURNS, PUMPING, MAIL, HELD } = options.mailbox;
  const shared = new SharedArrayBuffer(4 * words + bytes);
  const control = new Int32Array(shared, 0, words);
  const mail = new Uint8Array(shared, 4 * words);
  const address = URL.createObjectURL(new Blob([options.code], { type: "text/javascript" }));
  const worker = new Worker(address, { type: "module", deno: { permissions: "none" } } as WorkerOptions);
  worker.postMessage(shared);

  const { cpuUsage } = (globalThis as unknown as { process: { cpuUsage(): Record<string, number> } }).process;
  const measure = (): Report => {
    const { user, system } = cpuUsage();
    return { residentBytes: Deno.memoryUsage().rss, cpuSeconds: (user + system) / 1e6 };
  };
  const report = (what: Report) => {
    const line = new TextEncoder().encode(`\n${options.secret}${JSON.stringify(what)}\n`);
    // Not a blocking write: the Worker can keep stderr full, and that must not stop the watch.
    const written = Deno.stderr.write(line).catch(() => Deno.exit(0));
    if (!what.fault) return;
    const code = exitCodes[what.fault];
    written.then(() => Deno.exit(code));
    setTimeout(() => Deno.exit(code), 100);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    report({ ...measure(), fault: "worker", detail: event.message.slice(0, 500) });
  };

  const ACTIVE_MS = 25;
  const REPORT_MS = 200;
  let last = measure();
  let reportedAt = -Infinity;
  let unreported = true;
  let idle = false;
  let isPumping = true;
  const ceiling = last.residentBytes + options.growthBytes;
  const watch = () => {
    const now = measure();
    if (now.residentBytes > ceiling) Deno.exit(exitCodes.memory);
    idle = now.cpuSeconds - last.cpuSeconds < 0.003;
    // A Worker that computes and does not read is read for, so that it learns of changes all the same.
    if (Atomics.compareExchange(control, STATE, HELD, PUMPING) === HELD) {
      Atomics.add(control, RETURNS, 1);
      Atomics.notify(control, RETURNS);
    }
    // While this thread is not reading, only a report that cannot be written shows that the kernel has gone.
    unreported ||= !idle || !isPumping;
    last = now;
    if (unreported && performance.now() - reportedAt > REPORT_MS) {
      [reportedAt, unreported] = [performance.now(), false];
      report(now);
    }
    timer = setTimeout(watch, !idle ? ACTIVE_MS : unreported || !isPumping ? REPORT_MS : options.idleMs);
  };
  let timer = setTimeout(watch, ACTIVE_MS);

  const chunk = new Uint8Array(bytes);
  while (true) {
    isPumping = true;
    const size = await Deno.stdin.read(chunk).catch(() => null) ?? Deno.exit(0);
    isPumping = false;
    const returns = Atomics.load(control, RETURNS);
    mail.set(chunk.subarray(0, size));
    control[SIZE] = size;
    Atomics.store(control, STATE, MAIL);
    Atomics.notify(control, STATE);
    if (idle) {
      idle = false;
      clearTimeout(timer);
      timer = setTimeout(watch, ACTIVE_MS);
    }
    await (Atomics.waitAsync(control, RETURNS, returns).value as unknown);
  }
}
