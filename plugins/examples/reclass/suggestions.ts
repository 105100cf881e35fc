import { Instance } from "atrium/plugin";

const PART =
  "CFrame Size Color Material Transparency Reflectance Anchored CanCollide CastShadow Locked PivotOffset";
const GUI =
  "Position Size AnchorPoint Rotation Visible ZIndex LayoutOrder BackgroundColor3 BackgroundTransparency " +
  "BorderColor3 BorderSizePixel";

/** Each class is converted to the next of its family, and keeps the properties that the family shares. */
const FAMILIES = [
  { classes: ["Part", "WedgePart", "CornerWedgePart"], shared: PART },
  { classes: ["Model", "Folder"], shared: "" },
  { classes: ["Script", "LocalScript", "ModuleScript"], shared: "Source" },
  { classes: ["PointLight", "SpotLight", "SurfaceLight"], shared: "Brightness Color Enabled Range Shadows" },
  { classes: ["Decal", "Texture"], shared: "Texture Face Color3 Transparency" },
  { classes: ["IntValue", "NumberValue"], shared: "Value" },
  { classes: ["Frame", "ScrollingFrame"], shared: GUI },
  {
    classes: ["TextLabel", "TextButton", "TextBox"],
    shared: `${GUI} Text TextColor3 TextSize FontFace TextWrapped`,
  },
  {
    classes: ["ImageLabel", "ImageButton"],
    shared: `${GUI} Image ImageColor3 ImageRectOffset ImageRectSize`,
  },
] as const;

function familyOf({ ClassName }: Instance) {
  return FAMILIES.find(({ classes }) => classes.some((name) => name === ClassName));
}

/** The class that an instance would become, if any. */
export function suggest(instance: Instance) {
  const classes = familyOf(instance)?.classes;
  return classes?.[(classes.findIndex((name) => name === instance.ClassName) + 1) % classes.length];
}

/** Puts an instance of the suggested class in place of `old`, with its properties, attributes, tags and children. */
export function convert(old: Instance): Instance {
  const made: Instance = new Instance(suggest(old)!);
  for (const name of `Name Archivable ${familyOf(old)!.shared}`.trim().split(" ")) {
    Reflect.set(made, name, Reflect.get(old, name));
  }
  for (const [name, value] of old.GetAttributes()) made.SetAttribute(name, value);
  for (const tag of old.GetTags()) made.AddTag(tag);
  made.Parent = old.Parent;
  for (const child of old.GetChildren()) child.Parent = made;
  old.Parent = undefined;
  return made;
}
