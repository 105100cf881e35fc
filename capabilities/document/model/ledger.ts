import { LimitError } from "../../../kernel/errors.ts";
import type { Holder } from "../../../kernel/service.ts";
import type { Id } from "../stored.ts";
import type { Tree } from "../tree/mod.ts";
import { INSTANCE_BYTES, weigh } from "./bounds.ts";
import { IdTable } from "./custody.ts";

const VARIES_IN_SIZE = /String$|^Content|Sequence$|^Bytecode$|^Font$|^Unknown$/;

/** Roughly what an instance costs in memory. */
export function weighInstance(tree: Tree, id: Id): number {
  const row = tree.rowOf(id);
  let bytes = INSTANCE_BYTES;
  for (const column of tree.tableOf(id).columns) {
    if (column.has(row) && VARIES_IN_SIZE.test(column.type)) bytes += weigh(column.read(row));
  }
  return bytes;
}

/**
 * What each plugin has added to the kernel's memory: as much again as its `limits.memoryMb`, at most.
 * An account outlasts a restart of its plugin, as what it put into the document does.
 */
export class Ledger {
  readonly #numbers = new Map<string, number>();
  readonly #spent = [0];
  readonly #makers = new IdTable();

  /** Whether `plugin` can add `bytes` more. */
  affords(plugin: Holder, bytes: number): boolean {
    return bytes <= 0 || this.#spent[this.#account(plugin)] + bytes <= plugin.limits.memoryMb * 2 ** 20;
  }

  /** Adds `bytes`, which may be negative, or throws a LimitError. */
  charge(plugin: Holder, bytes: number): void {
    if (!this.affords(plugin, bytes)) {
      throw new LimitError(
        `Plugin "${plugin.name}" may add ${plugin.limits.memoryMb} MB of instances and values at most ` +
          "(limits.memoryMb); Destroy those that it no longer needs",
      );
    }
    this.#add(this.#account(plugin), bytes);
  }

  /** Notes who paid for an instance. */
  madeBy(plugin: Holder, id: Id): void {
    this.#makers.set(id, this.#account(plugin));
  }

  /** Pays back the maker of an instance that is about to be freed. */
  refund(tree: Tree, id: Id): void {
    const maker = this.#makers.get(id);
    if (maker !== 0) this.#add(maker, -weighInstance(tree, id));
  }

  #add(account: number, bytes: number): void {
    this.#spent[account] = Math.max(0, this.#spent[account] + bytes);
  }

  #account({ identity }: Holder): number {
    let account = this.#numbers.get(identity);
    if (account === undefined) this.#numbers.set(identity, account = this.#spent.push(0) - 1);
    return account;
  }
}
