/**
 * Keeps an editor's text and a script's Source the same. What the user types is sent shortly after, and
 * what a plugin or another person changes meanwhile is merged with it.
 *
 * @module
 */
import { ApiError, call } from "../api.ts";
import {
  Annotation,
  ChangeSet,
  type EditorView,
  type Text,
  Transaction,
  type ViewUpdate,
} from "../libraries/codemirror.ts";
import type { Store } from "../store.ts";

const QUIET_MS = 300;
const remote = Annotation.define<true>();

/** The one replacement that turns `before` into `after`. */
function difference(before: string, after: string): ChangeSet {
  const most = Math.min(before.length, after.length);
  let [from, kept] = [0, 0];
  while (from < most && before[from] === after[from]) from++;
  while (from + kept < most && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return ChangeSet.of(
    { from, to: before.length - kept, insert: after.slice(from, after.length - kept) },
    before.length,
    "\n",
  );
}

/** See the module's description. */
export class Sync {
  readonly #view: EditorView;
  readonly #id: number;
  readonly #problem: Store<string>;
  readonly #onSettled: () => void;
  #opening: string;
  /** The Source as last seen, and what has been typed on top of it: first what was sent, then the rest. */
  #base: Text;
  #sent: ChangeSet | undefined;
  #typed: ChangeSet;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #work: Promise<void> = Promise.resolve();
  #due: Promise<void> | undefined;

  /** `opening` is that of the document which the view's text came from. `onSettled` runs when the two agree anew. */
  constructor(view: EditorView, id: number, opening: string, problem: Store<string>, onSettled: () => void) {
    [this.#view, this.#id, this.#opening, this.#problem, this.#onSettled] = [
      view,
      id,
      opening,
      problem,
      onSettled,
    ];
    this.#base = view.state.doc;
    this.#typed = ChangeSet.empty(this.#base.length);
  }

  /** Whether the kernel lacks something that was typed. */
  get isUnsaved(): boolean {
    return this.#sent !== undefined || !this.#typed.empty;
  }

  /** Takes note of typing. */
  note({ docChanged, changes, transactions }: ViewUpdate): void {
    if (!docChanged || transactions.some((each) => each.annotation(remote))) return;
    this.#typed = this.#typed.compose(changes);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), QUIET_MS);
  }

  /** Takes in the kernel's text and sends the user's. It never rejects: a failure shows as the problem. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    return this.#due ??= this.#work = this.#work.then(async () => {
      this.#due = undefined;
      const before = this.#base;
      try {
        while (!await this.#exchange());
        this.#problem.value = "";
        if (this.#base !== before) this.#onSettled();
      } catch (error) {
        if (this.isUnsaved) this.#problem.value = (error as Error).message;
      }
    });
  }

  /** Gives false if someone else's edit came between reading and writing. */
  async #exchange(): Promise<boolean> {
    const address = `/api/scripts/${this.#id}`;
    const { source, opening } = await call<{ source: string; opening: string }>(`GET ${address}`);
    if (this.#sent) {
      // Its answer was lost, so the text tells whether it arrived.
      const sent = this.#sent.apply(this.#base);
      if (sent.toString() === source) this.#base = sent;
      else this.#typed = this.#sent.compose(this.#typed);
      this.#sent = undefined;
    }
    const base = this.#base.toString();
    if (opening !== this.#opening) {
      if (source !== base) throw new Error("the document was opened anew, and this script is not as it was");
      if (this.isUnsaved) await call(`PUT /api/editor/${this.#id}`);
      this.#opening = opening;
    }
    if (source !== base) {
      const theirs = difference(base, source);
      const changes = theirs.map(this.#typed, true);
      [this.#base, this.#typed] = [theirs.apply(this.#base), this.#typed.map(theirs)];
      this.#view.dispatch({ changes, annotations: [remote.of(true), Transaction.addToHistory.of(false)] });
    }
    if (this.#typed.empty) return true;
    const text = this.#view.state.doc;
    [this.#sent, this.#typed] = [this.#typed, ChangeSet.empty(text.length)];
    try {
      await call(`PUT ${address}`, { source: text.toString(), expected: source });
    } catch (error) {
      if (error instanceof ApiError && /changed meanwhile/.test(error.message)) return false;
      throw error;
    }
    [this.#base, this.#sent] = [text, undefined];
    return true;
  }
}
