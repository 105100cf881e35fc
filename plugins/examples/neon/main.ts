import { Enum, game, type Plugin } from "atrium/plugin";

export function Start(plugin: Plugin): void {
  const history = game.GetService("ChangeHistoryService");
  const button = plugin.CreateToolbar("Examples").CreateButton(
    "neon",
    "Make the selection glow",
    "sparkles",
    "Neon",
  );
  button.Click.Connect(() => {
    const recording = history.TryBeginRecording("Set selection to neon");
    if (!recording) return;
    for (const item of game.GetService("Selection").Get()) {
      if (item.IsA("BasePart")) item.Material = Enum.Material.Neon;
    }
    history.FinishRecording(recording, Enum.FinishRecordingOperation.Commit);
  });
}
