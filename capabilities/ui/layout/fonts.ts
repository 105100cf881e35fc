import type { Properties } from "./nodes.ts";

/** Thousandths of an em for the characters from space to tilde, in Arial and in Arimo, which the console serves. */
const widths = (text: string) => text.split(" ").map(Number);
const REGULAR = widths(
  "278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 " +
    "278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 " +
    "667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 " +
    "222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584",
);
const BOLD = widths(
  "278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 " +
    "333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778 667 778 722 " +
    "667 611 722 667 944 667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611 611 278 278 556 " +
    "278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280 389 584",
);

/** One of the faces that stand in for Roblox's fonts. */
export interface Face {
  readonly isMono: boolean;
  readonly isBold: boolean;
  readonly isItalic: boolean;
  /** The em, and the height of a line, for each unit of `TextSize`. */
  readonly em: number;
  readonly line: number;
}

/** `TextSize` is a line's height. The em is chosen so that text takes about the room that it does in Studio. */
export function faceOf([family, weight, style]: Properties<"TextLabel">["FontFace"]): Face {
  const isMono = /Mono|Inconsolata|Code/.test(family);
  const line = family.includes("Legacy") ? 1.5 : 1;
  const em = line * (isMono || family.includes("SourceSans") ? 0.78 : 0.87);
  return { isMono, isBold: weight >= 600, isItalic: style !== 0, em, line };
}

/** A character's width in ems. Beyond ASCII it is an estimate. */
export function advance(character: string, isMono: boolean, isBold: boolean): number {
  let code = character.codePointAt(0)!;
  if (code === 9) return 4 * advance(" ", isMono, isBold);
  if (code > 126) {
    if (/[\p{M}\p{Cf}]/u.test(character)) return 0;
    if (code >= 0x2e80 || code === 0x2014 || code === 0x2026) return code >= 0x1f000 ? 1.25 : 1;
    code = character.normalize("NFD").charCodeAt(0);
  }
  return isMono ? 0.6 : ((isBold ? BOLD : REGULAR)[code - 32] ?? 600) / 1000;
}
