/**
 * Roblox strings are bytes. Here they are JavaScript strings: UTF-8 is decoded, and each byte that
 * is not UTF-8 becomes the lone surrogate U+DC00 + byte, which no valid text can contain.
 *
 * @module
 */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

/** Below this length a loop in JavaScript beats the call into the native codec. */
const SHORT = 24;

/** The text form of any bytes. `textToBytes` gives the same bytes back. */
export function bytesToText(bytes: Uint8Array): string {
  if (bytes.length < SHORT) {
    let text = "";
    let i = 0;
    while (i < bytes.length && bytes[i] < 0x80) text += String.fromCharCode(bytes[i++]);
    if (i === bytes.length) return text;
  }
  const text = decoder.decode(bytes);
  return text.includes("\ufffd") ? decodeEscaping(bytes) : text;
}

/** The length of the valid UTF-8 sequence that starts at `at` with a high byte, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (at + length > bytes.length) return 0;
  // These bounds rule out overlong forms, surrogates and what lies past U+10FFFF.
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < low || bytes[at + 1] > high) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

function decodeEscaping(bytes: Uint8Array): string {
  const pieces: string[] = [];
  let units: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = bytes[at] < 0x80 ? 0 : sequenceLength(bytes, at);
    if (length === 0) {
      units.push(bytes[at] < 0x80 ? bytes[at] : 0xdc00 + bytes[at]);
      at++;
    } else {
      let point = bytes[at] & (0x7f >> length);
      for (let i = 1; i < length; i++) point = point << 6 | bytes[at + i] & 0x3f;
      if (point < 0x10000) units.push(point);
      else units.push(0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff));
      at += length;
    }
    if (units.length >= 4096) {
      pieces.push(String.fromCharCode(...units));
      units = [];
    }
  }
  pieces.push(String.fromCharCode(...units));
  return pieces.join("");
}

/** The bytes that a string stands for. A lone surrogate that stands for no byte becomes U+FFFD. */
export function textToBytes(text: string): Uint8Array {
  if (text.length >= SHORT && text.isWellFormed()) return encoder.encode(text);
  const bytes = new Uint8Array(text.length < SHORT && isAscii(text) ? text.length : text.length * 3);
  let end = 0;
  for (let i = 0; i < text.length; i++) {
    let point = text.codePointAt(i)!;
    if (point < 0x80 || (point >= 0xdc80 && point <= 0xdcff)) {
      bytes[end++] = point & 0xff;
      continue;
    }
    if (point >= 0xd800 && point <= 0xdfff) point = 0xfffd;
    const length = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (length === 4) i++;
    bytes[end++] = 0xf00 >> length | point >> 6 * (length - 1);
    for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) bytes[end++] = 0x80 | point >> shift & 0x3f;
  }
  return end === bytes.length ? bytes : bytes.slice(0, end);
}

function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 0x80) return false;
  return true;
}

/**
 * The string as it would read after saving and reopening: escaped bytes that together are UTF-8
 * become that text, and other lone surrogates become U+FFFD.
 */
export function canonicalText(text: string): string {
  return text.isWellFormed() ? text : bytesToText(textToBytes(text));
}
