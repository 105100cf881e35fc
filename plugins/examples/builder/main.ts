import { Enum, game, type Instance, type Plugin, type PluginToolbarButton, Vector3 } from "atrium/plugin";

type Selector = [owner: string, id: string, label: string];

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

  // They are stored so that they outlast a reload of this plugin alone.
  const selectors = new Map(
    Object.entries((plugin.GetSetting("selectors") ?? {}) as Record<string, Selector>),
  );
  const buttons = new Map<string, PluginToolbarButton>();
  const set = (key: string, selector: Selector | undefined) => {
    buttons.get(key)?.Destroy();
    if (selector) {
      const [owner, id, label] = selector;
      const button = toolbar.CreateButton(
        key,
        `A selector from ${owner}`,
        `favicon://${owner}/Regular`,
        label,
      );
      button.Click.Connect(() =>
        runSelector(plugin, owner, id).catch((error) => {
          // Its plugin has been removed.
          if (error.name === "NotFoundError") set(key, undefined);
          throw error;
        })
      );
      buttons.set(key, button);
      selectors.set(key, selector);
    } else selectors.delete(key);
    plugin.SetSetting("selectors", Object.fromEntries(selectors));
  };
  for (const [key, selector] of selectors) set(key, selector);

  plugin.OnInvoke("registerSelector", (id: string, label: string) => {
    // The kernel says who is calling, so no plugin can register in another's name.
    const owner = plugin.GetCaller();
    if (owner === undefined) throw new TypeError("Only a plugin can register a selector");
    set(`${owner}.${id}`, [owner, id, label]);
  });
}
