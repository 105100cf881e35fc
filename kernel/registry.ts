import satisfies from "semver/functions/satisfies.js";
import { InputError, NotFoundError } from "./errors.ts";
import type { Feed } from "./feed.ts";
import { ManifestError } from "./manifest.ts";
import type { PluginSource } from "./sources.ts";
import { didYouMean, quote } from "./suggest.ts";
import { Supervisor, type SupervisorParts } from "./supervisor.ts";

type SharedParts = Omit<SupervisorParts, "claimName" | "startDependencies" | "changed">;

/** All the plugins of a kernel: their names, and the order in which they start and stop. */
export class Registry {
  readonly #plugins = new Map<string, Supervisor>();
  readonly #parts: SupervisorParts;
  readonly #feed: Feed;
  #isClosed = false;
  /** The plugins that failed only for want of a dependency. */
  readonly #blocked = new WeakSet<Supervisor>();

  constructor(parts: SharedParts, feed: Feed) {
    this.#feed = feed;
    this.#parts = {
      ...parts,
      claimName: (plugin, name) => this.#claim(plugin, name),
      startDependencies: (plugin) => this.#startDependencies(plugin),
      changed: (plugin) => {
        feed.publish("plugin", { name: plugin.name, state: plugin.state, error: plugin.error });
        if (plugin.state === "running") this.#unblock(plugin.name);
      },
    };
  }

  /** In the order in which they were added. */
  get all(): Supervisor[] {
    return [...this.#plugins.values()];
  }

  /** The plugin of that name, if there is one. */
  find(name: string): Supervisor | undefined {
    return this.#plugins.get(name);
  }

  /** The plugin of that name. With `hint`, the error suggests another; a plugin may have no right to that. */
  get(name: string, hint = true): Supervisor {
    const plugin = this.#plugins.get(name);
    if (plugin) return plugin;
    throw new NotFoundError(
      `There is no plugin ${quote(name)}${hint ? didYouMean(name, this.#plugins.keys()) : ""}`,
    );
  }

  /** Adds plugins, and waits until each has started, failed or come to rest. */
  async add(
    sources: readonly PluginSource[],
    isPreapproved: (source: PluginSource) => boolean,
  ): Promise<void> {
    // All names and versions are known before any plugin starts, since any may be another's dependency.
    const manifests = await Promise.allSettled(sources.map((source) => source.manifest(this.#parts.schema)));
    if (this.#isClosed) return;
    const added: Supervisor[] = [];
    // A broken plugin never takes a name from a sound one.
    for (const status of ["fulfilled", "rejected"]) {
      manifests.forEach((read, i) => {
        if (read.status !== status || this.from(sources[i].origin)) {
          return;
        }
        const known = read.status === "fulfilled"
          ? read.value.name
          : read.reason instanceof ManifestError && read.reason.pluginName;
        const plugin = new Supervisor(
          this.#freeName(known || sources[i].label),
          sources[i],
          sources[i].type === "BuiltIn" || isPreapproved(sources[i]),
          this.#parts,
        );
        if (read.status === "fulfilled") plugin.manifest = read.value;
        this.#plugins.set(plugin.name, plugin);
        added.push(plugin);
      });
    }
    for (const { name, state } of added) this.#feed.publish("plugin", { name, state });
    await Promise.all(added.map((plugin) => plugin.activate()));
    // One that waits to be called never says that it is running.
    for (const { name, state } of added) if (state === "idle") this.#unblock(name, added);
  }

  /** Stops the plugin from that origin, and forgets it. */
  async remove(origin: string): Promise<void> {
    const plugin = this.from(origin);
    await plugin?.retire("it was removed");
    if (!plugin || this.#plugins.get(plugin.name) !== plugin) return;
    this.#plugins.delete(plugin.name);
    this.#feed.publish("plugin", { name: plugin.name, removed: true });
    await Promise.all(
      this.all.filter(({ name }) => name.startsWith(`${plugin.name}~`)).map((other) => other.activate()),
    );
  }

  /** The plugin from that origin, if there is one. */
  from(origin: string): Supervisor | undefined {
    return this.all.find(({ source }) => source.origin === origin);
  }

  /** Stops every plugin, each before those that it depends on. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (let left = this.all; left.length > 0;) {
      const needed = new Set(
        left.flatMap(({ session }) => Object.keys(session?.manifest.dependencies ?? {})),
      );
      const free = left.filter(({ name }) => !needed.has(name));
      const wave = free.length > 0 ? free : left;
      await Promise.all(wave.map((plugin) => plugin.retire("the kernel closed")));
      left = left.filter((plugin) => !wave.includes(plugin));
    }
  }

  #freeName(wanted: string): string {
    let name = wanted;
    for (let n = 2; this.#plugins.has(name); n++) name = `${wanted}~${n}`;
    return name;
  }

  #claim(plugin: Supervisor, name: string): void {
    if (plugin.name === name) return;
    const holder = this.#plugins.get(name);
    if (holder) {
      throw new InputError(
        `the name "${name}" of ${plugin.source.origin} is taken by ${holder.source.origin}`,
      );
    }
    this.#plugins.delete(plugin.name);
    this.#plugins.set(plugin.name = name, plugin);
  }

  async #startDependencies(plugin: Supervisor): Promise<void> {
    this.#blocked.add(plugin);
    const cycle = this.#findCycle([plugin.name], new Set());
    if (cycle) throw new InputError(`its dependencies form a cycle: ${cycle.join(" → ")}`);
    for (const [name, range] of Object.entries(plugin.manifest!.dependencies)) {
      const dependency = this.#plugins.get(name);
      const needs = `it depends on "${name}" ${range}`;
      if (!dependency) throw new InputError(`${needs}, which is missing`);
      const version = dependency.manifest?.version;
      if (version && !satisfies(version, range, { includePrerelease: true })) {
        throw new InputError(`${needs}, but version ${version} is installed`);
      }
      await dependency.demand();
      if (dependency.state !== "running") throw new InputError(`${needs}, which is ${dependency.state}`);
    }
    this.#blocked.delete(plugin);
  }

  /** A way from the last plugin of `path` back to its first. */
  #findCycle(path: string[], seen: Set<string>): string[] | undefined {
    for (const name of Object.keys(this.#plugins.get(path.at(-1)!)?.manifest?.dependencies ?? {})) {
      if (name === path[0]) return [...path, name];
      if (seen.has(name)) continue;
      const cycle = this.#findCycle([...path, name], seen.add(name));
      if (cycle) return cycle;
    }
  }

  #unblock(name: string, except: readonly Supervisor[] = []): void {
    for (const plugin of this.#plugins.values()) {
      const waitsForIt = this.#blocked.has(plugin) &&
        Object.hasOwn(plugin.manifest?.dependencies ?? {}, name);
      if (waitsForIt && plugin.state === "failed" && !except.includes(plugin)) plugin.activate();
    }
  }
}
