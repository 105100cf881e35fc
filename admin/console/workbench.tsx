import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { addPanel, mountDock } from "./dock.tsx";
import { PANELS } from "./panels/mod.ts";
import { Slot } from "./slots.tsx";

/** The whole page, once the user has signed in. */
export function Workbench(): VNode {
  const dock = useRef<HTMLElement>(null);
  const [isReady, setReady] = useState(false);
  useLayoutEffect(() => {
    PANELS.forEach(addPanel);
    mountDock(dock.current!);
    setReady(true);
  }, []);
  return (
    <div class="workbench">
      <main ref={dock} />
      {isReady && <Slot name="prompts" props={{}} />}
    </div>
  );
}
