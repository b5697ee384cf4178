// The codes of DWARF 4 (its chapter 7) that the compiler writes.

export const tags = {
  array: 0x01,
  enum: 0x04,
  parameter: 0x05,
  block: 0x0b,
  member: 0x0d,
  pointer: 0x0f,
  unit: 0x11,
  struct: 0x13,
  function: 0x15,
  typedef: 0x16,
  union: 0x17,
  ellipsis: 0x18,
  inlinedCall: 0x1d,
  subrange: 0x21,
  base: 0x24,
  const: 0x26,
  enumerator: 0x28,
  subprogram: 0x2e,
  variable: 0x34,
  volatile: 0x35,
  restrict: 0x37,
} as const;

export const forms = {
  address: 0x01,
  word: 0x06,
  string: 0x08,
  signed: 0x0d,
  unsigned: 0x0f,
  reference: 0x13,
  sectionOffset: 0x17,
  expression: 0x18,
  present: 0x19,
} as const;

export const attributes = {
  location: 0x02,
  name: 0x03,
  size: 0x0b,
  width: 0x0d,
  lineTable: 0x10,
  lowAddress: 0x11,
  highAddress: 0x12,
  language: 0x13,
  folder: 0x1b,
  value: 0x1c,
  inline: 0x20,
  producer: 0x25,
  prototyped: 0x27,
  origin: 0x31,
  artificial: 0x34,
  count: 0x37,
  offset: 0x38,
  file: 0x3a,
  line: 0x3b,
  declaration: 0x3c,
  encoding: 0x3e,
  external: 0x3f,
  frameBase: 0x40,
  type: 0x49,
  ranges: 0x55,
  callColumn: 0x57,
  callFile: 0x58,
  callLine: 0x59,
  bitOffset: 0x6b,
} as const;

export const encodings = {
  boolean: 0x02,
  complex: 0x03,
  float: 0x04,
  signed: 0x05,
  signedChar: 0x06,
  unsigned: 0x07,
  unsignedChar: 0x08,
  decimal: 0x0f,
} as const;

export const operations = {
  address: 0x03,
  load: 0x06,
  long: 0x0e,
  signed: 0x11,
  and: 0x1a,
  addUnsigned: 0x23,
  register: 0x90,
  inFrame: 0x91,
  piece: 0x93,
  frameAddress: 0x9c,
  bytes: 0x9e,
  isValue: 0x9f,
  threadAddress: 0xe0,
} as const;

export const frameOperations = {
  advance: 0x04,
  inRegister: 0x09,
  remember: 0x0a,
  recall: 0x0b,
  defineFrame: 0x0c,
  frameOffset: 0x0e,
  windowSave: 0x2d,
} as const;

export const languageC99 = 0x0c;
