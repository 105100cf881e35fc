function plain(_key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (Object.is(value, -0)) return (JSON as unknown as { rawJSON(text: string): unknown }).rawJSON("-0");
  if (value instanceof Map) {
    return value.keys().every((key) => typeof key === "string") ? Object.fromEntries(value) : [...value];
  }
  if (value instanceof Set || ArrayBuffer.isView(value)) return [...value as Set<unknown>];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (value instanceof Error) {
    return { ...value, name: value.name, message: value.message, cause: value.cause };
  }
  return value;
}

/**
 * A plugin's result as one line of JSON that is safe on a terminal. What JSON has no number for is a
 * string, as in a dump: "NaN", "Infinity", and the digits of an integer beyond 2^53.
 */
export function toJsonLine(value: unknown): string {
  return JSON.stringify(value ?? null, plain)
    .replace(
      /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}
