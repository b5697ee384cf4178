/** These name types until the program declares them. */
export function isPredeclaredType(name: string): name is 'bool' | '__int128_t' | '__uint128_t' {
  return name === 'bool' || name === '__int128_t' || name === '__uint128_t';
}

/** Which ordinary identifiers are in scope, and whether each is a typedef name (C23 6.2.1). */
export class Scopes {
  private readonly visible = new Map<string, boolean>();
  /** Each declaration, with what its name meant before. */
  private readonly hidden: { name: string; meaning: boolean | undefined }[] = [];

  /** Returns a mark for `leave`. */
  enter(): number {
    return this.hidden.length;
  }

  leave(mark: number): void {
    while (this.hidden.length > mark) {
      const { name, meaning } = this.hidden[this.hidden.length - 1];
      if (meaning === undefined) this.visible.delete(name);
      else this.visible.set(name, meaning);
      this.hidden.pop();
    }
  }

  declare(name: string, isTypedef: boolean): void {
    this.hidden.push({ name, meaning: this.visible.get(name) });
    this.visible.set(name, isTypedef);
  }

  has(name: string): boolean {
    return this.visible.has(name);
  }

  namesType(name: string): boolean {
    return this.visible.get(name) ?? isPredeclaredType(name);
  }

  typedefNames(): string[] {
    return [...this.visible].filter(([, isTypedef]) => isTypedef).map(([name]) => name);
  }
}
