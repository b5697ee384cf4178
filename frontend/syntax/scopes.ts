/** These name types until the program declares them. */
export function isPredeclaredType(name: string): name is 'bool' | '__int128_t' | '__uint128_t' {
  return name === 'bool' || name === '__int128_t' || name === '__uint128_t';
}

/** Which ordinary identifiers are in scope, and whether each is a typedef name (C23 6.2.1). */
export class Scopes {
  private readonly visible = new Map<string, boolean | undefined>();
  /** Each declared name, and what it meant before. */
  private readonly declared: string[] = [];
  private readonly hidden: (boolean | undefined)[] = [];

  /** Returns a mark for `leave`. */
  enter(): number {
    return this.hidden.length;
  }

  leave(mark: number): void {
    const { declared, hidden, visible } = this;
    while (declared.length > mark) {
      visible.set(declared[declared.length - 1], hidden.pop());
      declared.pop();
    }
  }

  declare(name: string, isTypedef: boolean): void {
    this.declared.push(name);
    this.hidden.push(this.visible.get(name));
    this.visible.set(name, isTypedef);
  }

  has(name: string): boolean {
    return this.visible.get(name) !== undefined;
  }

  namesType(name: string): boolean {
    return this.visible.get(name) ?? isPredeclaredType(name);
  }

  typedefNames(): string[] {
    return [...this.visible].filter(([, isTypedef]) => isTypedef).map(([name]) => name);
  }
}
