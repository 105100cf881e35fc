import { call } from "../../kernel/apartment/guest/link.ts";
import {
  type Connection,
  LocalSignal,
  ServiceSignal,
  type Signal,
} from "../../kernel/apartment/guest/signal.ts";
import { provideService } from "../document/client/game.ts";
import type { Service } from "../document/client/types.ts";

/** The mode that the document is in, and a clock. */
export interface RunService extends Service {
  /** True outside play mode. */
  IsEdit(): boolean;
  /** True in play mode. */
  IsRunning(): boolean;
  /** True in play mode. */
  IsRunMode(): boolean;
  /** Always true. */
  IsStudio(): boolean;
  /** Always true: as in Studio's edit and run modes, one tree is both sides. */
  IsServer(): boolean;
  /** Always true. */
  IsClient(): boolean;
  /** Play mode started or stopped. */
  readonly ModeChanged: Signal<[isRunning: boolean]>;
  /** Fires about 60 times a second while anything is connected, with the seconds since the last time. */
  readonly Heartbeat: Signal<[deltaTime: number]>;
  /** The same as `Heartbeat`: nothing is rendered in a plugin's process. */
  readonly RenderStepped: Signal<[deltaTime: number]>;
}

declare module "../document/client/types.ts" {
  interface Services {
    /** The mode that the document is in, and a clock. */
    RunService: RunService;
  }
}

/** Its timer runs only while something is connected, so that an idle plugin stays idle. */
class Heartbeat extends LocalSignal<[number]> {
  #connections: Connection[] = [];
  #timer: ReturnType<typeof setInterval> | undefined;

  protected override attach(run: (deltaTime: number) => unknown): Connection {
    const connection = super.attach(run);
    this.#connections.push(connection);
    let last = performance.now();
    this.#timer ??= setInterval(() => {
      this.#connections = this.#connections.filter(({ Connected }) => Connected);
      if (this.#connections.length === 0) return this.#timer = void clearInterval(this.#timer);
      const since = last;
      this.fire(((last = performance.now()) - since) / 1000).catch(reportError);
    }, 1000 / 60);
    return connection;
  }
}

const isPlaying = () => call<boolean>("Run.isPlaying");
const heartbeat = new Heartbeat();

provideService("RunService", {
  IsEdit: () => !isPlaying(),
  IsRunning: isPlaying,
  IsRunMode: isPlaying,
  IsStudio: () => true,
  IsServer: () => true,
  IsClient: () => true,
  ModeChanged: new ServiceSignal("Run.ModeChanged"),
  Heartbeat: heartbeat,
  RenderStepped: heartbeat,
});
