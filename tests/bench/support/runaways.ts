/** Ways for a puppet to misbehave. Each goes on until it is stopped. */
export const RUNAWAYS = {
  "endless loop": () => {
    while (true);
  },
  "microtask loop": async () => {
    while (true) await undefined;
  },
  "loop of service calls": ({ game }) => {
    while (true) game.GetService("Selection").Get();
  },
  "loop of journalled edits": ({ game }) => {
    const door = game.GetService("Workspace").FindFirstChild("Door", true);
    for (let i = 0;; i++) door.SetAttribute("Count", i);
  },
  "heap": () => {
    for (const all = [];;) all.push(new Array(100_000).fill(0.5));
  },
  "ArrayBuffers": () => {
    for (const all = [];;) all.push(new Uint8Array(2 ** 22).fill(1));
  },
  "killing itself": () => process.kill(process.pid, "SIGKILL"),
  "garbage on its pipe": () => {
    while (true) Deno.stdout.writeSync(new Uint8Array(65536));
  },
  "flood of forged calls": ({ kept }) => {
    const burst = Uint8Array.from(Array(2000).fill([...kept.spell([0, 0, "Selection.Get", []])]).flat());
    while (true) kept.write(burst);
  },
  "flood of log lines": () => {
    while (true) console.log("again and again");
  },
  "flood of stderr": () => {
    for (const noise = new Uint8Array(65536).fill(65);;) Deno.stderr.writeSync(noise);
  },
  "flood of calls at the neighbour": async ({ game }) => {
    const call = () => game.GetService("PluginService").InvokeLocalPlugin("neighbour", "count");
    while (true) await Promise.all(Array.from({ length: 1000 }, call));
  },
  "never reading its events": ({ game }) => {
    const post = game.GetService("Workspace").FindFirstChild("Post", true);
    for (let i = 0; i < 10; i++) post.AttributeChanged.Connect(() => {});
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  },
  "flood of 15 MB messages": () => {
    const size = 15 * 2 ** 20;
    const frame = new Uint8Array(5 + size).fill(65);
    const view = new DataView(frame.buffer);
    // A call with no id and no arguments, whose name fills the frame.
    frame.set([0xa7, 0, 0, 0, 0, 9, 4, 0, 0, 0, 32, 32, 7]);
    view.setUint32(1, size, true);
    view.setUint32(13, size - 17, true);
    frame.set([9, 0, 0, 0, 0], size);
    while (true) for (let at = 0; at < frame.length;) at += Deno.stdout.writeSync(frame.subarray(at));
  },
  "cloning 16,000 instances at a time": ({ Instance }) => {
    const top = new Instance("Folder");
    for (let i = 0; i < 14; i++) top.Clone().Parent = top;
    while (true) top.Clone().Destroy();
  },
};
