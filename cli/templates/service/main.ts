import { type Plugin, workspace } from "atrium/plugin";

// Another plugin asks for  "Plugins": { "rights": ["invoke"], "targets": ["my-plugin/count"] }  and calls
//   await game.GetService("PluginService").InvokeLocalPlugin("my-plugin", "count", "BasePart");
export function Start(plugin: Plugin): void {
  plugin.OnInvoke("count", (className: unknown = "Instance") => {
    // The arguments are another plugin's, so they may be anything.
    if (typeof className !== "string") throw new TypeError("count expects the name of a class");
    console.log(`Counting for ${plugin.GetCaller() ?? "the user"}`);
    return workspace.GetDescendants().filter((item) => item.IsA(className)).length;
  });
}
