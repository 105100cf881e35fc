import { Enum, game, type Instance, type Plugin, Vector3 } from "atrium/plugin";

const selection = game.GetService("Selection");

/** Has another plugin's selector choose. It sees the Workspace for that one call, and needs no grant of its own. */
async function runSelector(plugin: Plugin, owner: string, id: string): Promise<void> {
  const view = plugin.GetCapability("DataModel").Attenuate({ rights: ["read"] });
  try {
    const plugins = game.GetService("PluginService").WithTimeout(5);
    selection.Set(await plugins.InvokeLocalPlugin<Instance[]>(owner, "select", id, view, selection.Get()));
  } finally {
    view.Revoke();
  }
}

function raise(): void {
  const history = game.GetService("ChangeHistoryService");
  const recording = history.TryBeginRecording("Raise the selection");
  if (!recording) return;
  for (const item of selection.Get()) {
    if (item.IsA("BasePart")) item.Position = item.Position.add(Vector3.yAxis);
  }
  history.FinishRecording(recording, Enum.FinishRecordingOperation.Commit);
}

export function Start(plugin: Plugin): void {
  const toolbar = plugin.CreateToolbar("Build");
  toolbar.CreateButton("raise", "Move the selected parts up one stud", "arrow-up", "Raise").Click.Connect(
    raise,
  );

  const stored = plugin.GetSetting("selectors") as
    | Record<string, [owner: string, id: string, label: string]>
    | undefined;
  const selectors = new Map(Object.entries(stored ?? {}));
  const addButton = (owner: string, id: string, label: string) =>
    toolbar.CreateButton(`${owner}.${id}`, `A selector from ${owner}`, `favicon://${owner}/Regular`, label)
      .Click.Connect(() => runSelector(plugin, owner, id));
  for (const selector of selectors.values()) addButton(...selector);

  plugin.OnInvoke("registerSelector", (id: string, label: string) => {
    // The kernel says who is calling, so no plugin can register in another's name.
    const owner = plugin.GetCaller();
    if (owner === undefined || selectors.has(`${owner}.${id}`)) return;
    addButton(owner, id, label);
    // They are stored so that they outlast a reload of this plugin alone.
    plugin.SetSetting("selectors", Object.fromEntries(selectors.set(`${owner}.${id}`, [owner, id, label])));
  });
}
