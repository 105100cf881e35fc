import { DockWidgetPluginGuiInfo, Enum, game, Instance, type Plugin, UDim2, workspace } from "atrium/plugin";

export async function Start(plugin: Plugin): Promise<void> {
  const selection = game.GetService("Selection");
  const info = new DockWidgetPluginGuiInfo(Enum.InitialDockState.Right, false, false, 240, 120);
  const widget = await plugin.CreateDockWidgetPluginGuiAsync("panel", info);
  widget.Title = "My plugin";
  new Instance("UIListLayout", widget).SortOrder = Enum.SortOrder.LayoutOrder;

  const count = new Instance("TextLabel", widget);
  count.Name = "Count";
  count.Size = new UDim2(1, 0, 0, 32);
  count.TextSize = 14;
  const showCount = () => count.Text = `${selection.Get().length} selected`;
  selection.SelectionChanged.Connect(showCount);
  showCount();

  const selectAll = new Instance("TextButton", widget);
  selectAll.Name = "SelectAll";
  selectAll.Size = new UDim2(1, 0, 0, 32);
  selectAll.TextSize = 14;
  selectAll.Text = "Select every part";
  selectAll.Activated.Connect(() =>
    selection.Set(workspace.GetDescendants().filter((item) => item.IsA("Part")))
  );

  const toggle = plugin.CreateToolbar("My plugin").CreateButton(
    "toggle",
    "Show the panel",
    "panel-right",
    "Panel",
  );
  toggle.Click.Connect(() => widget.Enabled = !widget.Enabled);
  widget.GetPropertyChangedSignal("Enabled").Connect(() => toggle.SetActive(widget.Enabled));
  toggle.SetActive(widget.Enabled);
}
