// What a model shows of its work. Models call `probe?.…`, so without one nothing is even formatted.

/** A register of decimal digits. Index 0 is the least significant. */
export type Digits = Int8Array;

export interface Probe {
  /** Starts a block of the datapath. */
  stage(title: string): void;
  /** Digits from 0 to 15, one character each. */
  digits(name: string, digits: Digits): void;
  signedDigits(name: string, digits: Digits): void;
  /** Control signals and decisions. */
  note(text: string): void;
}

interface Line {
  readonly name?: string;
  readonly text: string;
}

/** More signed digits than this are set closer, so that decimal64's rows fit 80 columns. */
const spaciousDigits = 22;

/** A probe that writes everything down, with the most significant digits on the left. */
export class Transcript implements Probe {
  private readonly stages: { readonly title: string; readonly lines: Line[] }[] = [];

  stage(title: string): void {
    this.stages.push({ title, lines: [] });
  }

  digits(name: string, digits: Digits): void {
    const cells = Array.from(digits, (digit) => digit.toString(16));
    this.add({ name, text: cells.reverse().join('') });
  }

  signedDigits(name: string, digits: Digits): void {
    const pitch = digits.length > spaciousDigits ? 2 : 3;
    const cells = Array.from(digits, (digit) => String(digit).padStart(pitch));
    this.add({ name, text: cells.reverse().join('') });
  }

  note(text: string): void {
    this.add({ text });
  }

  private add(line: Line): void {
    this.stages[this.stages.length - 1].lines.push(line);
  }

  toString(): string {
    const blocks = this.stages.map(({ title, lines }) => {
      const width = Math.max(0, ...lines.map(({ name = '' }) => name.length));
      const rows = lines.map(({ name, text }) => (name ? `${name.padEnd(width)} ${text}` : text));
      return `${[title, ...rows].join('\n  ')}\n`;
    });
    return blocks.join('\n');
  }
}
