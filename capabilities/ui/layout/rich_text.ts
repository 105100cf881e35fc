import { clamp, type Colour } from "./nodes.ts";

/** What markup can change. It holds no text of the plugin's, so none reaches a style. */
export interface TextStyle {
  readonly isBold?: boolean;
  readonly isItalic?: boolean;
  readonly isUnderlined?: boolean;
  readonly isStruck?: boolean;
  readonly isUpperCase?: boolean;
  readonly colour?: Colour;
  readonly size?: number;
}

/** Text in one style. */
export interface Run {
  readonly text: string;
  readonly style: TextStyle;
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

const TAGS = new Map<string, TextStyle>([
  ["b", { isBold: true }],
  ["i", { isItalic: true }],
  ["u", { isUnderlined: true }],
  ["s", { isStruck: true }],
  ["uc", { isUpperCase: true }],
  ["uppercase", { isUpperCase: true }],
  ...["font", "stroke", "mark", "sc", "smallcaps"].map((name): [string, TextStyle] => [name, {}]),
]);

function colourOf(text = ""): Colour | undefined {
  const bytes = /^#(\w\w)(\w\w)(\w\w)$/.exec(text)?.slice(1).map((part) => parseInt(part, 16)) ??
    /^rgb\( *(\d+) *, *(\d+) *, *(\d+) *\)$/.exec(text)?.slice(1).map(Number);
  return bytes?.map((byte) => clamp(byte / 255 || 0, 0, 1)) as Colour | undefined;
}

function fontStyle(attributes: string): TextStyle {
  const value = (name: string) => new RegExp(`\\b${name} *= *["']([^"']*)`, "i").exec(attributes)?.[1];
  const [colour, size, weight] = [colourOf(value("color")), Number(value("size")), value("weight")];
  return {
    ...colour && { colour },
    ...size > 0 && { size: clamp(size, 1, 100) },
    ...weight && { isBold: /bold|heavy|^[6-9]00$/i.test(weight) },
  };
}

/** Reads Roblox's markup. As in Studio, text with any other tag, or with one left open, shows as it is written. */
export function parseRichText(source: string): Run[] {
  const literal = [{ text: source, style: {} }];
  const runs: Run[] = [];
  const open = [{ name: "", style: {} as TextStyle }];
  for (const [token] of source.matchAll(/<[^<>]{0,300}>|[^<]+|</g)) {
    const { name: innermost, style } = open.at(-1)!;
    if (token[0] !== "<") {
      const text = token.replace(/&(lt|gt|amp|quot|apos);/g, (_, name) => ENTITIES[name]);
      runs.push({ text: style.isUpperCase ? text.toUpperCase() : text, style });
    } else if (/^<br *\/?>$/i.test(token)) runs.push({ text: "\n", style });
    else if (!/^<!--.*-->$/s.test(token)) {
      const [, isEnd, name = "", attributes] = /^<(\/?)([a-z]+)(\s[^>]*)?>$/.exec(token.toLowerCase()) ?? [];
      if (!TAGS.has(name) || (isEnd && name !== innermost)) return literal;
      const added = name === "font" ? fontStyle(attributes ?? "") : TAGS.get(name);
      if (isEnd) open.pop();
      else open.push({ name, style: { ...style, ...added } });
    }
  }
  return open.length === 1 ? runs : literal;
}
