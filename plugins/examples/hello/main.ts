import type { Plugin } from "atrium/plugin";

export function Start(plugin: Plugin): void {
  console.log("Hello from an apartment");
  plugin.OnInvoke("greet", (name: string = "world") => `Hello, ${name}!`);
}
