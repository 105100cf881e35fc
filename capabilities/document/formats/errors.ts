import { InputError } from "../../../kernel/errors.ts";

/** Saving would drop or invent data, so nothing was written. */
export class LossError extends InputError {
  /** Tells this from other input errors across a process boundary. */
  override name = "LossError";

  /** `losses` has a line for each kind of loss. */
  constructor(label: string, readonly losses: readonly string[]) {
    super(
      [
        `Cannot save ${label} without loss:`,
        ...losses.map((loss) => `  - ${loss}`),
        "Nothing was written. To save all the same, pass --allow-loss.",
      ].join("\n"),
    );
  }
}

/** Thrown inside a reader when a known type has a shape that is new to Atrium. The value is then kept unread. */
export class Unfamiliar extends Error {}

/** What the operating system said, without the call and the paths that Deno adds. */
export function systemReason(error: Error): string {
  const reason = error.message.replace(/ \(os error \d+\).*$/s, "");
  return reason.charAt(0).toLowerCase() + reason.slice(1);
}

/** Whether the operating system refused something, as opposed to a fault in the program. */
export function isSystemError(error: unknown): error is Error {
  return error instanceof Error &&
    (/\(os error \d+\)/.test(error.message) ||
      Object.values(Deno.errors).some((type) => error instanceof type));
}
