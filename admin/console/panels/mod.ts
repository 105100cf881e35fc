/**
 * The console's own panels, in the order in which the first layout is built. A line here adds one, with
 * its command in the palette and the View menu. Its styles go in a file that styles/main.css imports.
 *
 * @module
 */
import { Box } from "lucide";
import type { Panel } from "../dock.tsx";
import { Viewport } from "../viewport/panel.tsx";

/** See the module's description. */
export const PANELS: readonly Panel[] = [
  { id: "viewport", title: "Viewport", icon: Box, view: Viewport, place: "center", startsOpen: true },
];
