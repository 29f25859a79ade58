export type Encoding = 'utf-8' | 'single-byte' | 'wide';

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly hadMark: boolean;
}

/** One character for each byte, so that any code page survives a round trip. */
export function byteString(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4)
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  return text;
}

function decodeWide(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (b !== undefined && a !== 0 && (b === 0 || b === 0xfe) && c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 && b === 0 && (c === 0 || c === 0xfe) && d) return decodeUtf32(bytes, false);
  const head = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length / (head.length >> 1);
  const [even, odd] = head.includes(0) ? [zerosAt(0), zerosAt(1)] : [0, 0];
  const isLittle = (a === 0xff && b === 0xfe) || (odd > 0.6 && even < 0.1);
  const isBig = (a === 0xfe && b === 0xff) || (even > 0.6 && odd < 0.1);
  return isLittle || isBig
    ? new TextDecoder(isLittle ? 'utf-16le' : 'utf-16be', { ignoreBOM: true }).decode(bytes)
    : undefined;
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const wide = decodeWide(bytes);
  // A mark left in would make the whole string take two bytes for each character.
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const rest = hasMark ? bytes.subarray(3) : bytes;
  const unicode = wide ?? decodeUtf8(rest);
  const whole = unicode ?? byteString(rest);
  const text = wide === undefined ? whole : whole.replace(/^\ufeff/, '');
  return {
    text,
    encoding: wide !== undefined ? 'wide' : unicode === undefined ? 'single-byte' : 'utf-8',
    hadMark: hasMark || text.length < whole.length,
  };
}

/** Keeps a legacy code page while the text fits in it. UTF-16 and UTF-32 become UTF-8, which OSKAR can read. */
export function encodeText(text: string, encoding: Encoding): Uint8Array {
  if (encoding !== 'single-byte' || /[\u0100-\uffff]/.test(text)) return new TextEncoder().encode(text);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export const looksLikeText = (bytes: Uint8Array): boolean => !decodeText(bytes.subarray(0, 4096)).text.includes('\0');

export const splitLines = (text: string): string[] =>
  text.includes('\r') ? text.split(/\r{0,3}\n|\r/) : text.split('\n');

export type Lines = Pick<readonly string[], 'length' | 'at' | 'slice'>;

/** The lines that `splitLines` gives, less an empty last one. Each is cut out when it is asked for, since millions of strings outweigh their text. */
export function linesOf(text: string): Lines {
  const ends = /\r{0,3}\n|\r/g;
  let count = 0;
  while (ends.test(text)) count++;
  const starts = new Int32Array(count + 2).fill(text.length, count + 1);
  for (let line = 1; ends.test(text); line++) starts[line] = ends.lastIndex;
  const length = starts[count] < text.length ? count + 1 : count;
  function at(index: number): string {
    let end = starts[index + 1];
    while (end > starts[index] && (text[end - 1] === '\n' || text[end - 1] === '\r')) end--;
    return text.slice(starts[index], end);
  }
  const slice = (from = 0, to = length): string[] => Array.from({ length: to - from }, (_, index) => at(from + index));
  return { length, at, slice };
}
