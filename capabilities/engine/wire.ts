/** The camera through which the user looks. */
export interface Sight {
  /** As the 12 components of a CFrame. */
  readonly cframe: readonly number[];
  /** From top to bottom, in degrees. */
  readonly fieldOfView: number;
  /** In pixels. */
  readonly size: readonly [width: number, height: number];
}

/** One thing that the user did in the 3D view, as the active plugin is told. */
export interface ViewEvent {
  /** The name of a UserInputType. */
  readonly type: string;
  readonly state: "Begin" | "Change" | "End";
  /** For the wheel, the third number is 1 or -1. A key has none. */
  readonly position?: readonly [number, number, number];
  /** The name of a KeyCode. */
  readonly key?: string;
  readonly modifiers?: readonly string[];
}

/** The size of the 3D view until a page has told its own. */
export const DEFAULT_VIEW_SIZE = [1280, 720] as const;
