// Finds and remembers the files of one translation unit.

import { decodeSource } from '../../diagnostics/encoding.ts';
import { normalizePath } from '../../diagnostics/paths.ts';
import type { FrontendOptions } from '../options.ts';
import type { Lexeme } from './lexeme.ts';

/** A file that the translation read, for `-MD`. */
export interface Dependency {
  readonly path: string;
  readonly isSystem: boolean;
}

/** What is known of a file, whichever path reaches it. */
export interface Contents {
  readonly text: string;
  /** It holds `#pragma once`. */
  once: boolean;
  /** The macro whose `#ifndef` encloses all of it. While that is defined, it need not be read. */
  guard: Lexeme | undefined;
}

export interface Header extends Dependency {
  readonly contents: Contents;
  /** Where `#include_next` goes on in the search path. */
  readonly nextFolder: number;
}

export interface HeaderName {
  readonly name: string;
  readonly angled: boolean;
}

const withSlash = (folder: string) =>
  folder.endsWith('/') ? folder.replace(/\/+$/, '/') : `${folder}/`;

const folderOf = (path: string) =>
  path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

export class Headers {
  private readonly options: FrontendOptions;
  private readonly folders: readonly Dependency[];
  private readonly byPath = new Map<string, Contents | undefined>();
  private readonly byIdentity = new Map<string, Contents>();

  constructor(options: FrontendOptions) {
    this.options = options;
    const { quoteFolders, includeFolders, systemFolders } = options;
    this.folders = [
      ...[...quoteFolders, ...new Set(includeFolders)].map((path) => ({
        path: withSlash(path),
        isSystem: false,
      })),
      ...systemFolders.map((path) => ({ path: withSlash(path), isSystem: true })),
    ];
  }

  /** Text that did not come from a search. */
  given(path: string, text: string): Header {
    const contents = { text, once: false, guard: undefined };
    return { path, isSystem: false, contents, nextFolder: 0 };
  }

  /** The main file, which a search may reach too. */
  main(path: string, text: string): Header {
    const header = this.given(path, text);
    this.byIdentity.set(this.identify(path), header.contents);
    return header;
  }

  find({ name, angled }: HeaderName, includer: Header, next: boolean): Header | undefined {
    const absolute = /^(?:[A-Za-z]:)?[/\\]/.test(name);
    if (absolute) return this.open(name, false, 0);
    if (!angled && !next) {
      const folder = folderOf(includer.path);
      const beside = this.open(folder + name, includer.isSystem, 0);
      if (beside) return beside;
    }
    const first = Math.max(next ? includer.nextFolder : 0, angled ? this.quoteCount() : 0);
    for (let index = first; index < this.folders.length; index++) {
      const { path, isSystem } = this.folders[index];
      const found = this.open(path + name, isSystem, index + 1);
      if (found) return found;
    }
    return undefined;
  }

  private quoteCount(): number {
    return this.options.quoteFolders.length;
  }

  private open(path: string, isSystem: boolean, nextFolder: number): Header | undefined {
    if (!this.byPath.has(path)) this.byPath.set(path, this.read(path));
    const contents = this.byPath.get(path);
    return contents && { path, isSystem, contents, nextFolder };
  }

  private read(path: string): Contents | undefined {
    const bytes = this.options.files.read(path);
    if (!bytes) return undefined;
    const identity = this.identify(path);
    const known = this.byIdentity.get(identity);
    const contents = known ?? { text: decodeSource(bytes), once: false, guard: undefined };
    this.byIdentity.set(identity, contents);
    return contents;
  }

  private identify(path: string): string {
    return this.options.files.identify?.(path) ?? normalizePath(path);
  }
}
