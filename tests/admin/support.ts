import assert from "node:assert/strict";
import { createAdmin } from "../../mod.ts";

export const TOKEN = "open-sesame";

/** Gives a function that sends `line`, such as "GET /api/plugins", to a kernel's API, with the token. */
export function clientOf(kernel) {
  const app = createAdmin(kernel, { token: TOKEN });
  const send = (line, { headers, ...init } = {}) => {
    const [method, path] = line.split(" ");
    return app.request(path, { method, headers: { authorization: `Bearer ${TOKEN}`, ...headers }, ...init });
  };
  return Object.assign(send, { app });
}

/** Asserts that an answer is an error in the API's one shape, and gives the error. */
export async function failed(pending, status, label) {
  const response = await pending;
  const text = await response.text();
  assert.equal(response.status, status, `${label ?? ""} ${response.status} ${text.slice(0, 300)}`);
  const { error } = JSON.parse(text);
  assert.deepEqual([typeof error.name, typeof error.message], ["string", "string"]);
  return error;
}

/** The events of a stream, as a browser would parse them. */
export async function* eventsOf(response) {
  let text = "";
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    const blocks = (text + chunk).split("\n\n");
    text = blocks.pop();
    for (const block of blocks) {
      const { id, event, data } = Object.fromEntries(
        block.split(/[\r\n]/).map((line) => line.split(/: (.*)/s)),
      );
      if (data) yield { id: Number(id), event, data: JSON.parse(data) };
    }
  }
}
