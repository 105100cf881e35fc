import { createHash } from "node:crypto";
import { classInfo, storedDefault, storedInfo } from "../reflection/mod.ts";
import { type Id, NONE, type Raw, type StoredType } from "../stored.ts";
import { NIL_UNIQUE_ID } from "../tree/mod.ts";
import type { Contents } from "./contents.ts";
import { packOpaque } from "./opaque.ts";
import { convertExactly } from "./property_types.ts";

const EMPTY_MAP = packOpaque({ form: "map", entries: [] });

/** Gives the value that an instance has in a cell that it lacks, or undefined if that is not known. */
export type Filler = (id: Id) => Raw | undefined;

/** Says what absent cells stand for. The binary format has no way to leave one out. */
export class Gaps {
  #uniquePrefix: string | undefined;

  constructor(private readonly contents: Contents) {}

  /** The filler for one property of one class. */
  filler(className: string, name: string, type: StoredType): Filler {
    if (name === "UniqueId" && type === "UniqueId") return (id) => this.#uniqueId(id);
    if (type === "Unknown") return () => name.endsWith("AssetContentMap") ? EMPTY_MAP : undefined;
    const info = storedInfo(className, name);
    const stated = storedDefault(className, name);
    const fallback = info && stated !== undefined
      ? convertExactly(stated, info.type, type)
      : type === "Ref"
      ? NONE
      : undefined;

    // An older and a newer file may hold one property under two names. Studio applies both, so the
    // default under one would overwrite the instance's own value under the other.
    const { tree } = this.contents;
    const property = info && (classInfo(className) ?? classInfo("Instance")!).properties.get(info.apiName);
    const others =
      property?.forms.filter((form) => form.name !== name && tree.columnType(className, form.name)) ?? [];
    if (others.length === 0) return () => fallback;
    return (id) => {
      const other = others.find((form) => tree.typeOf(id, form.name) !== undefined);
      if (!other) return fallback;
      return convertExactly(tree.get(id, other.name)!, tree.typeOf(id, other.name)!, type);
    };
  }

  /**
   * An id that no other instance has. It follows from the ids that are there, so a dump shows what a
   * save will write, and a later save, which finds this one there, cannot make it again.
   */
  #uniqueId(id: Id): string {
    const { tree, ids } = this.contents;
    if (this.#uniquePrefix === undefined) {
      const hash = createHash("sha256");
      for (let at = 0; at < ids.length; at += 4096) {
        hash.update(
          ids.slice(at, at + 4096).map((each) => tree.get(each, "UniqueId") ?? NIL_UNIQUE_ID).join(),
        );
      }
      // Studio keeps the first bit clear, and reads the third word as a time, here one before 2030.
      const digits = hash.digest("hex");
      this.#uniquePrefix = `4${digits.slice(0, 15)}0${digits.slice(15, 22)}`;
    }
    return this.#uniquePrefix + this.contents.position(id).toString(16).padStart(8, "0");
  }
}
