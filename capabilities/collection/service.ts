import { type Caller, defineService, type Host, type Service } from "../../kernel/service.ts";
import { TAGS } from "../document/contract.ts";
import { TAGS_CELL } from "../document/handlers/properties.ts";
import type { Cause, Change, Watcher } from "../document/model/changes.ts";
import { Document } from "../document/model/document.ts";
import { View } from "../document/model/view.ts";
import type { Id, Raw } from "../document/stored.ts";
import { decodeTags } from "../document/values/mod.ts";
import { listing } from "../document/wire.ts";
import { collectionContract } from "./contract.ts";

const tagsIn = (blob: Raw | undefined) => typeof blob === "string" ? decodeTags(blob) : [];

/** The document's instances by tag, which it keeps up to date, telling the listeners as it does. */
class TagIndex implements Watcher {
  readonly byTag = new Map<string, Set<Id>>();
  readonly #document: Document;
  readonly #host: Host;

  constructor(document: Document, host: Host) {
    this.#document = document;
    this.#host = host;
    this.#eachTagBelow(
      document.tree.root,
      (id, tag) => this.byTag.set(tag, (this.byTag.get(tag) ?? new Set()).add(id)),
    );
    document.state.watch(this);
  }

  before(change: Change, cause: Cause): void {
    const { custody } = this.#document;
    if (change.kind !== "move" || !custody.inDocument(change.id) || custody.inDocument(change.parent)) return;
    this.#eachTagBelow(change.id, (id, tag) => this.#set(id, tag, false, cause));
  }

  after(change: Change, cause: Cause): void {
    const { tree, custody } = this.#document;
    const { id } = change;
    if (!custody.inDocument(id)) return;
    if (change.kind === "move" && !custody.inDocument(change.parent)) {
      this.#eachTagBelow(id, (each, tag) => this.#set(each, tag, true, cause));
    } else if (change.kind === "cell" && change.name === TAGS_CELL) {
      const [was, is] = [new Set(tagsIn(change.value)), new Set(tagsIn(tree.get(id, TAGS_CELL)))];
      for (const tag of was.symmetricDifference(is)) this.#set(id, tag, is.has(tag), cause);
    }
  }

  /** The instances with a tag whose tags `caller` may read. */
  visible(caller: Caller, tag: string): IteratorObject<Id> {
    const view = new View(this.#document, caller);
    return (this.byTag.get(tag) ?? new Set<Id>()).values().filter((id) => view.can("read", id, TAGS));
  }

  #eachTagBelow(top: Id, visit: (id: Id, tag: string) => void): void {
    const { tree } = this.#document;
    tree.walk(top, (id) => (tagsIn(tree.get(id, TAGS_CELL)).forEach((tag) => visit(id, tag)), true));
  }

  #set(id: Id, tag: string, isOn: boolean, context: Cause): void {
    const ids = this.byTag.get(tag) ?? new Set();
    ids[isOn ? "add" : "delete"](id);
    if (ids.size > 0) this.byTag.set(tag, ids);
    else this.byTag.delete(tag);
    const sees = (subscriber: Caller) => new View(this.#document, subscriber).can("read", id, TAGS);
    const isOnlyUse = (subscriber: Caller) =>
      sees(subscriber) && this.visible(subscriber, tag).every((other) => other === id);
    this.#host.emit(isOn ? "InstanceAdded" : "InstanceRemoved", (to) => sees(to) ? [id] : undefined, {
      about: tag,
      context,
    });
    this.#host.emit(isOn ? "TagAdded" : "TagRemoved", (to) => isOnlyUse(to) ? [tag] : undefined, { context });
  }
}

/** Studio's CollectionService. */
export function collectionService(): Service {
  return defineService({
    contract: collectionContract,
    client: new URL("./client.ts", import.meta.url),
    start(host) {
      const document = host.get(Document);
      let index: TagIndex | undefined;
      /** The index is built at the first use, so that it costs nothing where no plugin wants it. */
      const indexFor = (caller: Caller) => {
        if (!new View(document, caller).readsAnything) {
          throw caller.refusal("use CollectionService", "DataModel", "read");
        }
        return index ??= new TagIndex(document, host);
      };
      return {
        methods: {
          GetTagged: (caller, tag) => listing(document.tree, indexFor(caller).visible(caller, tag).toArray()),
          GetAllTags(caller) {
            const tags = indexFor(caller);
            return [...tags.byTag.keys()].filter((tag) => !tags.visible(caller, tag).next().done);
          },
        },
        onSubscribe: (caller) => void indexFor(caller),
      };
    },
  });
}
