export const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
export const STORED = 0;
export const DEFLATED = 8;
export const UTF8_FLAG = 0x800;
export const UNIX = 3;
export const TYPE_MASK = 0o170000;
export const LINK_TYPE = 0o120000;
