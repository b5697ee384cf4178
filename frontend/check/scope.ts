// Scopes, and the name spaces of ordinary identifiers and of tags (6.2.1, 6.2.3).

import type { Span } from '../../diagnostics/source.ts';
import type { Name } from '../syntax/tree.ts';
import type { CType, IntegerType, RecordType } from '../types/types.ts';
import type { Entity } from './tree.ts';

export type Binding = { readonly place: Span } & (
  | { readonly kind: 'entity'; readonly entity: Entity }
  | { readonly kind: 'typedef'; readonly type: CType }
  | { readonly kind: 'enumerator'; readonly value: bigint; type: IntegerType }
  /** A name that has been reported as undeclared. */
  | { readonly kind: 'invalid' }
);

export interface Tag {
  readonly keyword: 'struct' | 'union' | 'enum';
  readonly type: RecordType | IntegerType;
  place: Span;
  /** Its opening brace has been seen. */
  isDefined: boolean;
}

export interface Scope {
  kind: 'file' | 'prototype' | 'block';
  readonly parent: Scope | undefined;
  names: ReadonlyMap<string, Binding>;
  tags: ReadonlyMap<string, Tag>;
  /** Those that `__label__` declares. */
  labels: readonly Name[] | undefined;
}

/** Most scopes declare nothing, and share this. */
const empty: ReadonlyMap<string, never> = new Map<string, never>();

function writable<Item>(map: ReadonlyMap<string, Item>): Map<string, Item> {
  return map === empty ? new Map() : (map as Map<string, Item>);
}

export function newScope(kind: Scope['kind'], parent: Scope | undefined): Scope {
  return { kind, parent, names: empty, tags: empty, labels: undefined };
}

export function setName(scope: Scope, name: string, binding: Binding): void {
  scope.names = writable(scope.names).set(name, binding);
}

export function removeName(scope: Scope, name: string): void {
  writable(scope.names).delete(name);
}

export function setTag(scope: Scope, name: string, tag: Tag): void {
  scope.tags = writable(scope.tags).set(name, tag);
}

export function lookUp(from: Scope, name: string): Binding | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const binding = scope.names === empty ? undefined : scope.names.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function lookUpTag(from: Scope, name: string): Tag | undefined {
  return innermost(from, (scope) => scope.tags.get(name));
}

export function lookUpLocalLabel(from: Scope, name: string): Name | undefined {
  return innermost(from, (scope) => scope.labels?.find(({ text }) => text === name));
}

function innermost<Found>(from: Scope, find: (scope: Scope) => Found): Found | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const found = find(scope);
    if (found) return found;
  }
  return undefined;
}

/** The names that a misspelt one may have been meant for, the innermost first. */
export function* visibleNames(from: Scope, wanted: (binding: Binding) => boolean) {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    for (const [name, binding] of scope.names) if (wanted(binding)) yield name;
  }
}

/** The outermost scope of the function that `from` is in, or else the file's. */
export function functionScope(from: Scope): Scope {
  let scope = from;
  while (scope.parent?.parent) scope = scope.parent;
  return scope;
}
