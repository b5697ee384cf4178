// Macro expansion, as a stack of token lists read before the file. A macro is active while its
// replacement is on the stack, and its name is painted if read in that time. An argument or a
// directive is expanded on the same stack, behind a fence that reads as the end of input.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Span } from '../../diagnostics/source.ts';
import { limits } from '../limits.ts';
import type { DefinedMacro, Macro } from './macro.ts';
import { type Substituter, substitute } from './substitute.ts';
import {
  afterSpace,
  createToken,
  isPunctuator,
  painted,
  spacing,
  startsLine,
  type Token,
  withFlags,
} from './token.ts';

interface Frame {
  readonly tokens: readonly Token[];
  next: number;
  readonly macro: DefinedMacro | undefined;
  /** For an argument or a directive, the `end` token that is read after its tokens. */
  readonly fence: Token | undefined;
}

export class Expander implements Substituter {
  readonly macros = new Map<string, Macro>();
  readonly diagnostics: Diagnostics;
  readonly assembly: boolean;
  private readonly readFile: () => Token;
  private readonly frames: Frame[] = [];
  /** The macro that the token last taken names, if it may be expanded. */
  private named: Macro | undefined;
  private fences = 0;
  private expansions = 0;
  private handledTokens = 0;
  private madeBytes = 0;

  constructor(diagnostics: Diagnostics, assembly: boolean, readFile: () => Token) {
    this.diagnostics = diagnostics;
    this.assembly = assembly;
    this.readFile = readFile;
  }

  /** The next fully expanded token. It inherits the spacing of the macro names that it replaces. */
  next(): Token {
    let inherited: number | undefined;
    for (;;) {
      const token = this.take();
      if (!this.named || !this.expand(token, this.named)) {
        return inherited ? withFlags(token, token.flags | inherited) : token;
      }
      inherited = (inherited ?? 0) | (token.flags & spacing);
    }
  }

  /** The next token, unexpanded. */
  take(): Token {
    const token = this.read();
    const candidate = token.kind === 'identifier' && !(token.flags & painted);
    this.named = candidate ? this.macros.get(token.image) : undefined;
    if (this.named?.kind !== 'defined' || !this.named.active) return token;
    this.named = undefined;
    return withFlags(token, token.flags | painted);
  }

  /** Runs `reader` with `tokens` as the only input. It must read them to the end. */
  within<Result>(tokens: readonly Token[], place: Span, reader: () => Result): Result {
    if (++this.fences > limits.nesting) {
      this.diagnostics.fatal(place, messages.argumentsTooDeep(limits.nesting));
    }
    const end = (tokens.at(-1) ?? place).end;
    const fence = createToken('end', '', end, end, 0);
    this.frames.push({ tokens, next: 0, macro: undefined, fence });
    const result = reader();
    this.frames.pop();
    this.fences--;
    return result;
  }

  expandAll(tokens: readonly Token[], place: Span): readonly Token[] {
    const isMacro = (token: Token) => token.kind === 'identifier' && this.macros.has(token.image);
    if (!tokens.some(isMacro)) return tokens;
    return this.within(tokens, place, () => {
      const expanded: Token[] = [];
      for (let token = this.next(); token.kind !== 'end'; token = this.next()) expanded.push(token);
      return expanded;
    });
  }

  spend(place: Span, tokens: number, madeBytes: number): void {
    this.handledTokens += tokens;
    this.madeBytes += madeBytes;
    if (this.handledTokens > limits.expansionTokens) {
      this.diagnostics.fatal(place, messages.expansionTooLarge(limits.expansionTokens, 'tokens'));
    }
    if (this.madeBytes > limits.madeBytes) {
      this.diagnostics.fatal(place, messages.expansionTooLarge(limits.madeBytes, 'bytes'));
    }
  }

  private read(): Token {
    const { frames } = this;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.next < frame.tokens.length) return frame.tokens[frame.next++];
      if (frame.fence) return frame.fence;
      if (frame.macro) frame.macro.active = false;
      frames.pop();
    }
    return this.readFile();
  }

  private push(tokens: readonly Token[], macro?: DefinedMacro): void {
    this.frames.push({ tokens, next: 0, macro, fence: undefined });
  }

  /** Returns false for the name of a function-like macro that no bracket follows. */
  private expand(name: Token, macro: Macro): boolean {
    const called = macro.kind === 'defined' ? macro.parameters !== undefined : macro.takesOperand;
    if (called && !this.takeOpeningBracket()) return false;
    if (++this.expansions > limits.expansions) {
      this.diagnostics.fatal(name, messages.expansionTooLarge(limits.expansions, 'macro uses'));
    }
    const args: Token[][] = [];
    const place = { start: name.start, end: (called ? this.collect(name, macro, args) : name).end };
    if (macro.kind === 'computed') {
      const { kind, image } = macro.compute(name, args[0] ?? []);
      this.push([createToken(kind, image, name.start, name.end, 0)]);
    } else if (!called || this.checkCount(name, macro, args)) {
      const tokens = substitute(this, macro, args, place);
      if (tokens.length > 0 && tokens[0].flags & spacing) {
        tokens[0] = withFlags(tokens[0], tokens[0].flags & ~spacing);
      }
      macro.active = true;
      this.push(tokens, macro);
    }
    return true;
  }

  private takeOpeningBracket(): boolean {
    const token = this.read();
    if (isPunctuator(token, '(')) return true;
    if (token.kind !== 'end') this.push([token]);
    return false;
  }

  /** Fills `args` and returns the closing bracket. */
  private collect(name: Token, macro: Macro, args: Token[][]): Token {
    let most = 1;
    if (macro.kind === 'defined')
      most = macro.variadic ? (macro.parameters?.length ?? 0) : Infinity;
    let argument: Token[] = [];
    args.push(argument);
    for (let depth = 0; ; ) {
      const token = this.take();
      this.spend(name, 1, 0);
      if (token.kind === 'end') this.diagnostics.fatal(name, messages.unterminatedUse(name.image));
      if (token.kind === 'punctuator') {
        if (token.image === '(') depth++;
        else if (token.image === ')' && depth-- === 0) return token;
        else if (token.image === ',' && depth === 0 && args.length < most) {
          argument = [];
          args.push(argument);
          continue;
        }
      }
      const { flags } = token;
      argument.push(
        flags & startsLine ? withFlags(token, (flags ^ startsLine) | afterSpace) : token,
      );
    }
  }

  private checkCount(name: Token, macro: DefinedMacro, args: Token[][]): boolean {
    const required = (macro.parameters?.length ?? 0) - Number(macro.variadic);
    if (required === 0 && args.length === 1 && args[0].length === 0) args.pop();
    if (args.length === required || (macro.variadic && args.length > required)) return true;
    const message = messages.argumentCount(name.image, args.length, required, macro.variadic);
    this.diagnostics.report(name, message, {
      place: macro.name,
      message: messages.macroDefinedHere(name.image),
    });
    return false;
  }
}
