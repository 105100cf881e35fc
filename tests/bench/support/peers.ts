/**
 * The RPC libraries that Atrium is measured against, each set up as its own documentation shows.
 *
 * @module
 */
import { createBirpc } from "birpc";
import { newMessagePortRpcSession } from "capnweb";
import { wrap } from "comlink";
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";

const SERVER = import.meta.resolve("./peer_server.ts");

async function workerFor(name, teardown) {
  const worker = teardown.adopt(new Worker(SERVER, { type: "module", name }), (worker) => worker.terminate());
  await new Promise((resolve) => worker.addEventListener("message", resolve, { once: true }));
  return worker;
}

/** Comlink's proxy of the far side, which also has `parts`. */
export async function comlinkPeer(teardown) {
  return { remote: wrap(await workerFor("Comlink", teardown)) };
}

/** For each peer, a function that sends a value and resolves when it has come back. */
export async function echoPeers(teardown) {
  const { remote: comlink } = await comlinkPeer(teardown);

  const forBirpc = await workerFor("birpc", teardown);
  const birpc = createBirpc({}, {
    post: (data) => forBirpc.postMessage(data),
    on: (handle) => forBirpc.onmessage = ({ data }) => handle(data),
  });

  const { port1, port2 } = new MessageChannel();
  (await workerFor("Cap'n Web", teardown)).postMessage(null, [port2]);
  const capnweb = teardown.use(newMessagePortRpcSession(port1));

  const bare = await workerFor("postMessage", teardown);
  const waiting = [];
  bare.onmessage = ({ data }) => waiting.shift()(data);

  const child = spawn(Deno.execPath(), ["run", "-A", fileURLToPath(SERVER)], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  teardown.defer(() => child.kill());
  const jsonrpc = createMessageConnection(child.stdout, child.stdin);
  jsonrpc.listen();

  return {
    "Comlink": (value) => comlink.echo(value),
    "birpc": (value) => birpc.echo(value),
    "Cap'n Web": (value) => capnweb.echo(value),
    "postMessage": (value) => new Promise((resolve) => (waiting.push(resolve), bare.postMessage(value))),
    "vscode-jsonrpc": (value) => jsonrpc.sendRequest("echo", value),
  };
}
