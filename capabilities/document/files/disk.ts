import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { stampOf } from "../../../kernel/stamp.ts";

/** The SHA-256 of a file, or undefined if there is none. */
export function hashFile(path: string): string | undefined {
  try {
    using file = Deno.openSync(path);
    const [hash, buffer] = [createHash("sha256"), new Uint8Array(2 ** 20)];
    for (let size; (size = file.readSync(buffer)) !== null;) hash.update(buffer.subarray(0, size));
    return hash.digest("hex");
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** The one name of a file, through any links. It need not exist. */
export function realPathOf(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return resolve(path);
  }
}

/**
 * Takes the operating system's lock on a file, which ends with the process however that ends. Gives
 * undefined if another process has it.
 */
export function lockFile(path: string, options: Deno.OpenOptions): Disposable | undefined {
  const file = Deno.openSync(path, options);
  try {
    if (file.tryLockSync(true)) {
      const lock = new DisposableStack();
      lock.use(file);
      // Closing is not enough: a process that is just being started shares the lock for a moment.
      lock.defer(() => file.unlockSync());
      return lock;
    }
  } catch {
    // Some network file systems have no locks. The check before each save still stands.
    return file;
  }
  file.close();
}

/** The same for a document. On Windows a lock would keep Studio from reading it, so there is none. */
export function lockDocument(path: string): Disposable | undefined {
  const isLockable = Deno.build.os !== "windows" && stampOf(path) !== undefined && Deno.statSync(path).isFile;
  return isLockable ? lockFile(path, { read: true }) : new DisposableStack();
}
