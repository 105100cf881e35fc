import { Enum, game, type Plugin } from "atrium/plugin";

function makeNeon(): void {
  const parts = game.GetService("Selection").Get().filter((item) => item.IsA("BasePart"));
  // A recording makes the changes one step that the user can undo.
  const history = game.GetService("ChangeHistoryService");
  const recording = history.TryBeginRecording("Make neon");
  if (!recording) return;
  let outcome: Enum.FinishRecordingOperation = Enum.FinishRecordingOperation.Cancel;
  try {
    for (const part of parts) part.Material = Enum.Material.Neon;
    outcome = Enum.FinishRecordingOperation.Commit;
  } finally {
    history.FinishRecording(recording, outcome);
  }
}

export function Start(plugin: Plugin): void {
  const toolbar = plugin.CreateToolbar("My plugin");
  toolbar.CreateButton("neon", "Make the selected parts glow", "sparkles", "Neon").Click.Connect(makeNeon);
}
