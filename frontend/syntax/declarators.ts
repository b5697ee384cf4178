// The grammar of declarators (C23 6.7.7), type names (6.7.8) and attributes (6.7.13).

import type { Forms, Rule } from './chevrotain-adapter.ts';
import { keywordOf, nameOf, nestingCost } from './cursor.ts';
import { ExpressionGrammar } from './expressions.ts';
import { appended, none } from './lists.ts';
import type {
  Attribute,
  Declarator,
  Derivation,
  Keyword,
  Name,
  Parameter,
  Qualifier,
  Specifiers,
  TypeName,
} from './tree.ts';
import { Tokens as T } from './vocabulary.ts';

/** Whether a declarator has a name. */
export type Naming = 'named' | 'abstract' | 'either';

/** A declarator whose parts are still being read. */
type Growing = { -readonly [Key in keyof Declarator]: Declarator[Key] };

function emptyDeclarator(start: number): Growing {
  return { name: undefined, derivations: none, attributes: none, start, end: start };
}

interface Attributed {
  attributes: readonly Attribute[];
}

/** What may follow a `*` or a `[`. */
interface Qualifiers extends Attributed {
  qualifiers: readonly Keyword<Qualifier>[];
  isStatic: boolean;
}

/** A parameter list that is still being read. */
interface Parameters {
  parameters: readonly Parameter[];
  names: readonly Name[];
  variadic: boolean;
}

export abstract class DeclaratorGrammar extends ExpressionGrammar {
  /** One or more specifiers, after any attributes that have been read already. */
  protected abstract readonly specifiers: Rule<Specifiers, [leading?: readonly Attribute[]]>;

  protected readonly typeName = this.RULE('typeName', (): TypeName => {
    const { start } = this.token;
    const specifiers = this.parse(this.specifiers);
    const declarator = this.declarator('abstract');
    return { kind: 'typeName', specifiers, declarator, start, end: this.end };
  });

  protected declarator(naming: Naming): Declarator {
    const { position } = this;
    const result = emptyDeclarator(this.token.start);
    this.parse(this.declaratorParts, naming, result);
    if (this.position !== position) result.end = this.end;
    return result;
  }

  private readonly declaratorParts: Rule<void, [Naming, Growing]> = this.RULE(
    'declaratorParts',
    (naming: Naming, into = emptyDeclarator(0)) => {
      const depth = this.deepen(nestingCost.link * 2);
      into.attributes = this.attributesAfter(0, into.attributes);
      const pointers = this.sees(T.Star) ? this.parse(this.pointers, into) : none;
      if (naming !== 'abstract' && this.next === T.Identifier) {
        into.name = nameOf(this.take(T.Identifier));
      } else if (naming === 'named') this.parse(this.declaratorCore, naming, into);
      else this.optionalCore(naming, into);
      if (this.next.isPostfix || this.next.startsAttribute || this.next === T.ParameterParen) {
        this.parse(this.suffixes, into);
      }
      for (let index = pointers.length - 1; index >= 0; index--) {
        into.derivations = appended(into.derivations, pointers[index]);
      }
      this.depth = depth;
    },
  );

  private readonly pointers = this.RULE('pointers', (into: Growing) => {
    let pointers: readonly Derivation[] = none;
    this.MANY(() => {
      this.deepen(nestingCost.link);
      const { start } = this.take(T.Star);
      const { qualifiers, attributes = none } = this.parse(this.qualifiers);
      let alignments: readonly Attribute[] = none;
      for (const each of attributes) {
        if (each.name === 'aligned') alignments = appended(alignments, each);
        else into.attributes = appended(into.attributes, each);
      }
      const { end } = this;
      pointers = appended(pointers, { kind: 'pointer', qualifiers, alignments, start, end });
    });
    return pointers;
  });

  private optionalCore(naming: Naming, into: Growing): void {
    if (this.next === T.OpenParen) this.markParameterParen();
    if (naming === 'abstract' && this.next !== T.OpenParen) return;
    this.OPTION(() => this.parse(this.declaratorCore, naming, into));
  }

  private readonly suffixes = this.RULE('suffixes', (into: Growing = emptyDeclarator(0)) => {
    this.MANY(() => {
      this.deepen(nestingCost.link);
      const derivation = this.choose(this.suffixForms, into);
      if (derivation) into.derivations = appended(into.derivations, derivation);
    });
  });

  private readonly suffixForms: Forms<Derivation | undefined, Growing> = {
    DEF: [
      { ALT: (into) => this.parse(this.arraySuffix, into) },
      { ALT: () => this.parse(this.functionSuffix) },
      { ALT: (into) => void this.parse(this.attribute, into) },
    ],
  };

  /** Where the name may be absent, a bracket opens parameters unless a declarator follows it. */
  private markParameterParen(): void {
    let ahead = 2;
    while (this.at(T.Attribute, ahead)) ahead = this.afterBrackets(ahead + 1);
    const parameters = [T.CloseParen, T.Ellipsis, T.AttributeBracket].some((type) => {
      return this.at(type, ahead);
    });
    if (parameters || this.startsSpecifiers(ahead)) this.next = T.ParameterParen;
  }

  private afterBrackets(opening: number): number {
    let ahead = opening;
    for (let depth = 0; !this.at(T.End, ahead); ) {
      depth += Number(this.at(T.OpenParen, ahead)) - Number(this.at(T.CloseParen, ahead));
      ahead++;
      if (depth <= 0) break;
    }
    return ahead;
  }

  private readonly declaratorCore = this.RULE(
    'declaratorCore',
    (naming: Naming, into: Growing = emptyDeclarator(0)) => {
      const name = this.choose(this.cores);
      if (name) into.name = name;
      else this.nested(naming, into);
    },
  );

  /** A name, or nothing for the bracket before a declarator. */
  private readonly cores = {
    DEF: [
      { ALT: (): Name | undefined => nameOf(this.take(T.AnyName)) },
      { ALT: () => void this.take(T.OpenParen) },
    ],
    ERR_MSG: 'a name to declare',
  };

  private nested(naming: Naming, into: Growing): void {
    const depth = this.deepen(nestingCost.link * 2);
    this.parse(this.declaratorParts, naming, into);
    this.depth = depth;
    this.take(T.CloseParen);
  }

  private readonly qualifiers = this.RULE('qualifiers', (inArray?: boolean): Qualifiers => {
    const result = { qualifiers: none, attributes: none, isStatic: false };
    if (this.next === T.Identifier || this.next === T.CloseParen) return result;
    this.MANY({
      GATE: () => inArray === true || this.next !== T.Static,
      DEF: () => this.choose(this.qualifierForms, result),
    });
    return result;
  });

  private readonly qualifierForms: Forms<void, Qualifiers> = {
    DEF: [
      {
        ALT: (into) => {
          into.qualifiers = appended(into.qualifiers, keywordOf(this.take(T.Qualifier)));
        },
      },
      {
        ALT: (into) => {
          this.take(T.Static);
          into.isStatic = true;
        },
      },
      { ALT: (into) => this.parse(this.attribute, into) },
    ],
  };

  private readonly arraySuffix = this.RULE('arraySuffix', (into: Growing): Derivation => {
    const { start } = this.take(T.OpenBracket);
    const { qualifiers, attributes, isStatic } = this.parse(this.qualifiers, true);
    for (const each of attributes ?? none) into.attributes = appended(into.attributes, each);
    const star = this.OPTION({
      GATE: () => this.at(T.CloseBracket, 2),
      DEF: () => this.take(T.Star),
    });
    const length = this.OPTION1(() => this.assignment()) ?? (star && '*');
    const { end } = this.take(T.CloseBracket);
    return { kind: 'array', length, qualifiers, isStatic, start, end };
  });

  private readonly functionSuffix = this.RULE('functionSuffix', (): Derivation => {
    const { start } = this.take(T.AnyOpenParen);
    const { scopes } = this.session;
    const mark = scopes.enter();
    const depth = this.deepen(nestingCost.link);
    const list: Parameters = { parameters: none, names: none, variadic: false };
    this.MANY_SEP({ SEP: T.Comma, DEF: () => this.listItem(list) });
    this.depth = depth;
    scopes.leave(mark);
    const { parameters, variadic, names } = list;
    const { end } = this.take(T.CloseParen);
    return { kind: 'function', parameters, variadic, names, start, end };
  });

  /** A list has either parameters or names, and nothing follows an ellipsis. */
  private listItem(list: Parameters): void {
    this.markType();
    if (list.variadic) this.fail("')'");
    const takesNames = list.parameters.length === 0;
    const isName = this.next === T.Identifier;
    if (list.names.length > 0 && !isName) this.fail("a parameter's name");
    if (isName && !takesNames) this.fail(this.listItems.ERR_MSG);
    this.choose(this.listItems, list);
  }

  private readonly listItems: Forms<void, Parameters> = {
    DEF: [
      {
        ALT: (list) => {
          list.parameters = appended(list.parameters, this.parameter());
        },
      },
      {
        ALT: (list) => {
          list.names = appended(list.names, nameOf(this.take(T.Identifier)));
        },
      },
      {
        ALT: (list) => {
          this.take(T.Ellipsis);
          list.variadic = true;
        },
      },
    ],
    ERR_MSG: "a parameter's type",
  };

  private parameter(): Parameter {
    const specifiers = this.parse(this.specifiers);
    const declarator = this.declarator('either');
    this.declare(declarator.name, false);
    return { specifiers, declarator, start: specifiers.start, end: this.end };
  }

  protected declare(name: Name | undefined, isTypedef: boolean): void {
    if (name) this.session.scopes.declare(name.text, isTypedef);
  }

  /** `before`, and then any number of attribute specifiers. `index` tells apart a rule's uses. */
  protected attributesAfter(index: number, before: readonly Attribute[]): readonly Attribute[] {
    return this.next.startsAttribute ? this.moreAttributes(7 + index, before) : before;
  }

  private moreAttributes(index: number, before: readonly Attribute[]): readonly Attribute[] {
    const into = { attributes: before };
    this.many(index, () => this.parse(this.attribute, into));
    return into.attributes;
  }

  protected readonly attribute = this.RULE('attribute', (into: Attributed): void => {
    const gnu = () => {
      this.take(T.Attribute);
      this.take(T.OpenParen);
      this.take(T.OpenParen);
      this.parse(this.attributeList, into);
      this.take(T.CloseParen);
      this.take(T.CloseParen);
    };
    const standard = () => {
      this.take(T.AttributeBracket);
      this.take(T.OpenBracket);
      this.parse(this.attributeList, into);
      this.take(T.CloseBracket);
      this.take(T.CloseBracket);
    };
    this.OR([{ ALT: gnu }, { ALT: standard }]);
  });

  private readonly attributeList = this.RULE('attributeList', (into: Attributed): void => {
    const bare = (word: string) => word.replace(/^__(\w+)__$/, '$1');
    const one = () => {
      const { image, start } = this.take(T.Word);
      const second = this.OPTION(() => {
        this.take(T.Colon);
        this.take(T.Colon);
        return this.take(T.Word).image;
      });
      // 6.7.13.2: another vendor's arguments may be any balanced tokens.
      if (second && bare(image) !== 'gnu') this.ACTION(() => this.skipBracketed());
      const args = this.OPTION1(() => this.parse(this.argumentList)) ?? [];
      this.ACTION(() => {
        const [name, prefix] = second ? [bare(second), bare(image)] : [bare(image)];
        into.attributes = appended(into.attributes, { name, prefix, args, start, end: this.end });
      });
    };
    this.MANY(() => this.OR([{ ALT: one }, { ALT: () => void this.take(T.Comma) }]));
  });
}
