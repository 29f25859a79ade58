export const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
export const [STORED, DEFLATED] = [0, 8];
export const UTF8_FLAG = 0x800;
export const UNIX = 3;
export const [TYPE_MASK, LINK_TYPE] = [0o170000, 0o120000];

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
