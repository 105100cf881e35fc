import { messageOf, PluginError } from "../errors.ts";
import { BOUNDS } from "../bounds.ts";
import { clip } from "../log.ts";
import type { Report } from "./boot.ts";
import { decode } from "./decode.ts";
import { FrameReader, FrameWriter } from "./frames.ts";
import { bootMessage, countWorkers, EXIT_CODES, readReports, spawnProcess } from "./process.ts";
import { CALL, type Call, isMessage, MAX_MESSAGE_BYTES, type Message, REPLY, TURNED } from "./protocol.ts";
import { SLICE_MS, type Turns } from "./turns.ts";
import { Watchdog } from "./watchdog.ts";

/** What an apartment tells the plugin that moves in. */
export interface Tenant {
  /** The plugin's name, for messages. */
  readonly name: string;
  /** Handles a call. Throwing marks the apartment as hostile, and ends it. */
  onCall(call: Call): void;
  /** Runs once, as soon as the apartment has ended for any reason, and before waiting calls reject. */
  onEnd(reason: string): void;
}

/** One process with one Worker, used once. Every byte that comes from it is hostile. */
export class Apartment {
  /** Resolves when the Worker has loaded its runtime. */
  readonly ready: Promise<unknown>;
  /** Resolves when the process is gone and its pipes are closed. */
  readonly gone: Promise<void>;
  /** The latest measurement by the process's main thread. */
  usage: Report = { residentBytes: 0, cpuSeconds: 0 };
  /** Why the apartment ended, once it has. */
  ended: string | undefined;
  /** Set when it has left too much unread, and is about to be ended. */
  isOverrun = false;

  readonly #process: Deno.ChildProcess;
  readonly #stdin: WritableStreamDefaultWriter<Uint8Array>;
  readonly #turns: Turns;
  #outbox = new FrameWriter(BOUNDS.replyBytes);
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  readonly #watchdog = new Watchdog(() => this.call("ping", []), () => this.end(this.#stuck));
  #tenant: Tenant | undefined;
  #stuck = "";
  #lastId = 0;
  #writing = false;
  #bytesInFlight = 0;

  /** Starts the process at once. It waits for `runtime`, the code of its Worker. */
  constructor(readonly memoryMb: number, runtime: Promise<string>, turns: Turns) {
    this.#turns = turns;
    this.#process = spawnProcess(memoryMb);
    this.#stdin = this.#process.stdin.getWriter();
    const secret = crypto.randomUUID();
    // The margin is for what the collector has not yet freed.
    const growthBytes = (memoryMb * 1.25 + 64) * 2 ** 20;
    this.#writing = true;
    runtime.then(
      (code) => this.#write(bootMessage({ code, secret, growthBytes, exitCodes: EXIT_CODES })),
      (error) => this.end(`its runtime could not be built: ${messageOf(error)}`),
    );
    const stderr = readReports(this.#process.stderr, secret, (report) => this.#onReport(report))
      .catch(() => this.end("it wrote over its process's reports"));
    this.gone = Promise.all([this.#process.status, stderr, this.#read()]).then(async ([status, text]) => {
      this.end(this.#explain(status, text ?? ""));
      await this.#stdin.abort().catch(() => {});
    });
    this.ready = this.call("ping", []);
    this.ready.catch(() => {});
  }

  /** The id of the process. */
  get pid(): number {
    return this.#process.pid;
  }

  /** The bytes that have been sent and that the apartment has not taken. */
  get backlog(): number {
    return this.#outbox.length + this.#bytesInFlight;
  }

  /** Gives the apartment to a plugin, which may keep its Worker busy for `busySeconds` at a stretch. */
  moveIn(tenant: Tenant, busySeconds: number): void {
    this.#tenant = tenant;
    this.#stuck = `it was busy for over ${busySeconds} s without a pause (limits.busySeconds)`;
    this.#watchdog.start(busySeconds);
  }

  /** Queues a message. It throws if that cannot be encoded, and does nothing after the end. */
  send(message: Message): void {
    if (this.ended !== undefined || this.isOverrun) return;
    if (this.backlog > BOUNDS.backlogBytes) {
      this.isOverrun = true;
      // Not at once: the sender may be in the middle of a change that the teardown would disturb.
      return queueMicrotask(() =>
        this.end(`it left over ${BOUNDS.backlogBytes / 2 ** 20} MB of messages unread`)
      );
    }
    this.#outbox.add(message);
    this.#watchdog.stir();
    if (this.#writing) return;
    this.#writing = true;
    queueMicrotask(() => this.#write(this.#outbox.take()));
  }

  /** Calls the guest. Rejects with its error, or with a PluginError when the apartment ends first. */
  call(name: string, args: unknown[]): Promise<unknown> {
    if (this.ended !== undefined) return Promise.reject(this.#endError());
    const id = ++this.#lastId;
    this.send([CALL, id, name, args]);
    const answer = Promise.withResolvers<unknown>();
    this.#waiting.set(id, answer);
    return answer.promise;
  }

  /** Kills the process. Only the first reason counts. */
  end(reason: string): void {
    if (this.ended !== undefined) return;
    this.ended = reason;
    this.#watchdog.stop();
    // The history keeps a plugin's run for as long as it keeps its steps.
    this.#outbox = new FrameWriter(0);
    try {
      this.#process.kill("SIGKILL");
    } catch {
      // It has exited already.
    }
    this.#tenant?.onEnd(reason);
    for (const answer of this.#waiting.values()) answer.reject(this.#endError());
    this.#waiting.clear();
  }

  #endError(): PluginError {
    if (!this.#tenant) return new PluginError(`its apartment did not open: ${this.ended}`);
    return new PluginError(`Plugin "${this.#tenant.name}" stopped before it answered: ${this.ended}`);
  }

  async #write(first: Uint8Array): Promise<void> {
    try {
      for (let bytes = first; bytes.length > 0; bytes = this.#outbox.take()) {
        this.#bytesInFlight = bytes.length;
        await this.#stdin.write(bytes);
        if (this.#outbox.length === 0) break;
      }
      this.#bytesInFlight = 0;
      this.#writing = false;
    } catch {
      // The process has closed its end. Either its exit says why, or the watchdog ends it.
    }
  }

  async #read(): Promise<void> {
    const frames = new FrameReader(MAX_MESSAGE_BYTES);
    let spent = 0;
    for await (const chunk of this.#process.stdout) {
      if (this.ended !== undefined) continue;
      frames.push(chunk);
      try {
        let since = performance.now();
        for (let frame; this.ended === undefined && (frame = frames.next());) {
          this.#receive(decode(frame, { maxParts: BOUNDS.messageParts }));
          this.#turns.heard();
          const now = performance.now();
          this.#watchdog.served(now - since);
          spent += now - since;
          since = now;
          if (spent < SLICE_MS) continue;
          // The pipe fills meanwhile, so a flood slows its own sender and queues nothing here.
          await this.#turns.pass(spent);
          [spent, since] = [0, performance.now()];
        }
      } catch (error) {
        this.end(`it broke the wire protocol by sending ${clip(messageOf(error), 200)}`);
      }
    }
  }

  #receive(message: unknown): void {
    if (!isMessage(message)) throw new Error("a malformed message");
    if (message[0] === REPLY) {
      const [, id, ok, value] = message;
      const answer = this.#waiting.get(id);
      if (!answer) throw new Error("a reply that nobody asked for");
      this.#waiting.delete(id);
      if (ok) answer.resolve(value);
      else if (value instanceof Error) answer.reject(value);
      else answer.reject(new PluginError("The plugin threw something that is no error"));
    } else if (message[2] === TURNED) this.#watchdog.turned();
    else {
      this.#watchdog.stir();
      this.#tenant?.onCall(message);
    }
  }

  #onReport(report: Report): void {
    const hasWorked = report.cpuSeconds - this.usage.cpuSeconds > 0.01;
    if (hasWorked) this.#watchdog.stir();
    this.usage = report;
    if (/out of memory/i.test(report.detail ?? "")) this.end(this.#outOfMemory());
    else if (report.fault) this.end(`its Worker failed: ${report.detail}`);
    // The watchdog hears only the first Worker, so another could spin for ever.
    else if (hasWorked && countWorkers(this.pid) > 1) this.end("it started a Worker of its own");
  }

  #outOfMemory(): string {
    return `it ran out of memory: it may use ${this.memoryMb} MB (limits.memoryMb)`;
  }

  #explain(status: Deno.CommandStatus, stderr: string): string {
    if (status.code === EXIT_CODES.memory || /out of memory/i.test(stderr)) return this.#outOfMemory();
    if (status.code === EXIT_CODES.debugger) return "it was sent SIGUSR1, which asks for a debugging port";
    const lastLine = stderr.trim().split("\n").at(-1)!.slice(0, 200);
    const how = status.signal ? `was killed by ${status.signal}` : `exited with code ${status.code}`;
    return `its process ${how}${lastLine && ` (${lastLine})`}`;
  }
}
