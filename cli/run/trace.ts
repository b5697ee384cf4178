// `--trace`: each instruction with its cycle, under a heading whenever the source line changes.

import type { Row } from '../../backend/isa/row.ts';
import { noSuchFunction } from '../../diagnostics/catalogue/simulator.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { hex } from '../../diagnostics/wording.ts';
import { Failure } from '../../driver/failure.ts';
import { describeInstruction } from '../../simulator/describe.ts';
import type { Host, HostFile } from '../../simulator/host.ts';
import type { Symbols } from '../../simulator/symbols.ts';
import type { DecimalEvent, Tracer } from '../../simulator/types.ts';
import { describeDecimal } from './decimal-text.ts';

export interface TraceFilter {
  /** Every function is traced if none is named. */
  readonly functions: readonly string[];
  readonly isDecimalOnly: boolean;
}

/** What the trace says of an instruction, apart from its cycle. */
interface Entry {
  readonly word: number;
  readonly heading: string;
  readonly text: string;
}

const cycleWidth = 10;
const valueIndent = ' '.repeat(cycleWidth + 14);
/** As much as fits in 80 columns, up to a space that is not within the bracketed remarks. */
const valueLine = new RegExp(`\\S.{0,${79 - valueIndent.length}}(?= (?![^[]*])|$)|\\S+`, 'g');
const bufferLimit = 2 ** 16;

export class Trace implements Tracer {
  private readonly symbols: Symbols;
  private readonly filter: TraceFilter;
  private readonly write: (text: string) => void;
  private readonly entries = new Map<number, Entry>();
  private buffer = `${'cycle'.padStart(cycleWidth)}   address  instruction\n`;
  private heading = '';
  /** The instruction that was shown last. */
  private address = 0;

  constructor(symbols: Symbols, filter: TraceFilter, write: (text: string) => void) {
    const names = symbols.functions.map(({ name }) => name);
    const functions = filter.functions.map((name) => {
      const start = symbols.find(name)?.value;
      // A function may have several names, of which the symbols show one.
      const shown = start === undefined ? undefined : symbols.locate(Number(start)).function;
      if (shown === undefined) throw new Failure(noSuchFunction(name, nearest(name, names)));
      return shown;
    });
    this.symbols = symbols;
    this.filter = { ...filter, functions };
    this.write = write;
  }

  wants(address: number, row: Row): boolean {
    const { functions, isDecimalOnly } = this.filter;
    if (isDecimalOnly && !row.set) return false;
    return (
      functions.length === 0 || functions.includes(this.symbols.locate(address).function ?? '')
    );
  }

  issue(address: number, word: number, cycle: number): void {
    const { heading, text } = this.entryOf(address, word);
    if (heading !== this.heading) this.buffer += heading;
    this.heading = heading;
    this.address = address;
    this.buffer += String(cycle).padStart(cycleWidth) + text;
    if (this.buffer.length > bufferLimit) this.flush();
  }

  /** Follows `issue` for a decimal instruction that is traced, and comes alone for the others. */
  decimal(event: DecimalEvent): void {
    if (event.address !== this.address) return;
    for (const [line] of describeDecimal(event).matchAll(valueLine)) {
      this.buffer += `${valueIndent}${line}\n`;
    }
  }

  flush(): void {
    const text = this.buffer;
    this.buffer = '';
    if (text) this.write(text);
  }

  /** The same host, except that the trace catches up before the program reads or writes. */
  inStepWith(host: Host): Host {
    const caughtUp =
      <Operand, Result>(operation: (operand: Operand) => Result) =>
      (operand: Operand) => {
        this.flush();
        return operation(operand);
      };
    const [stdin, stdout, stderr] = [host.stdin, host.stdout, host.stderr].map(
      (file): HostFile => ({ ...file, read: caughtUp(file.read), write: caughtUp(file.write) }),
    );
    return { ...host, stdin, stdout, stderr, sleep: caughtUp(host.sleep) };
  }

  private nameOf(target: number): string {
    const { function: name, offset } = this.symbols.locate(target);
    return name !== undefined && offset === 0 ? name : hex(target);
  }

  private entryOf(address: number, word: number): Entry {
    const known = this.entries.get(address);
    if (known?.word === word) return known;
    const { function: name = '(no symbol)', source } = this.symbols.locate(address);
    const instruction = describeInstruction(word, address, (target) => this.nameOf(target));
    const entry = {
      word,
      heading: `${name}${source ? ` at ${source.file}:${source.line}` : ''}\n`,
      text: ` ${hex(address).padStart(9)}  ${instruction}\n`,
    };
    this.entries.set(address, entry);
    return entry;
  }
}
