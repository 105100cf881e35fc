import { Enum, game, Instance, type Plugin, UDim2 } from "atrium/plugin";
import { convert, suggest } from "./suggestions.ts";

const selection = game.GetService("Selection");

/** The references that follow a converted instance. */
const REFERENCES = Object.entries({
  Model: ["PrimaryPart"],
  JointInstance: ["Part0", "Part1"],
  WeldConstraint: ["Part0", "Part1"],
  ObjectValue: ["Value"],
});

function reclass(): void {
  const history = game.GetService("ChangeHistoryService");
  const chosen = selection.Get();
  const recording = chosen.some(suggest) && history.TryBeginRecording("Reclass the selection");
  if (!recording) return;
  let outcome: Enum.FinishRecordingOperation = Enum.FinishRecordingOperation.Cancel;
  try {
    const successors = new Map(chosen.filter(suggest).map((old) => [old, convert(old)]));
    for (const holder of game.GetDescendants()) {
      for (const name of REFERENCES.find(([className]) => holder.IsA(className))?.[1] ?? []) {
        const successor = successors.get(Reflect.get(holder, name));
        if (successor) Reflect.set(holder, name, successor);
      }
    }
    selection.Set(chosen.map((old) => successors.get(old) ?? old));
    outcome = Enum.FinishRecordingOperation.Commit;
  } finally {
    history.FinishRecording(recording, outcome);
  }
}

export function Start(plugin: Plugin): void {
  const button = plugin.CreateToolbar("Reclass")
    .CreateButton("reclass", "Convert the selection to the class that the icon shows", "replace", "Reclass");
  button.Click.Connect(reclass);

  const sprites = [Enum.PluginIconSize.Small, Enum.PluginIconSize.Large].map((size) => {
    const sprite = new Instance("ImageLabel", button.GetButtonGui(size));
    return Object.assign(sprite, { Size: UDim2.fromScale(1, 1), BackgroundTransparency: 1 });
  });
  // With nothing to suggest the sprites are hidden, and the button shows its Icon.
  const show = () => {
    const className = selection.Get().map(suggest).find(Boolean);
    const icon = className && game.GetService("StudioService").GetClassIcon(className);
    for (const sprite of sprites) Object.assign(sprite, icon, { Visible: icon !== undefined });
  };
  selection.SelectionChanged.Connect(show);
  show();
}
