/**
 * What a step left behind, in a form that outlasts the process: the new state of each piece that it
 * changed. Instances go by numbers of the journal's own, since ids differ each time a file is opened.
 *
 * @module
 */
import { z } from "zod";
import type { Author, Change } from "../model/changes.ts";
import type { Document } from "../model/document.ts";
import { type Id, NONE, type Raw, sameRaw, type StoredType } from "../stored.ts";

const number = z.int().min(0);

/** Checks a delta that was read back. */
export const deltaSchema = z.object({
  /** Instances that the journal has not named before, numbered on from the last: class, and whether a service. */
  made: z.array(z.tuple([z.string(), z.boolean()])),
  /** Instance, name, type, value. */
  cells: z.array(z.tuple([number, z.string(), z.string(), z.unknown()])),
  /** Instance, parent, stamp, whether destroyed. */
  places: z.array(z.tuple([number, number, z.number(), z.boolean()])),
});

/** See {@linkcode deltaSchema}. */
export type Delta = z.infer<typeof deltaSchema>;

function isReference(type: string, value: unknown): value is Id {
  return (type === "Ref" || type === "Content") && typeof value === "number";
}

/** The journal's numbers for a document's instances. */
export class Numbering {
  /** By number; 0 is no instance. */
  readonly #ids: Id[] = [NONE];
  readonly #numbers = new Map<Id, number>([[NONE, 0]]);
  /** Instances that have a number only because something refers to them. Their state is yet to be written. */
  readonly #bare = new Set<Id>();
  readonly #document: Document;
  /** The stamps of the base's instances, in the order of their numbers. */
  readonly stamps: Float64Array;

  /** Numbers what the base file holds: all of a document just opened, or what a save of it keeps. */
  constructor(document: Document, base: "opened" | "saved") {
    const { tree, file, workspace } = this.#document = document;
    this.#add(tree.root);
    if (file.kind === "model") this.#add(workspace);
    for (const root of document.roots()) {
      tree.walk(root, (id) => (base === "opened" || tree.isArchivable(id)) && this.#add(id) > 0);
    }
    this.stamps = Float64Array.from(this.#ids.slice(1), (id) => tree.order(id));
  }

  /** Gives the base's instances the stamps that they had when the journal began. */
  restamp(stamps: Float64Array): void {
    const { tree } = this.#document;
    if (stamps.length !== this.stamps.length) throw new Error("it was made for other instances");
    this.#ids.slice(1).forEach((id, i) => id === tree.root || tree.place(id, tree.parent(id), stamps[i]));
  }

  /** Describes the pieces that `changes` touched, and hands that to `store`. If that throws, nothing is noted. */
  write(changes: Iterable<Change>, store: (delta: Delta) => void): void {
    const { tree, custody } = this.#document;
    const delta: Delta = { made: [], cells: [], places: [] };
    const [firstNew, written] = [this.#ids.length, new Set<Id>()];
    const isKnown = (id: Id) => written.has(id) || (this.#numbers.has(id) && !this.#bare.has(id));
    const numberOf = (id: Id): number => {
      if (id !== NONE && !tree.has(id)) return 0;
      if (this.#numbers.has(id)) return this.#numbers.get(id)!;
      delta.made.push([tree.className(id), tree.parent(id) === tree.root && this.#document.isFixed(id)]);
      this.#bare.add(id);
      return this.#add(id);
    };
    const cell = (id: Id, name: string, type: string, value: Raw | undefined) =>
      delta.cells.push([numberOf(id), name, type, isReference(type, value) ? numberOf(value) : value]);
    const place = (id: Id) =>
      delta.places.push([numberOf(id), numberOf(tree.parent(id)), tree.order(id), custody.isDestroyed(id)]);
    /** Writes an unknown instance whole, from its highest unknown ancestor down, once it hangs from a known one. */
    const introduce = (id: Id) => {
      while (tree.parent(id) !== NONE && !isKnown(tree.parent(id))) id = tree.parent(id);
      if (tree.parent(id) === NONE) return;
      tree.walk(id, (each) => {
        place(each);
        if (isKnown(each)) return false;
        written.add(each);
        for (const { name, type, value } of tree.cells(each)) cell(each, name, type, value);
        return true;
      });
    };
    const visit = (id: Id, describe: () => void) => {
      if (!tree.has(id) || written.has(id)) return;
      if (isKnown(id)) describe();
      else introduce(id);
    };
    try {
      for (const change of changes) {
        const { id } = change;
        if (change.kind === "cell") {
          visit(
            id,
            () =>
              cell(id, change.name, tree.typeOf(id, change.name) ?? change.type, tree.get(id, change.name)),
          );
        } else if (change.kind === "destroy") {
          for (const each of change.ids) {
            visit(each, () => place(each));
          }
        } else {
          visit(id, () => {
            place(id);
            if (!isKnown(tree.parent(id))) introduce(tree.parent(id));
          });
        }
      }
      store(delta);
    } catch (error) {
      for (const id of this.#ids.splice(firstNew)) this.#numbers.delete(id);
      throw error;
    }
    for (const id of written) this.#bare.delete(id);
  }

  /** Brings the document to the state that a delta describes, as edits of `author`. */
  replay({ made, cells, places }: Delta, author: Author): void {
    const document = this.#document;
    const { tree, custody, history, state } = document;
    for (const [className, isService] of made) {
      const id = isService ? document.service(className) : tree.create(className);
      this.#bare.add(id);
      this.#add(id);
    }
    const idOf = (number: number) => {
      if (number >= this.#ids.length) throw new Error(`it names the unknown instance ${number}`);
      return this.#ids[number];
    };
    const apply = (change: Change) => {
      const joinsTracked = change.kind === "move" && custody.isTracked(change.parent);
      if (!custody.isTracked(change.id) && !joinsTracked) return state.swap(change);
      history.clear(author, change);
      history.record(author, change);
    };
    for (const [number, name, type, stored] of cells) {
      const [id, value] = [
        idOf(number),
        isReference(type, stored) ? idOf(stored) : stored as Raw | undefined,
      ];
      if (!sameRaw(tree.get(id, name), value)) {
        apply({ kind: "cell", id, name, type: type as StoredType, value });
      }
    }
    const moves = new Map<Id, { parent: Id; order: number }>();
    for (const [number, parentNumber, order, destroyed] of places) {
      const [id, parent] = [idOf(number), idOf(parentNumber)];
      this.#bare.delete(id);
      if (destroyed !== custody.isDestroyed(id)) apply({ kind: "destroy", id, ids: [id], destroyed });
      if (document.isFixed(id)) tree.place(id, tree.parent(id), order);
      else if (parent !== tree.parent(id) || (parent !== NONE && order !== tree.order(id))) {
        moves.set(id, { parent, order });
      }
    }
    // All leave before any arrives, or two instances that swapped places would form a loop on the way.
    for (const id of moves.keys()) {
      if (tree.parent(id) !== NONE) apply({ kind: "move", id, parent: NONE, order: undefined });
    }
    for (const [id, { parent, order }] of moves) {
      if (parent === NONE) continue;
      if (state.isWithin(parent, id)) throw new Error("it puts an instance inside itself");
      apply({ kind: "move", id, parent, order });
    }
  }

  #add(id: Id): number {
    this.#numbers.set(id, this.#ids.length);
    return this.#ids.push(id) - 1;
  }
}
