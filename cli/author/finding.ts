/** Something that `atrium check` points out. */
export interface Finding {
  /** An error keeps the plugin from working; a warning may not. */
  readonly level: "error" | "warning";
  /** Begins with the file, line and column where those are known. */
  readonly message: string;
}
