import { irMessages } from '../../diagnostics/catalogue/ir.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { Location, SourceFile } from '../../diagnostics/source.ts';

const blank = /(?:[ \t]+|;.*)*/y;

/** Reads IR text by sticky patterns. Blanks and `;` comments are skipped, line ends are not. */
export class Scanner {
  private readonly file: SourceFile;
  private readonly diagnostics: Diagnostics;
  private at = 0;

  constructor(file: SourceFile, diagnostics: Diagnostics) {
    this.file = file;
    this.diagnostics = diagnostics;
  }

  get location(): Location {
    this.match(blank);
    return this.file.base + this.at;
  }

  accept(pattern: RegExp): RegExpExecArray | undefined {
    this.match(blank);
    return this.match(pattern);
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    return this.accept(pattern) ?? this.fail(irMessages.expected(what));
  }

  /** The next word, if it is one of `words`. */
  acceptWord<Word extends string>(words: readonly Word[]): Word | undefined {
    const start = this.at;
    const next = this.accept(/\w+/y)?.[0];
    const found = words.find((word) => word === next);
    if (!found) this.at = start;
    return found;
  }

  expectWord<Word extends string>(words: readonly Word[], what: string): Word {
    return this.acceptWord(words) ?? this.fail(irMessages.expected(what));
  }

  /** `name=123` */
  setting(name: string): number {
    this.expectWord([name], `'${name}='`);
    return Number(this.expect(/=(\d+)/y, 'a number')[1]);
  }

  string(): string {
    const quoted = /"(?:[^"\\\n\t]+|\\["\\/bfnrt]|\\u[\da-f]{4})*"/y;
    return JSON.parse(this.expect(quoted, 'a string')[0]);
  }

  endLine(): void {
    this.expect(/\n|$/y, 'the end of the line');
    this.skipEmptyLines();
  }

  skipEmptyLines(): void {
    while (this.accept(/\n/y));
  }

  fail(message: Message, location = this.location): never {
    return this.diagnostics.fatal(location, message);
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.file.text);
    if (found) this.at = pattern.lastIndex;
    return found ?? undefined;
  }
}
