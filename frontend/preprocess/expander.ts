// Macro expansion, as a stack of token lists read before the file. A macro is active while its
// replacement is on the stack, and its name is painted if read in that time. An argument or a
// directive is expanded on the same stack, behind a fence that reads as the end of input.
//
// Most tokens need no attention. A reader that is given the array `passed` may add a run of them
// to it, before the token that it returns.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Span } from '../../diagnostics/source.ts';
import { limits } from '../limits.ts';
import { closeParen, comma, endOfInput, type Identifiers, openParen } from './lexeme.ts';
import { type ComputedMacro, type DefinedMacro, macroOf } from './macro.ts';
import { type Substituter, substitute } from './substitute.ts';
import {
  afterSpace,
  createToken,
  painted,
  spacing,
  startsLine,
  Token,
  withFlags,
} from './token.ts';

interface Frame {
  readonly tokens: readonly Token[];
  next: number;
  readonly macro: DefinedMacro | undefined;
  /** For an argument or a directive, the `end` token that is read after its tokens. */
  readonly fence: Token | undefined;
  readonly outer: Frame | undefined;
}

export interface FileReader {
  readFile(passed: Token[] | undefined): Token;
}

/** Few enough that a token is dead before the collector has to move it. */
export const batchSize = 512;

const noArguments: Token[][] = [];

export class Expander implements Substituter {
  readonly diagnostics: Diagnostics;
  readonly identifiers: Identifiers;
  readonly assembly: boolean;
  private readonly files: FileReader;
  private top: Frame | undefined;
  private fences = 0;
  private expansions = 0;
  private handledTokens = 0;
  private madeBytes = 0;

  constructor(
    diagnostics: Diagnostics,
    identifiers: Identifiers,
    assembly: boolean,
    files: FileReader,
  ) {
    this.diagnostics = diagnostics;
    this.identifiers = identifiers;
    this.assembly = assembly;
    this.files = files;
  }

  /** The next fully expanded token. It inherits the spacing of the macro names that it replaces. */
  next(passed?: Token[]): Token {
    // A table may be nothing but macros and tokens that are passed on, so the batch must end here.
    const full = (passed?.length ?? 0) + batchSize;
    for (let inherited = 0; ; ) {
      const mayPass = inherited === 0 && passed !== undefined && passed.length < full;
      let token = this.read(mayPass ? passed : undefined);
      if (inherited !== 0) token = withFlags(token, token.flags | inherited);
      let macro = token.flags & painted ? undefined : token.lexeme.macro;
      if (macro?.kind === 'unread') macro = macroOf(token.lexeme, this.diagnostics);
      if (macro === undefined) return token;
      if (macro.kind === 'defined' && macro.active) return withFlags(token, token.flags | painted);
      const isCalled =
        macro.kind === 'defined' ? macro.parameters !== undefined : macro.takesOperand;
      if (isCalled && !this.takeOpeningBracket()) return token;
      inherited = this.expand(token, macro, isCalled) ? 0 : token.flags & spacing;
    }
  }

  /** The next token, unexpanded. */
  take(): Token {
    return paintedIfActive(this.read(undefined));
  }

  /** Makes `tokens` the only input. They must be read to the end, before `removeFence`. */
  fenceIn(tokens: readonly Token[], place: Span): void {
    if (++this.fences > limits.nesting) {
      this.diagnostics.fatal(place, messages.argumentsTooDeep(limits.nesting));
    }
    const end = tokens.length > 0 ? tokens[tokens.length - 1].end : place.end;
    this.push(tokens, undefined, new Token(endOfInput, end, end, 0));
  }

  removeFence(): void {
    this.top = this.top?.outer;
    this.fences--;
  }

  expandAll(tokens: readonly Token[], place: Span): readonly Token[] {
    let plain = 0;
    while (plain < tokens.length && tokens[plain].lexeme.macro === undefined) plain++;
    if (plain === tokens.length) return tokens;
    this.fenceIn(tokens, place);
    const expanded: Token[] = [];
    for (let token = this.next(expanded); token.lexeme !== endOfInput; ) {
      expanded.push(token);
      token = this.next(expanded);
    }
    this.removeFence();
    return expanded;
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

  private read(passed: Token[] | undefined): Token {
    for (let frame = this.top; frame !== undefined; frame = this.top) {
      const { tokens } = frame;
      for (let at = frame.next; at < tokens.length; at++) {
        const token = tokens[at];
        if (passed === undefined || token.lexeme.macro !== undefined || !token.lexeme.isOrdinary) {
          frame.next = at + 1;
          return token;
        }
        passed.push(token);
      }
      frame.next = tokens.length;
      if (frame.fence !== undefined) return frame.fence;
      if (frame.macro !== undefined) frame.macro.active = false;
      this.top = frame.outer;
    }
    return this.files.readFile(passed);
  }

  private push(tokens: readonly Token[], macro?: DefinedMacro, fence?: Token): void {
    this.top = { tokens, next: 0, macro, fence, outer: this.top };
  }

  /** Returns whether any token takes the name's place. */
  private expand(name: Token, macro: DefinedMacro | ComputedMacro, isCalled: boolean): boolean {
    if (++this.expansions > limits.expansions) {
      this.diagnostics.fatal(name, messages.expansionTooLarge(limits.expansions, 'macro uses'));
    }
    const args: Token[][] = isCalled ? [] : noArguments;
    const { end } = isCalled ? this.collect(name, macro, args) : name;
    if (macro.kind === 'computed') {
      const { kind, image } = macro.compute(name, args.at(0) ?? []);
      this.push([createToken(kind, image, name, name.flags & spacing)]);
      return true;
    }
    if (isCalled && !this.checkCount(name, macro, args)) return false;
    const tokens = substitute(this, macro, args, { start: name.start, end });
    if (tokens.length === 0) return false;
    tokens[0] = withFlags(tokens[0], (tokens[0].flags & ~spacing) | (name.flags & spacing));
    macro.active = true;
    this.push(tokens, macro);
    return true;
  }

  private takeOpeningBracket(): boolean {
    const token = this.read(undefined);
    if (token.lexeme === openParen) return true;
    if (token.lexeme !== endOfInput) this.push([token]);
    return false;
  }

  /** Fills `args` and returns the closing bracket. */
  private collect(name: Token, macro: DefinedMacro | ComputedMacro, args: Token[][]): Token {
    let most = 1;
    if (macro.kind === 'defined')
      most = macro.variadic ? (macro.parameters?.length ?? 0) : limits.tokens;
    let argument: Token[] = [];
    args.push(argument);
    for (let depth = 0; ; ) {
      const { top } = this;
      const isAtHand = top !== undefined && top.next < top.tokens.length;
      const token = isAtHand ? top.tokens[top.next++] : this.read(undefined);
      const { lexeme } = token;
      if (++this.handledTokens > limits.expansionTokens) this.spend(name, 0, 0);
      if (lexeme === openParen) depth++;
      else if (lexeme === closeParen && depth-- === 0) return token;
      else if (lexeme === comma && depth === 0 && args.length < most) {
        argument = [];
        args.push(argument);
        continue;
      } else if (lexeme === endOfInput) {
        this.diagnostics.fatal(name, messages.unterminatedUse(name.image));
      }
      const isChanged = lexeme.macro !== undefined || token.flags & startsLine;
      argument.push(isChanged ? asArgument(token) : token);
    }
  }

  private checkCount(name: Token, macro: DefinedMacro, args: Token[][]): boolean {
    const required = (macro.parameters?.length ?? 0) - (macro.variadic ? 1 : 0);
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

function paintedIfActive(token: Token): Token {
  const { macro } = token.lexeme;
  return macro?.kind === 'defined' && macro.active
    ? withFlags(token, token.flags | painted)
    : token;
}

function asArgument(token: Token): Token {
  const { flags } = token;
  return paintedIfActive(
    flags & startsLine ? withFlags(token, (flags ^ startsLine) | afterSpace) : token,
  );
}
