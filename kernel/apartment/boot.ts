/**
 * The main thread of an apartment's process. No plugin code runs on it, and the Worker has no way to
 * reach it but the shared ring, so it can be relied on to watch memory and to notice the kernel's death.
 *
 * @module
 */

/** The first thing that the kernel sends: a 32-bit length, then this as JSON. */
export interface BootOptions {
  /** The Worker's code: the guest runtime and the services' clients. */
  code: string;
  /** Begins each report on stderr. The Worker can write there too, but never learns this. */
  secret: string;
  /** How far resident memory may grow before the process ends itself. */
  growthBytes: number;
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
  const chunk = new Uint8Array(65536);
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

  // The ring: bytes written and bytes read, counted modulo 2^32, then the bytes themselves.
  const RING = 1 << 18;
  const shared = new SharedArrayBuffer(8 + RING);
  const counts = new Int32Array(shared, 0, 2);
  const ring = new Uint8Array(shared, 8);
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
    const written = Deno.stderr.write(line).catch(() => {});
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
  const IDLE_MS = 250;
  let last = measure();
  let reportedAt = -Infinity;
  let unreported = true;
  let idle = false;
  const ceiling = last.residentBytes + options.growthBytes;
  const watch = () => {
    const now = measure();
    if (now.residentBytes > ceiling) Deno.exit(exitCodes.memory);
    idle = now.cpuSeconds - last.cpuSeconds < 0.003;
    unreported ||= !idle;
    last = now;
    if (unreported && performance.now() - reportedAt > 200) {
      [reportedAt, unreported] = [performance.now(), false];
      report(now);
    }
    timer = setTimeout(watch, idle ? IDLE_MS : ACTIVE_MS);
  };
  let timer = setTimeout(watch, ACTIVE_MS);

  // What the ring has no room for waits here, so that reading goes on and end-of-file is always seen.
  const backlog: Uint8Array[] = [];
  let written = 0;
  const put = (bytes: Uint8Array): Uint8Array => {
    const used = Math.min(RING, (written - Atomics.load(counts, 1)) >>> 0);
    const size = Math.min(bytes.length, RING - used);
    const at = written & (RING - 1);
    const first = Math.min(size, RING - at);
    ring.set(bytes.subarray(0, first), at);
    if (size > first) ring.set(bytes.subarray(first, size), 0);
    Atomics.store(counts, 0, written = (written + size) | 0);
    Atomics.notify(counts, 0);
    return bytes.subarray(size);
  };
  const drain = async () => {
    while (backlog.length > 0) {
      const read = Atomics.load(counts, 1);
      const before = backlog[0].length;
      backlog[0] = put(backlog[0]);
      if (backlog[0].length === 0) backlog.shift();
      else if (backlog[0].length === before) {
        // The Worker owns the count that this waits on, and must not be able to make it spin.
        await (Atomics.waitAsync(counts, 1, read).value as unknown);
        if (Atomics.load(counts, 1) !== written) await new Promise((resolve) => setTimeout(resolve));
      }
    }
  };
  while (true) {
    const size = await Deno.stdin.read(chunk).catch(() => null) ?? Deno.exit(0);
    const rest = backlog.length > 0 ? chunk.subarray(0, size) : put(chunk.subarray(0, size));
    if (rest.length > 0 && backlog.push(rest.slice()) === 1) drain();
    if (idle) {
      idle = false;
      unreported = true;
      clearTimeout(timer);
      timer = setTimeout(watch, ACTIVE_MS);
    }
  }
}
