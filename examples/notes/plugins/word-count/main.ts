import { changesIn, notes, type Plugin } from "atrium/plugin";

const count = (folder: string) =>
  notes.titles(folder).flatMap((title) => notes.read(folder, title).match(/\S+/g) ?? []).length;

export function Start(plugin: Plugin) {
  plugin.OnInvoke("count", count);
  changesIn("journal").Connect((title) => console.log(`${title} makes it ${count("journal")} words`));
}
