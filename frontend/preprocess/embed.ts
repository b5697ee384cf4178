// `#embed` and `__has_embed` (C23 6.10.4), which turn a file's bytes into a list of numbers.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import { evaluateInteger } from './condition.ts';
import { splitHeaderName } from './directives.ts';
import { comma } from './lexeme.ts';
import type { Preprocessor } from './preprocessor.ts';
import { afterSpace, createToken, isPunctuator, Token } from './token.ts';

const parameterNames = ['limit', 'prefix', 'suffix', 'if_empty'];

/** The values of `__has_embed`, which `__STDC_EMBED_FOUND__` and the like name. */
const embedResults = { NOT_FOUND: 0, FOUND: 1, EMPTY: 2 };

interface Parameter {
  readonly at: Token;
  /** Absent where there are no brackets. */
  readonly clause: readonly Token[] | undefined;
}

const nameOf = ({ image }: Token) => image.replace(/^__(.+)__$/, '$1');

/** The index of the bracket that closes the one at `from`, or -1. */
function closerOf(tokens: readonly Token[], from: number): number {
  for (let at = from, depth = 0; at < tokens.length; at++) {
    if (isPunctuator(tokens[at], '(')) depth++;
    else if (isPunctuator(tokens[at], ')') && --depth === 0) return at;
  }
  return -1;
}

/** By name, with any vendor's prefix. Reports malformed ones. */
function readParameters(preprocessor: Preprocessor, operator: Token, written: readonly Token[]) {
  const { diagnostics, expander } = preprocessor;
  const parameters = new Map<string, Parameter>();
  let tokens = written;
  for (let next = 0; next < tokens.length; ) {
    const isMacro = tokens[next].lexeme.macro !== undefined;
    if (tokens === written && isMacro && !parameterNames.includes(nameOf(tokens[next]))) {
      [tokens, next] = [expander.expandAll(tokens.slice(next), operator), 0];
      continue;
    }
    const at = tokens[next++];
    let name = nameOf(at);
    while (next < tokens.length && (tokens[next].image[0] === ':' || name.endsWith(':')))
      name += tokens[next++].image;
    const end = isPunctuator(tokens[next], '(') ? closerOf(tokens, next) : undefined;
    const lacksClause = end === undefined && parameterNames.includes(name);
    if (at.kind !== 'identifier' || end === -1 || lacksClause || parameters.has(name)) {
      diagnostics.report(at, messages.malformedEmbedParameter(name, parameters.has(name)));
      return undefined;
    }
    parameters.set(name, { at, clause: end ? tokens.slice(next + 1, end) : undefined });
    if (end) next = end + 1;
  }
  return parameters;
}

function readResource(preprocessor: Preprocessor, operator: Token, line: readonly Token[]) {
  const { diagnostics, expander, headers, options, current } = preprocessor;
  const [wanted, rest] = splitHeaderName(preprocessor, operator, line) ?? [];
  const parameters = rest && readParameters(preprocessor, operator, rest);
  if (!wanted || !parameters) return undefined;
  const { at = operator, clause } = parameters.get('limit') ?? {};
  const limit = clause && evaluateInteger(at, clause, expander, options);
  if (limit !== undefined && limit < 0n) diagnostics.report(at, messages.negativeEmbedLimit());
  const file = headers.find(wanted, current.header, false);
  const bytes = file && options.files.read(file.path)?.subarray(0, Number(limit ?? Infinity));
  const unknown = [...parameters].find(([name]) => !parameterNames.includes(name));
  return { wanted, file, bytes, parameters, unknown };
}

export function hasEmbed(preprocessor: Preprocessor, operator: Token, operand: readonly Token[]) {
  const { bytes, unknown } = readResource(preprocessor, operator, operand) ?? {};
  if (!bytes || unknown) return embedResults.NOT_FOUND;
  return bytes.length > 0 ? embedResults.FOUND : embedResults.EMPTY;
}

export function embed(preprocessor: Preprocessor, directive: Token, line: readonly Token[]): void {
  const resource = readResource(preprocessor, directive, line);
  if (!resource) return;
  const { wanted, file, bytes, parameters, unknown } = resource;
  const { diagnostics } = preprocessor;
  const clause = (name: string) => parameters.get(name)?.clause ?? [];
  if (unknown) {
    diagnostics.report(unknown[1].at, messages.unknownEmbedParameter(unknown[0], parameterNames));
  } else if (!file || !bytes) diagnostics.report(line[0], messages.resourceNotFound(wanted.name));
  else {
    preprocessor.dependOn(file);
    preprocessor.embedded =
      bytes.length > 0
        ? listOf(bytes, directive, clause('prefix'), clause('suffix'))
        : clause('if_empty').values();
  }
}

function* listOf(
  bytes: Uint8Array,
  place: Token,
  prefix: readonly Token[],
  suffix: readonly Token[],
): Generator<Token> {
  yield* prefix;
  for (const [index, byte] of bytes.entries()) {
    if (index > 0) yield new Token(comma, place.start, place.end, 0);
    yield createToken('number', `${byte}`, place, index === 0 ? afterSpace : 0);
  }
  yield* suffix;
}
