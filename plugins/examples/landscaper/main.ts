import { CFrame, Enum, game, type Plugin, workspace } from "atrium/plugin";

/** Puts the toolbox's first match for `text` into the Workspace, and gives its path. */
async function plant(text = "tree", x = 0, z = 0): Promise<string> {
  const [found] = await game.GetService("PluginService")
    .InvokeBuiltInPlugin<{ id: number; name: string }[]>("toolbox", "search", text);
  if (!found) throw new Error(`The toolbox has nothing called "${text}"`);
  const model = await game.GetService("InsertService").LoadAsset(found.id);
  // Until it has a parent the model is this plugin's own, and these changes are nobody else's business.
  model.Name = found.name;
  model.PivotTo(new CFrame(x, model.GetExtentsSize().Y / 2, z));

  const history = game.GetService("ChangeHistoryService");
  const recording = history.TryBeginRecording(`Plant ${found.name}`);
  try {
    model.Parent = workspace;
  } finally {
    if (recording) history.FinishRecording(recording, Enum.FinishRecordingOperation.Commit);
  }
  return model.GetFullName();
}

export function Start(plugin: Plugin): void {
  const near = () => Math.round(Math.random() * 40 - 20);
  plugin.OnInvoke("plant", plant);
  plugin.CreateToolbar("Landscape").CreateButton("tree", "Plant a tree from the toolbox", "tree-pine", "Tree")
    .Click
    .Connect(() => plant("tree", near(), near()));
}
