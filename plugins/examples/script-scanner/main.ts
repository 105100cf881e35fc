import {
  Color3,
  DockWidgetPluginGuiInfo,
  Enum,
  game,
  type Instances,
  type Plugin,
  type PluginToolbarButton,
  UDim,
  UDim2,
  Vector2,
} from "atrium/plugin";
import { createReport, make } from "./report.ts";
import { scan } from "./scan.ts";

/** A spinner that shows for less would only flash. */
const LEAST_SPIN_MS = 800;

/** A hidden ring of dots in each of a button's icons. While they are hidden, the button shows its Icon. */
function createRings(button: PluginToolbarButton): Instances["Frame"][] {
  return [Enum.PluginIconSize.Small, Enum.PluginIconSize.Large].map((size) => {
    const ring = make("Frame", button.GetButtonGui(size), {
      Name: "Spinner",
      Visible: false,
      Size: UDim2.fromScale(1, 1),
      BackgroundTransparency: 1,
    });
    for (let i = 0; i < 8; i++) {
      const dot = make("Frame", ring, {
        AnchorPoint: new Vector2(0.5, 0.5),
        Position: UDim2.fromScale(
          0.5 + 0.35 * Math.cos(i * Math.PI / 4),
          0.5 + 0.35 * Math.sin(i * Math.PI / 4),
        ),
        Size: UDim2.fromScale(0.19, 0.19),
        BackgroundColor3: Color3.fromHex("4a8fe7"),
        BackgroundTransparency: (7 - i) / 8,
      });
      make("UICorner", dot, { CornerRadius: new UDim(0.5, 0) });
    }
    return ring;
  });
}

/** Shows the rings and turns them, until the function that this gives is called. */
function spin(rings: Instances["Frame"][]): () => void {
  for (const ring of rings) ring.Visible = true;
  const turning = game.GetService("RunService").Heartbeat.Connect((seconds) => {
    for (const ring of rings) ring.Rotation = (ring.Rotation + 360 * seconds) % 360;
  });
  return () => {
    turning.Disconnect();
    for (const ring of rings) ring.Visible = false;
  };
}

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function Start(plugin: Plugin): void {
  const info = new DockWidgetPluginGuiInfo(Enum.InitialDockState.Right, false, true, 340, 420, 220, 140);
  const widget = plugin.CreateDockWidgetPluginGuiAsync("findings", info);
  widget.Title = "Script findings";
  const report = createReport(widget, ({ script, line }) => {
    game.GetService("Selection").Set([script]);
    plugin.OpenScript(script, line);
  });

  const button = plugin.CreateToolbar("Scanner").CreateButton(
    "scan",
    "Look for risky code in every script",
    "scan-search",
    "Scan",
  );
  button.ClickableWhenViewportHidden = true;
  const rings = createRings(button);
  let [scans, stopSpinning] = [0, () => {}];
  button.Click.Connect(async () => {
    if (scans++ === 0) stopSpinning = spin(rings);
    const seen = new Promise((resolve) => setTimeout(resolve, LEAST_SPIN_MS));
    try {
      const { scripts, findings } = await scan();
      const summary = `${count(findings.length, "finding")} in ${count(scripts, "script")}`;
      report(summary, findings);
      console.log(summary);
      widget.Enabled = true;
    } finally {
      seen.then(() => --scans === 0 && stopSpinning());
    }
  });
}
