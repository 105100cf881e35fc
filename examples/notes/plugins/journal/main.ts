import { notes, type Plugin } from "atrium/plugin";

export function Start(plugin: Plugin) {
  plugin.OnInvoke("add", (text: string) => {
    notes.write("journal", `Day ${notes.titles("journal").length + 1}`, text);
  });
}
