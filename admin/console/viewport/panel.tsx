import type { VNode } from "preact";
import { Slot } from "../slots.tsx";

/** The 3D view, with plugins' overlays on it. */
export function Viewport(): VNode {
  return (
    <div class="viewport">
      <div class="viewport-overlay">
        <Slot name="viewportOverlay" props={{}} />
      </div>
    </div>
  );
}
