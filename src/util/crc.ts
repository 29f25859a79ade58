/** A reflected 32-bit CRC that takes eight bytes a step. */
function crcWith(polynomial: number): (bytes: Uint8Array) => number {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? polynomial ^ (crc >>> 1) : crc >>> 1;
    table[byte] = crc;
  }
  for (let at = 256; at < table.length; at++) table[at] = table[table[at - 256] & 255] ^ (table[at - 256] >>> 8);
  return (bytes) => {
    let crc = -1;
    let at = 0;
    for (; at + 8 <= bytes.length; at += 8) {
      crc =
        table[1792 + ((crc ^ bytes[at]) & 255)] ^
        table[1536 + (((crc >>> 8) ^ bytes[at + 1]) & 255)] ^
        table[1280 + (((crc >>> 16) ^ bytes[at + 2]) & 255)] ^
        table[1024 + ((crc >>> 24) ^ bytes[at + 3])] ^
        table[768 + bytes[at + 4]] ^
        table[512 + bytes[at + 5]] ^
        table[256 + bytes[at + 6]] ^
        table[bytes[at + 7]];
    }
    for (; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
    return ~crc >>> 0;
  };
}

const ownCrc32 = crcWith(0xedb88320);
let largeCrc32 = ownCrc32;

/** For a platform with a faster one. Calling it costs more than a small file saves. */
export const setNativeCrc32 = (native: typeof ownCrc32): void => void (largeCrc32 = native);

/** Zip's checksum. */
export const crc32 = (bytes: Uint8Array): number => (bytes.length > 4096 ? largeCrc32 : ownCrc32)(bytes);
/** The Castagnoli checksum of OSKAR's binary files. */
export const crc32c = crcWith(0x82f63b78);
