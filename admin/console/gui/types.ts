export type { GuiInput } from "../../../capabilities/ui/gui/input_schema.ts";
export type { Drawing, Gui, MenuItem, Prompt } from "../../../capabilities/ui/shapes.ts";
