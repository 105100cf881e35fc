import { Enum, game, Instance, type Plugin } from "atrium/plugin";

/** Adds a script to the first selected instance or else to `fallback`, as one step that can be undone. */
function insert(className: "Script" | "LocalScript", fallback: "ServerScriptService" | "StarterGui"): void {
  const history = game.GetService("ChangeHistoryService");
  const selection = game.GetService("Selection");
  const recording = history.TryBeginRecording(`Add a ${className}`);
  if (!recording) return;
  let outcome: Enum.FinishRecordingOperation = Enum.FinishRecordingOperation.Cancel;
  try {
    const script = new Instance(className);
    script.Source = "";
    script.Parent = selection.Get()[0] ?? game.GetService(fallback);
    selection.Set([script]);
    outcome = Enum.FinishRecordingOperation.Commit;
  } finally {
    history.FinishRecording(recording, outcome);
  }
}

export function Start(plugin: Plugin): void {
  const toolbar = plugin.CreateToolbar("Scripts");
  toolbar.CreateButton("script", "Add an empty Script", "scroll-text", "Script").Click
    .Connect(() => insert("Script", "ServerScriptService"));
  toolbar.CreateButton("local-script", "Add an empty LocalScript", "monitor-play", "LocalScript").Click
    .Connect(() => insert("LocalScript", "StarterGui"));
}
