/**
 * The dock. The console's own panels are listed in panels/mod.ts. For one that comes and goes:
 *
 * ```tsx
 * const remove = addPanel({ id: "widget:neon/main", title: "Neon", view: Widget, place: "float" });
 * openPanel("widget:neon/main");
 * const stop = watchPanel("widget:neon/main", ({ isOpen }) => …);
 * ```
 *
 * The layout is kept in the browser. A panel that was open at the last visit keeps its place if it is
 * added within a few seconds, and one that is opened again goes back to where it was.
 *
 * @module
 */
import {
  type AddPanelOptions,
  createDockview,
  type DockviewApi,
  type IDockviewPanel,
  type SerializedDockview,
} from "dockview";
import { type IconNode, X } from "lucide";
import { type ComponentChildren, type ComponentType, render, type VNode } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { has } from "./api.ts";
import { Failure, Icon } from "./parts.tsx";
import { remembered, Store, useStore } from "./store.ts";

/** A panel that the dock can show. */
export interface Panel {
  id: string;
  title: string;
  /** Shown on its tab. */
  icon?: IconNode | VNode;
  view: ComponentType;
  /** Where it goes at first, if none of `beside` is open. */
  place: "left" | "right" | "top" | "bottom" | "center" | "float";
  /** The ids of panels whose tabs it would join. */
  beside?: readonly string[];
  /** The id of a panel below which it would go. */
  below?: string;
  /** Its size at first. */
  width?: number;
  height?: number;
  minWidth?: number;
  minHeight?: number;
  /** Whether it is part of the first layout. */
  startsOpen?: boolean;
  /** A route without which it does not exist. */
  needs?: string;
}

/** Where a panel stands. One behind another tab is open, but not visible. */
export interface PanelState {
  isOpen: boolean;
  isVisible: boolean;
  isFloating: boolean;
  isFocused: boolean;
}

type Place = { beside: string[]; box?: { x: number; y: number; width: number; height: number } };

const CLAIM_MS = 3000;
const DIRECTIONS = { left: "left", right: "right", top: "above", bottom: "below" } as const;

/** Every panel that could be opened, by its id. */
export const panels = new Store<ReadonlyMap<string, Panel>>(new Map());
const layout = remembered<Partial<SerializedDockview>>("layout", {});
const places = remembered<Record<string, Place>>("places", {});
const changes = new Store(0);
let dock: DockviewApi;
let host: HTMLElement;

/** Adds a panel, or replaces the one of that id. The function that this gives closes and removes it. */
export function addPanel(panel: Panel): () => void {
  if (panel.needs !== undefined && !has(panel.needs)) return () => {};
  panels.value = new Map(panels.value).set(panel.id, panel);
  dock?.getPanel(panel.id)?.api.setTitle(panel.title);
  return () => {
    if (panels.value.get(panel.id) !== panel) return;
    closePanel(panel.id);
    panels.value = new Map([...panels.value].filter(([id]) => id !== panel.id));
  };
}

function positionOf(panel: Panel, last: Place | undefined): Partial<AddPanelOptions> {
  const isOpen = (id?: string) => id !== undefined && dock.getPanel(id) !== undefined;
  const { place, below, width = 300, height = 220 } = panel;
  const neighbour = last?.beside.find(isOpen) ?? (last?.box ? undefined : panel.beside?.find(isOpen));
  if (neighbour) return { position: { referencePanel: neighbour } };
  if (last?.box) return { floating: last.box };
  if (place === "float") {
    const offset = 28 * dock.groups.filter(({ api }) => api.location.type === "floating").length;
    return { floating: { width, height, x: Math.max(0, (dock.width - width) / 2) + offset, y: 48 + offset } };
  }
  if (isOpen(below)) {
    return { position: { referencePanel: below!, direction: "below" }, initialHeight: panel.height };
  }
  const centre = dock.panels.find(({ id, api }) =>
    panels.value.get(id)?.place === "center" && api.location.type === "grid"
  );
  if (place === "center") return { position: centre ? { referencePanel: centre } : { direction: "above" } };
  const size = place === "left" || place === "right" ? { initialWidth: width } : { initialHeight: height };
  return { position: { direction: DIRECTIONS[place], ...centre && { referencePanel: centre } }, ...size };
}

/** Opens a panel and brings it to the front. With `restore: false`, it forgets where it last was. */
export function openPanel(id: string, { restore = true, inactive = false } = {}): void {
  const [panel, open] = [panels.value.get(id), dock.getPanel(id)];
  if (!panel) return;
  if (open && restore) return inactive ? undefined : open.api.setActive();
  open?.api.close();
  dock.addPanel({
    id,
    title: panel.title,
    component: "panel",
    inactive,
    minimumWidth: panel.minWidth,
    minimumHeight: panel.minHeight,
    ...positionOf(panel, restore ? places.value[id] : undefined),
  } as AddPanelOptions);
}

/** Closes a panel, if it is open. */
export function closePanel(id: string): void {
  const open = dock.getPanel(id);
  if (!open) return;
  notePlaces();
  open.api.close();
}

/** Lifts an open panel out of the layout, or with `false` docks it again. */
export function floatPanel(id: string, floats = true): void {
  const [panel, open] = [panels.value.get(id), dock.getPanel(id)];
  if (!panel || !open || floats === panelState(id).isFloating) return;
  if (floats) {
    return dock.addFloatingGroup(open, {
      width: panel.width ?? 420,
      height: panel.height ?? 320,
      x: 80,
      y: 48,
    });
  }
  open.api.close();
  const position = positionOf(panel.place === "float" ? { ...panel, place: "right" } : panel, undefined);
  const { title, minWidth: minimumWidth, minHeight: minimumHeight } = panel;
  dock.addPanel(
    { id, title, component: "panel", minimumWidth, minimumHeight, ...position } as AddPanelOptions,
  );
}

/** Where a panel stands now. */
export function panelState(id: string): PanelState {
  const api = dock?.getPanel(id)?.api;
  return {
    isOpen: !!api,
    isVisible: !!api?.isVisible,
    isFloating: api?.location.type === "floating",
    isFocused: !!api?.isActive,
  };
}

/** Calls `listener` when a panel's state changes, until the function that this gives is called. */
export function watchPanel(id: string, listener: (state: PanelState) => void): () => void {
  let last = JSON.stringify(panelState(id));
  return changes.watch(() => {
    const state = panelState(id);
    if (last !== (last = JSON.stringify(state))) listener(state);
  });
}

/** The id of the panel that the user is in. */
export function activePanel(): string | undefined {
  return dock.activePanel?.id;
}

/** Moves the keyboard to a panel. */
export function focusPanel(id: string): void {
  openPanel(id);
  requestAnimationFrame(() => {
    const content = dock.getPanel(id)?.view.content.element;
    const first = content?.querySelector<HTMLElement>("[data-main], .cm-content") ??
      content?.querySelector<HTMLElement>("input, select, button, [tabindex='0']");
    (first ?? content)?.focus();
  });
}

/** Moves the keyboard to the next visible panel, or with -1 to the one before. */
export function focusNextPanel(step: 1 | -1): void {
  const visible = dock.groups.flatMap(({ activePanel }) => activePanel?.id ?? []);
  const next = visible.at((visible.indexOf(activePanel() ?? "") + step) % visible.length);
  if (next) focusPanel(next);
}

/** Goes back to the first layout. Panels that are not part of that stay open. */
export function resetLayout(): void {
  const others = dock.panels.map(({ id }) => id).filter((id) =>
    panels.value.get(id)?.startsOpen === undefined
  );
  dock.clear();
  places.value = {};
  const first = [...panels.value.values()].filter(({ startsOpen }) => startsOpen);
  for (const { id } of first) openPanel(id, { restore: false });
  for (const group of dock.groups) group.panels[0].api.setActive();
  // A later split takes its room from the panels before it.
  for (const { id, width, height } of first) {
    if (width || height) dock.getPanel(id)!.group.api.setSize({ width, height });
  }
  for (const id of others) openPanel(id, { restore: false, inactive: true });
}

function notePlaces(): void {
  const origin = host.getBoundingClientRect();
  const placeOf = ({ id, group, api }: IDockviewPanel): Place => {
    const beside = group.panels.map((other) => other.id).filter((other) => other !== id);
    if (api.location.type !== "floating") return { beside };
    const { x, y, width, height } = (group.element.closest(".dv-resize-container") ?? group.element)
      .getBoundingClientRect();
    return { beside, box: { x: x - origin.x, y: y - origin.y, width, height } };
  };
  const known = {
    ...places.value,
    ...Object.fromEntries(dock.panels.map((panel) => [panel.id, placeOf(panel)])),
  };
  places.value = Object.fromEntries(Object.entries(known).slice(-200));
}

function Content({ id }: { id: string }): ComponentChildren {
  const View = useStore(panels).get(id)?.view;
  const [error] = useErrorBoundary((error) => reportError(error));
  return error ? <Failure error={error} /> : View && <View />;
}

function Tab({ id }: { id: string }): VNode {
  const { icon, title = "…" } = useStore(panels).get(id) ?? {};
  return (
    <>
      {Array.isArray(icon) ? <Icon of={icon} size={14} /> : icon}
      <span title={title}>{title}</span>
      <button
        type="button"
        tabIndex={-1}
        aria-label={`Close ${title}`}
        onPointerDown={(event) => (event.preventDefault(), event.stopPropagation())}
        onClick={(event) => (event.stopPropagation(), closePanel(id))}
      >
        <Icon of={X} size={12} />
      </button>
    </>
  );
}

function renderer(className: string, content: VNode) {
  const element = Object.assign(document.createElement("div"), { className });
  return { element, init: () => render(content, element), dispose: () => render(null, element) };
}

/** Starts the dock in an element, with the layout of the last visit. */
export function mountDock(element: HTMLElement): void {
  dock = createDockview(host = element, {
    theme: { name: "atrium", className: "atrium-dock", gap: 4 },
    defaultTabComponent: "tab",
    floatingGroupBounds: "boundedWithinViewport",
    floatingGroupDragHandle: "tabbar",
    createTabComponent: ({ id }) => renderer("dock-tab", <Tab id={id} />),
    createComponent({ id }) {
      const content = renderer("dock-content", <Content id={id} />);
      content.element.dataset.panel = id;
      content.element.tabIndex = -1;
      return content;
    },
  });
  dock.layout(element.clientWidth, element.clientHeight);
  try {
    dock.fromJSON(layout.value as SerializedDockview);
  } catch {
    resetLayout();
  }
  setTimeout(() => dock.panels.forEach(({ id }) => panels.value.has(id) || closePanel(id)), CLAIM_MS);
  dock.onDidActivePanelChange(() => queueMicrotask(() => changes.value++));
  dock.onDidLayoutChange(() => {
    layout.value = dock.toJSON();
    notePlaces();
    changes.value++;
  });
}
