/**
 * What a plugin costs to start and to keep, and what an event costs for those who hear it. Linux only.
 *
 * @module
 */
import { setTimeout as sleep } from "node:timers/promises";
import { findProperty } from "../../capabilities/document/handlers/properties.ts";
import { USER } from "../../mod.ts";
import { startHost } from "../harness.ts";
import { CALLING_PLUGINS } from "./support/callers.ts";
import { interleave, median, printTargets, timed } from "./support/table.ts";

const IDLE_SECONDS = 20;
const EMPTY_WORKER = `new Worker("data:text/javascript,onmessage=()=>{};postMessage(0)", { type: "module" })`;

const proportionalMb = (pid) =>
  Number(/^Pss: +(\d+)/m.exec(Deno.readTextFileSync(`/proc/${pid}/smaps_rollup`))[1]) / 1024;

/** In milliseconds, with the threads that have ended. It moves in steps of 10, which even out over 100 processes. */
function cpuOf(pid) {
  const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ").at(-1).split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

/** The kernel's CPU time, in microseconds. */
function ownCpu() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

async function starting() {
  const code = `export const Start = (plugin) => plugin.OnInvoke("echo", (value) => value);`;
  await using host = await startHost({ small: { code } }, { attended: true });
  const { plugin, worker } = await interleave({
    async plugin() {
      await host.kernel.disable("small");
      // Long enough for the next spare apartment to be ready.
      await sleep(600);
      return await timed(() => host.kernel.enable("small"));
    },
    async worker() {
      await sleep(600);
      return await timed(() =>
        new Promise((resolve) => {
          const worker = eval(EMPTY_WORKER);
          worker.onmessage = () => resolve(worker.terminate());
        })
      );
    },
  }, { rounds: 15, warmUp: 2 });
  return [[
    "Start of a plugin, to the spawn of a bare Worker",
    median(plugin),
    median(worker),
    "ms",
    "≤",
    0.5,
  ]];
}

/** A hundred plugins, of which the first fifty can be told to listen. */
function crowd() {
  const code = `
    import { workspace } from "atrium/plugin";
    let connection, heard = 0;
    export function Start(plugin) {
      plugin.OnInvoke("listen", (isOn) => {
        connection?.Disconnect();
        if (isOn) connection = workspace.Baseplate.GetPropertyChangedSignal("Reflectance").Connect(() => heard++);
      });
    }`;
  return Object.fromEntries(
    Array.from({ length: 100 }, (_, i) => [`idle-${i}`, { code, capabilities: { DataModel: ["read"] } }]),
  );
}

async function idling(crowded, alone) {
  const empty = new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-config", `data:text/javascript,${encodeURIComponent(EMPTY_WORKER)}`],
  }).spawn();
  const pids = crowded.kernel.plugins().filter(({ name }) => name.startsWith("idle")).map(({ pid }) => pid);
  // V8 tidies the kernel's heap a few times after a hundred starts.
  await sleep(45_000);
  const spent = () => pids.reduce((sum, pid) => sum + cpuOf(pid), 0);
  const before = spent();
  const ownBefore = ownCpu();
  await sleep(IDLE_SECONDS * 1000);
  // Reading the figures is the benchmark's work, so the kernel's share is taken outside it.
  const own = (ownCpu() - ownBefore) / 1000;
  const percent = (spent() - before + own) / IDLE_SECONDS / 10;
  const memory = [median(pids.map(proportionalMb)), proportionalMb(empty.pid)];
  empty.kill();
  await empty.status;
  const calling = (host) => () => host.kernel.invoke("caller", "plugin", 500);
  const calls = await interleave({ crowded: calling(crowded), alone: calling(alone) }, {
    rounds: 30,
    warmUp: 10,
  });
  return [
    ["Memory (PSS) of an idle plugin, to an empty Deno process with one Worker", ...memory, "MB", "≤", 1.5],
    ["100 idle plugins and their kernel, to one core", percent, 100, "%", "≤", 0.01],
    [
      "A call to a plugin among 100 idle ones, to one with none",
      median(calls.crowded),
      median(calls.alone),
      "µs",
      "≤",
      1.2,
    ],
  ];
}

/**
 * The kernel's time for one change, with its writes to the listeners' pipes. Each change waits until the last has
 * been heard: a listener that is still awake is cheaper to write to, which would flatter the smaller number.
 */
async function hearing(crowded, alone) {
  const changing = ({ kernel, document }, listeners) => async () => {
    const idle = kernel.plugins().filter(({ name }) => name.startsWith("idle"));
    await Promise.all(idle.slice(0, 50).map(({ name }, i) => kernel.invoke(name, "listen", i < listeners)));
    await sleep(300);
    const id = document.resolve("Workspace.Baseplate");
    const property = findProperty(document.tree, id, "Reflectance");
    const costs = [];
    for (let i = 1; i <= 20; i++) {
      await sleep(40);
      const before = ownCpu();
      // With no listener, one change is too quick to time.
      const count = listeners === 0 ? 1000 : 1;
      for (let n = 0; n < count; n++) document.setProperty(USER, id, property, (i + n) % 2);
      await new Promise((resolve) => setImmediate(resolve));
      costs.push((ownCpu() - before) / count);
    }
    document.history.reset(USER);
    return costs;
  };
  const costs = await interleave({
    alone: changing(alone, 0),
    none: changing(crowded, 0),
    ten: changing(crowded, 10),
    fifty: changing(crowded, 50),
  }, { rounds: 5, warmUp: 2 });
  return [
    [
      "One change heard by 50 plugins, to five times one heard by 10",
      median(costs.fifty),
      5 * median(costs.ten),
      "µs",
      "≤",
      1.2,
    ],
    [
      "One change that 100 plugins do not listen to, to one with none of them there",
      median(costs.none),
      median(costs.alone),
      "µs",
      "≤",
      1.2,
    ],
  ];
}

const rows = await starting();
await using alone = await startHost(CALLING_PLUGINS);
await using crowded = await startHost({ ...crowd(), ...CALLING_PLUGINS });
printTargets([...rows, ...await idling(crowded, alone), ...await hearing(crowded, alone)]);
