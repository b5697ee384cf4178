import type { Dependency } from '../frontend/index.ts';
import type { DependencyOptions } from './options.ts';

const escaped = (path: string): string => path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');

/** The rule by which `make` knows to rebuild `target` when `source` or a header changes. */
export function makeRule(
  target: string,
  source: string,
  dependencies: readonly Dependency[],
  { targets, withSystem, phony }: DependencyOptions,
): string {
  const wanted = dependencies.filter(
    ({ path, isSystem }) => path !== source && (withSystem || !isSystem),
  );
  const headers = [...new Set(wanted.map(({ path }) => escaped(path)))];
  const names = targets.length > 0 ? targets.join(' ') : escaped(target);
  const rule = `${names}: ${[escaped(source), ...headers].join(' \\\n ')}\n`;
  return rule + (phony ? headers.map((header) => `\n${header}:\n`).join('') : '');
}
