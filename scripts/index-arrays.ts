// Rewrites `for … of` and `const [a, b] =` in a bundle, so that they read arrays by index.
//
// V8 drops the iterator only from code that it has optimised. Most of a compilation is over before
// then, and would make an object for each element. Other iterables are still iterated.

import { type ArrayPattern, type ForOfStatement, parse, type VariableDeclarator } from 'acorn';
import { ancestor } from 'acorn-walk';
import MagicString from 'magic-string';

const helpers = `const $isArray = Array.isArray;
function $first(source, count) {
  if ($isArray(source)) return source;
  const values = [];
  for (const value of source) if (values.push(value) === count) break;
  return values;
}
`;

/** Within the loop, `$source` is an array, or an iterator if `$index` is negative. */
const loopHead = `), $value,
  $index = $isArray($source) ? 0 : ($source = $source[Symbol.iterator](), -1);;) {
  if ($index < 0) {
    $value = $source.next();
    if ($value.done) break;
    $value = $value.value;
  } else if ($index < $source.length) $value = $source[$index++];
  else break;`;

/** `[a, , b]` as `{0: a, 2: b}`, if the pattern has only names. */
function byIndex({ elements }: ArrayPattern): string | undefined {
  if (elements.length === 0 || elements.some((each) => each && each.type !== 'Identifier')) {
    return undefined;
  }
  const members = elements.flatMap((each, index) =>
    each?.type === 'Identifier' ? `${index}: ${each.name}` : [],
  );
  return `{${members.join(', ')}}`;
}

function rewriteDeclarator({ id, init }: VariableDeclarator, text: MagicString): void {
  if (!init || id.type !== 'ArrayPattern') return;
  const pattern = byIndex(id);
  if (!pattern) return;
  text.update(id.start, id.end, pattern);
  text.prependRight(init.start, '$first((').appendLeft(init.end, `), ${id.elements.length})`);
}

function rewriteLoop(loop: ForOfStatement, text: MagicString): void {
  const { left, right, body } = loop;
  if (loop.await || left.type !== 'VariableDeclaration') return;
  const [{ id }] = left.declarations;
  const pattern = id.type === 'ArrayPattern' && byIndex(id);
  const declaration = pattern
    ? `${left.kind} ${pattern} = $first($value, ${id.elements.length});`
    : `${text.slice(left.start, left.end)} = $value;`;
  text.update(loop.start, right.start, 'for (let $source = (');
  text.update(right.end, body.start, loopHead + declaration).appendLeft(body.end, '}');
}

export function indexArrays(script: string): string {
  const text = new MagicString(script);
  ancestor(parse(script, { ecmaVersion: 'latest', locations: true }), {
    VariableDeclarator: (node) => rewriteDeclarator(node, text),
    ForOfStatement: (node) => rewriteLoop(node, text),
    // A rewritten loop that ends early does not close its iterator.
    YieldExpression({ loc }, _, ancestors) {
      const ownFunction = ancestors.findLastIndex(({ type }) => type.includes('Function'));
      if (ancestors.slice(ownFunction).some((node) => 'finalizer' in node && node.finalizer)) {
        const line = script.split('\n')[(loc?.start.line ?? 1) - 1].trim();
        throw new Error(`a generator cannot rely on 'finally', as at: ${line}`);
      }
    },
  });
  return helpers + text.toString();
}
