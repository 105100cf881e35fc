import type { VNode } from "preact";
import { call, live, usePicture } from "../api.ts";
import { pick } from "../picker.tsx";
import { useStore } from "../store.ts";
import type { Item } from "./state.ts";

/** Every class. */
export const classes = live<{ name: string; isCreatable: boolean; isService: boolean; icon: number }[]>(
  "/api/classes",
  [],
  [],
);

let icons = new Map<string, number>();
classes.watch((all) => icons = new Map(all.map(({ name, icon }) => [name, icon])));

/** A class's icon: the sprite that plugins get from `GetClassIcon`. */
export function ClassIcon({ name }: { name: string }): VNode {
  useStore(classes);
  const sheet = usePicture("/api/class-icons");
  const style = sheet
    ? { backgroundImage: `url(${sheet})`, backgroundPosition: `${-16 * (icons.get(name) ?? 0)}px 0` }
    : {};
  return <span class="glyph" style={style} />;
}

/** Has the user choose an instance of the document. */
export function pickInstance(title: string): Promise<Item | undefined> {
  return pick<Item>(title, "Instance", async (search) => {
    const { rows } = await call<{ rows: (Item & { depth: number })[] }>("POST /api/tree/rows", { search });
    const above: string[] = [];
    const words = search.toLowerCase().split(/\s+/);
    return rows.map((row) => {
      above.splice(row.depth, Infinity, row.name);
      return {
        value: row,
        label: row.name,
        detail: above.slice(0, -1).join("."),
        icon: <ClassIcon name={row.className} />,
      };
    }).filter(({ value }) =>
      words.every((word) => `${value.name} ${value.className}`.toLowerCase().includes(word))
    );
  });
}
