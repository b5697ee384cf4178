import { flagGroups } from './table.ts';

const helpColumn = 30;

/** The compiler's flags, as the end of a command's help. */
export function flagHelp(withOutput: boolean): string {
  let text = '';
  for (const [title, rows] of Object.entries(flagGroups)) {
    const shown = rows.filter((row) => row.help && (withOutput || !row.isOutput));
    if (shown.length > 0) text += `\n${title}:\n`;
    for (const { names, value, help } of shown) {
      const gap = value && !names[0].endsWith('=') ? ' ' : '';
      text += `${`  ${names.join(', ')}${gap}${value ?? ''}`.padEnd(helpColumn)} ${help}\n`;
    }
  }
  return text;
}
