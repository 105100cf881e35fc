/** Runs in a puppet: gives it `kept.make(className, parent, properties)` and `kept.widget(id, ...info)`. */
export function equip({ kept, plugin, Instance, DockWidgetPluginGuiInfo }) {
  kept.heard = [];
  kept.make = (className, Parent, properties = {}) =>
    kept[properties.Name] = Object.assign(new Instance(className), properties, { Parent });
  kept.widget = (id, ...info) =>
    kept[id] = plugin.CreateDockWidgetPluginGui(
      id,
      new DockWidgetPluginGuiInfo(...info.length > 0 ? info : ["Float", true, true, 400, 300]),
    );
}

/** Every node of a drawing, parents first. */
export function nodesOf(node) {
  return [node, ...node.children.flatMap(nodesOf)];
}
