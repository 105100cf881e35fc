import { type Capability, game, type Instance, type Instances, type Plugin, workspace } from "atrium/plugin";

type Part = Instances["BasePart"];

const SELECTORS: Record<string, { label: string; alike: (a: Part, b: Part) => boolean }> = {
  material: { label: "Same material", alike: (a, b) => a.Material === b.Material },
  color: { label: "Same colour", alike: (a, b) => a.Color.equals(b.Color) },
};

export async function Start(plugin: Plugin): Promise<void> {
  plugin.OnInvoke("select", (id: string, view: Capability, [first]: Instance[]) =>
    view.Use(() => {
      if (!first?.IsA("BasePart")) return [];
      return workspace.GetDescendants().filter((item) =>
        item.IsA("BasePart") && SELECTORS[id].alike(first, item)
      );
    }));
  for (const [id, { label }] of Object.entries(SELECTORS)) {
    await game.GetService("PluginService").InvokeLocalPlugin("builder", "registerSelector", id, label);
  }
}
