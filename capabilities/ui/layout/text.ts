import { advance, type Face, faceOf } from "./fonts.ts";
import { clamp, type GuiNode, is, type NodeOf, type Properties } from "./nodes.ts";
import { parseRichText, type Run } from "./rich_text.ts";

/** One line. Its runs keep the space at which it was broken, which its width leaves out. */
export interface Line {
  readonly runs: Run[];
  width: number;
  height: number;
}

/** Text, broken into lines. */
export interface TextBlock {
  readonly face: Face;
  /** The `TextSize` in force, which `TextScaled` chooses. */
  readonly size: number;
  readonly lines: readonly Line[];
  readonly width: number;
  readonly height: number;
}

/** What decides the room that text takes. */
export type Lettering = Pick<
  Properties<"TextLabel">,
  "FontFace" | "LineHeight" | "RichText" | "Text" | "TextScaled" | "TextSize" | "TextWrapped"
>;

/** What a node's text is measured by: for an empty TextBox, its placeholder. */
export function letteringOf(node: NodeOf<"TextLabel">): Lettering {
  const any: GuiNode = node;
  return is(any, "TextBox") && any.properties.Text === ""
    ? { ...any.properties, Text: any.properties.PlaceholderText }
    : node.properties;
}

/** The text that shows, in its styles. */
export function runsOf({ RichText, Text }: Lettering): Run[] {
  return RichText ? parseRichText(Text) : [{ text: Text, style: {} }];
}

function breakLines(runs: Run[], face: Face, size: number, spacing: number, room: number): TextBlock {
  const lines: Line[] = [];
  let line!: Line, x = 0, inked = 0;
  const newLine = () => (lines.push(line = { runs: [], width: 0, height: 0 }), x = inked = 0);
  newLine();
  for (const { text, style } of runs) {
    const own = style.size ?? size;
    const widthOf = (piece: string) => {
      let ems = 0;
      for (const character of piece) ems += advance(character, face.isMono, style.isBold ?? face.isBold);
      return ems * own * face.em;
    };
    const put = (piece: string, width: number, isSpace: boolean) => {
      if (!isSpace && x > 0 && x + width > room + 0.01) {
        line.width = inked;
        newLine();
      }
      const before = line.runs.at(-1)?.style === style ? line.runs.pop()!.text : "";
      line.runs.push({ text: before + piece, style });
      line.height = Math.max(line.height, own * face.line);
      x += width;
      if (!isSpace) inked = x;
      if (!isSpace || x <= room) line.width = x;
    };
    for (const [piece] of text.matchAll(/\r\n|[\r\n]|[ \t]+|[^ \t\r\n]+/g)) {
      const [width, isSpace] = [widthOf(piece), piece[0] === " " || piece[0] === "\t"];
      if (piece[0] === "\r" || piece[0] === "\n") newLine();
      else if (isSpace || width <= room + 0.01) put(piece, width, isSpace);
      else for (const character of piece) put(character, widthOf(character), false);
    }
  }
  let [width, height] = [0, 0];
  for (const each of lines) {
    each.height = (each.height || size * face.line) * (each === line ? 1 : spacing);
    [width, height] = [Math.max(width, each.width), height + each.height];
  }
  return { face, size, lines, width: Math.ceil(width - 0.01) + 0, height: Math.ceil(height) };
}

/** The last few results for each set of properties, which is never changed. */
const blocks = new WeakMap<Lettering, Map<string, TextBlock>>();

/** Lays out text in a box. `least` and `most` bound its size. */
export function layOutText(text: Lettering, width: number, height: number, least = 1, most = 100): TextBlock {
  const room = text.TextWrapped || text.TextScaled ? width : Infinity;
  const key = `${room} ${text.TextScaled && height} ${least} ${most}`;
  let known = blocks.get(text);
  if (known?.has(key)) return known.get(key)!;
  if (!known || known.size >= 3) blocks.set(text, known = new Map());
  const [runs, face, spacing] = [runsOf(text), faceOf(text.FontFace), clamp(text.LineHeight, 0.5, 3)];
  const at = (size: number) => breakLines(runs, face, size, spacing, room);
  let [low, high] = [clamp(least, 1, 100), clamp(most, 1, 100)];
  if (!text.TextScaled) low = high = clamp(text.TextSize, low, high);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    const block = at(middle);
    if (block.width <= width && block.height <= height) low = middle;
    else high = middle - 1;
  }
  return known.set(key, at(low)).get(key)!;
}
