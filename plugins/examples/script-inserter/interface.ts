import {
  Color3,
  DockWidgetPluginGuiInfo,
  Enum,
  game,
  Instance,
  type Plugin,
  UDim,
  UDim2,
  Vector2,
} from "atrium/plugin";

/** What the widget and the menu offer, by label. */
export type Choices = Record<string, () => void>;

const LETTERING = { Font: Enum.Font.Arial, TextSize: 14, TextColor3: Color3.fromHex("f2f4f8") };

/** Fills a frame with a caption that names the selection, and a button for each choice. */
function createChooser(parent: Instance, choices: Choices) {
  const frame = new Instance("Frame", parent);
  Object.assign(frame, { BackgroundColor3: Color3.fromHex("2b303a"), BorderSizePixel: 0 });
  const gap = new UDim(0, 6);
  Object.assign(new Instance("UIPadding", frame), {
    PaddingLeft: gap,
    PaddingRight: gap,
    PaddingTop: gap,
    PaddingBottom: gap,
  });
  Object.assign(new Instance("UIListLayout", frame), {
    Padding: new UDim(0, 4),
    SortOrder: Enum.SortOrder.LayoutOrder,
  });
  const caption = Object.assign(new Instance("TextLabel", frame), LETTERING, {
    BackgroundTransparency: 1,
    Size: new UDim2(1, 0, 0, 20),
    TextTruncate: Enum.TextTruncate.AtEnd,
  });
  for (const [Text, choose] of Object.entries(choices)) {
    const button = new Instance("TextButton", frame);
    Object.assign(button, LETTERING, {
      Text,
      Size: new UDim2(1, 0, 0, 24),
      BackgroundColor3: Color3.fromHex("2563eb"),
    });
    new Instance("UICorner", button).CornerRadius = new UDim(0, 4);
    button.Activated.Connect(choose);
  }
  follow((selected) => caption.Text = `Add to ${selected?.Name ?? "the usual service"}`);
  return frame;
}

function follow(show: (selected: Instance | undefined) => unknown): void {
  const selection = game.GetService("Selection");
  selection.SelectionChanged.Connect(() => show(selection.Get()[0]));
  show(selection.Get()[0]);
}

/** A dock widget, which starts closed. */
export function createWidget(plugin: Plugin, choices: Choices) {
  const info = new DockWidgetPluginGuiInfo(Enum.InitialDockState.Float, false, false, 220, 100, 160, 90);
  const widget = plugin.CreateDockWidgetPluginGuiAsync("insert", info);
  widget.Title = "Insert a script";
  createChooser(widget, choices).Size = UDim2.fromScale(1, 1);
  return widget;
}

/** A menu in a corner of the 3D view, which starts hidden. */
export function createMenu(choices: Choices) {
  const screen = new Instance("ScreenGui", game.GetService("CoreGui"));
  screen.Enabled = false;
  const frame = Object.assign(createChooser(screen, choices), {
    AnchorPoint: new Vector2(1, 0),
    Position: new UDim2(1, -10, 0, 10),
    Size: UDim2.fromOffset(160, 0),
    AutomaticSize: Enum.AutomaticSize.Y,
  });
  new Instance("UICorner", frame);
  return screen;
}
