/**
 * The far side of each peer: a Worker named after it, or for vscode-jsonrpc a process.
 *
 * @module
 */
const api = { echo: (value) => value };

if (self.name === "Comlink") {
  const { expose, proxy } = await import("comlink");
  class Part {
    Transparency = 0;
    Reflectance = 0;
    IsA(className) {
      return className === "BasePart";
    }
  }
  const parts = Array.from({ length: 100_000 }, () => new Part());
  expose({ ...api, parts: proxy(parts) });
} else if (self.name === "birpc") {
  const { createBirpc } = await import("birpc");
  createBirpc(api, {
    post: (data) => postMessage(data),
    on: (handle) => self.onmessage = ({ data }) => handle(data),
  });
} else if (self.name === "Cap'n Web") {
  const { newMessagePortRpcSession, RpcTarget } = await import("capnweb");
  class Api extends RpcTarget {
    echo(value) {
      return value;
    }
  }
  self.onmessage = ({ ports }) => newMessagePortRpcSession(ports[0], new Api());
} else if (self.name === "postMessage") {
  self.onmessage = ({ data }) => postMessage(data);
} else {
  const { createMessageConnection } = await import("vscode-jsonrpc/node");
  const connection = createMessageConnection(process.stdin, process.stdout);
  connection.onRequest("echo", api.echo);
  connection.listen();
}
self.postMessage?.("ready");
