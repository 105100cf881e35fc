import { CapabilityError, Enum, game, Instance, type Plugin } from "atrium/plugin";
import { createMenu, createWidget } from "./interface.ts";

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

const choices = {
  "Add a Script": () => insert("Script", "ServerScriptService"),
  "Add a LocalScript": () => insert("LocalScript", "StarterGui"),
};

export function Start(plugin: Plugin): void {
  const toolbar = plugin.CreateToolbar("Scripts");
  toolbar.CreateButton("script", "Add an empty Script", "scroll-text", "Script").Click
    .Connect(choices["Add a Script"]);
  toolbar.CreateButton("local-script", "Add an empty LocalScript", "monitor-play", "LocalScript").Click
    .Connect(choices["Add a LocalScript"]);

  /** A button that shows and hides a GUI. The user may have granted less than that needs, and then there is none. */
  const addToggle = (
    create: () => Instance & { Enabled: boolean },
    ...look: Parameters<typeof toolbar.CreateButton>
  ) => {
    try {
      const gui = create();
      const button = toolbar.CreateButton(...look);
      button.Click.Connect(() => gui.Enabled = !gui.Enabled);
      gui.GetPropertyChangedSignal("Enabled").Connect(() => button.SetActive(gui.Enabled));
      button.SetActive(gui.Enabled);
    } catch (error) {
      if (!(error instanceof CapabilityError)) throw error;
    }
  };
  addToggle(() => createWidget(plugin, choices), "widget", "Show these in a panel", "panel-right", "Panel");
  addToggle(() => createMenu(choices), "menu", "Show these over the 3D view", "square-menu", "Menu");
}
