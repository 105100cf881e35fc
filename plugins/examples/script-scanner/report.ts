import { Enum, Instance, type Instances, settings, UDim, UDim2 } from "atrium/plugin";
import type { Finding } from "./scan.ts";

const MAX_ROWS = 200;

/** Makes an instance with those properties. */
export function make<
  Name extends
    | "Frame"
    | "ScrollingFrame"
    | "TextLabel"
    | "TextButton"
    | "TextBox"
    | "UIListLayout"
    | "UIPadding"
    | "UICorner"
    | "UIStroke",
>(
  className: Name,
  parent: Instance,
  properties: Partial<Instances[Name]> = {},
): Instances[Name] {
  return Object.assign(new Instance(className, parent), properties) as Instances[Name];
}

const colour = (name: keyof typeof Enum.StudioStyleGuideColor) =>
  settings().Studio.Theme.GetColor(Enum.StudioStyleGuideColor[name] as Enum.StudioStyleGuideColor);

const LINE = {
  BackgroundTransparency: 1,
  Font: Enum.Font.Arial,
  TextSize: 14,
  TextTruncate: Enum.TextTruncate.AtEnd,
  TextXAlignment: Enum.TextXAlignment.Left,
  Size: new UDim2(1, 0, 0, 17),
};

function pad(parent: Instance, x: number, y: number): void {
  const [across, down] = [new UDim(0, x), new UDim(0, y)];
  make("UIPadding", parent, {
    PaddingLeft: across,
    PaddingRight: across,
    PaddingTop: down,
    PaddingBottom: down,
  });
}

/** Fills a widget with a summary, a filter and a list. It gives the function that shows findings there. */
export function createReport(
  widget: Instance,
  open: (finding: Finding) => unknown,
): (summary: string, findings: Finding[]) => void {
  const page = make("Frame", widget, { Size: UDim2.fromScale(1, 1), BackgroundTransparency: 1 });
  pad(page, 8, 8);
  const heading = make("TextLabel", page, {
    ...LINE,
    Name: "Summary",
    Text: "Click Scan to check this place.",
  });
  const filter = make("TextBox", page, {
    ...LINE,
    Name: "Filter",
    Text: "",
    PlaceholderText: "Filter findings",
    ClearTextOnFocus: false,
    BackgroundTransparency: 0,
    Position: UDim2.fromOffset(0, 24),
    Size: new UDim2(1, 0, 0, 24),
  });
  pad(filter, 8, 0);
  make("UICorner", filter, { CornerRadius: new UDim(0, 4) });
  const outline = make("UIStroke", filter, { ApplyStrokeMode: Enum.ApplyStrokeMode.Border });
  const list = make("ScrollingFrame", page, {
    Name: "Findings",
    BackgroundTransparency: 1,
    Position: UDim2.fromOffset(0, 56),
    Size: new UDim2(1, 0, 1, -56),
    CanvasSize: new UDim2(),
    AutomaticCanvasSize: Enum.AutomaticSize.Y,
    ScrollBarThickness: 6,
    VerticalScrollBarInset: Enum.ScrollBarInset.ScrollBar,
  });

  let findings: Finding[] = [];
  const draw = () => {
    const [text, dim, warning, face] = (["MainText", "SubText", "WarningText", "Button"] as const).map(
      colour,
    );
    heading.TextColor3 = filter.TextColor3 = text;
    Object.assign(filter, { PlaceholderColor3: dim, BackgroundColor3: colour("InputFieldBackground") });
    outline.Color = list.ScrollBarImageColor3 = colour("Border");
    list.ClearAllChildren();
    make("UIListLayout", list, { Padding: new UDim(0, 4), SortOrder: Enum.SortOrder.LayoutOrder });
    const rows = findings.map((finding) => ({
      finding,
      place: `${finding.script.GetFullName()}:${finding.line}`,
    }))
      .filter(({ finding, place }) =>
        `${place} ${finding.why} ${finding.code}`.toLowerCase().includes(filter.Text.toLowerCase())
      );
    for (const { finding, place } of rows.slice(0, MAX_ROWS)) {
      const row = make("TextButton", list, {
        Name: place,
        Text: "",
        BackgroundColor3: face,
        Size: new UDim2(1, 0, 0, 63),
      });
      make("UICorner", row, { CornerRadius: new UDim(0, 5) });
      make("UIListLayout", row);
      pad(row, 8, 6);
      make("TextLabel", row, { ...LINE, Text: finding.why, TextColor3: warning, Font: Enum.Font.ArialBold });
      make("TextLabel", row, { ...LINE, Text: place, TextColor3: text });
      make("TextLabel", row, { ...LINE, Text: finding.code, TextColor3: dim, Font: Enum.Font.Code });
      row.Activated.Connect(() => open(finding));
    }
    if (rows.length <= MAX_ROWS) return;
    make("TextLabel", list, {
      ...LINE,
      Text: `${rows.length - MAX_ROWS} more: narrow the filter`,
      TextColor3: dim,
    });
  };
  filter.GetPropertyChangedSignal("Text").Connect(draw);
  settings().Studio.ThemeChanged.Connect(draw);
  draw();
  return (summary, found) => {
    [heading.Text, findings] = [summary, found];
    draw();
  };
}
