/**
 * Plugins' own interface: widgets, overlays, dynamic icons and prompts. A plugin sends instances, and this
 * draws them; none of its code or markup reaches the page.
 *
 * @module
 */
import { Eye, EyeOff } from "lucide";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Pair } from "../../../capabilities/ui/layout/nodes.ts";
import { Favicon, IconButton } from "../parts.tsx";
import { fillSlot, type Slots } from "../slots.tsx";
import { useStore } from "../store.ts";
import { showPrompts } from "./prompts.tsx";
import { Drawn, Screen } from "./screen.tsx";
import { drawingOf, guis } from "./state.ts";
import { hostWidgets } from "./widgets.tsx";

/** Each plugin's CoreGui, and above them all a label that says whose they are and can put them away. */
function Overlays(): VNode {
  const overlays = useStore(guis).filter(({ kind, isShown }) => kind === "overlay" && isShown);
  const [hidden, setHidden] = useState<readonly string[]>([]);
  return (
    <div class="gui-overlays">
      {overlays.filter(({ plugin }) => !hidden.includes(plugin)).map(({ id, plugin }) => (
        <section key={id} class="gui-overlay" aria-label={`Overlay of the plugin ${plugin}`}>
          <Screen id={id} plugin={plugin} />
        </section>
      ))}
      <div class="gui-labels">
        {overlays.map(({ id, plugin }) => {
          const isHidden = hidden.includes(plugin);
          return (
            <div key={id} class="gui-owner">
              <Favicon plugin={plugin} size={12} />
              <span class="clip">Overlay: {plugin}</span>
              <IconButton
                icon={isHidden ? EyeOff : Eye}
                label={`${isHidden ? "Show" : "Hide"} the overlay of ${plugin}`}
                onClick={() =>
                  setHidden(isHidden ? hidden.filter((name) => name !== plugin) : [...hidden, plugin])}
              />
            </div>
          );
        })}
      </div>
    </div>
  );
}

const SQUARES: Record<number, Pair> = { 16: [16, 16], 32: [32, 32] };

/** The square has its size whatever is in it, and the Icon stays loaded beneath, so nothing moves or blinks. */
function ButtonIcon({ plugin, id, size, enabled, fallback }: Slots["buttonIcon"]): VNode {
  const icons = useStore(guis).filter((gui) => gui.kind === "icon")
    .filter((icon) => icon.plugin === plugin && icon.button === id);
  // A plugin that has asked for only one of the sizes has that one scaled.
  const icon = icons.find((each) => each.size === size) ?? icons[0];
  const drawing = useStore(drawingOf(icon?.id));
  const isDrawn = enabled && drawing?.isShown;
  return (
    <span class="gui-icon" style={{ width: `${size}px`, height: `${size}px` }} aria-hidden="true">
      <span class="gui-fallback" hidden={!!isDrawn}>{fallback}</span>
      {isDrawn && (
        <span
          class="gui-screen"
          style={{ width: `${icon.size}px`, height: `${icon.size}px`, scale: size / icon.size }}
        >
          <Drawn drawing={drawing} size={SQUARES[icon.size]} />
        </span>
      )}
    </span>
  );
}

fillSlot("viewportOverlay", Overlays);
fillSlot("buttonIcon", ButtonIcon);
fillSlot("prompts", () => {
  useEffect(hostWidgets, []);
  useEffect(showPrompts, []);
  return null;
});
