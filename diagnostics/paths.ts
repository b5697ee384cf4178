// File names as text, for code that has no file system.

/** Removes `.`, `..` and repeated separators, so that two spellings of a path compare equal. */
export function normalizePath(path: string): string {
  const root = /^[/\\]/.test(path) ? '/' : '';
  const kept: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '' || part === '.') continue;
    if (part !== '..') kept.push(part);
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (!root) kept.push(part);
  }
  return root + kept.join('/');
}

/** Leaves `..` in place, since the folder before it may be a link. */
export function joinPath(folder: string, name: string): string {
  return `${folder || '.'}/${name}`.replace(/\/(\.?\/)+/g, '/').replace(/^\.\//, '');
}

export function baseName(path: string): string {
  return path.replace(/.*[/\\]/s, '');
}
