// A terminal's colours. The usual libraries open standard output as they load, which is slow.

const codes = {
  bold: [1, 22],
  red: [31, 39],
  green: [32, 39],
  magenta: [35, 39],
  cyan: [36, 39],
} as const;

export type Paint = (style: keyof typeof codes, text: string) => string;

export const coloured: Paint = (style, text) =>
  `\x1b[${codes[style][0]}m${text}\x1b[${codes[style][1]}m`;

export const plain: Paint = (_, text) => text;
