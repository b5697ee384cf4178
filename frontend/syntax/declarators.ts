// The grammar of declarators (C23 6.7.7), type names (6.7.8) and attributes (6.7.13).

import { keywordOf, nameOf, nestingCost } from './cursor.ts';
import { ExpressionGrammar, type Rule } from './expressions.ts';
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
interface Parts {
  name: Name | undefined;
  readonly derivations: Derivation[];
  readonly attributes: Attribute[];
}

export abstract class DeclaratorGrammar extends ExpressionGrammar {
  /** One or more specifiers, after any attributes that have been read already. */
  protected abstract readonly specifiers: Rule<Specifiers, [leading?: readonly Attribute[]]>;

  protected readonly typeName = this.RULE('typeName', (): TypeName => {
    const { start } = this;
    const specifiers = this.SUBRULE(this.specifiers);
    const declarator = this.SUBRULE(this.declarator, { ARGS: ['abstract'] });
    return { kind: 'typeName', specifiers, declarator, start, end: this.end };
  });

  protected readonly declarator = this.RULE('declarator', (naming: Naming): Declarator => {
    const { start } = this;
    const parts: Parts = { name: undefined, derivations: [], attributes: [] };
    this.SUBRULE(this.declaratorParts, { ARGS: [naming, parts] });
    const { name, derivations, attributes } = parts;
    return { name, derivations, attributes, start, end: this.start === start ? start : this.end };
  });

  private readonly declaratorParts: Rule<void, [Naming, Parts]> = this.RULE(
    'declaratorParts',
    (naming: Naming, parts: Parts) => {
      const depth = this.deepen(nestingCost.link * 2);
      const pointers: Derivation[] = [];
      this.attributesInto(0, parts?.attributes);
      this.MANY(() => {
        this.deepen(nestingCost.link);
        const { start } = this.take(T.Star);
        const attributes: Attribute[] = [];
        const { qualifiers } = this.SUBRULE(this.qualifiers, { ARGS: [attributes] });
        const alignments: Attribute[] = [];
        for (const each of attributes)
          (each.name === 'aligned' ? alignments : parts.attributes).push(each);
        pointers.push({ kind: 'pointer', qualifiers, alignments, start, end: this.end });
      });
      if (naming !== 'named') this.markParameterParen();
      const core = () => this.SUBRULE(this.declaratorCore, { ARGS: [naming, parts] });
      if (naming === 'named') core();
      else this.OPTION({ GATE: () => naming === 'either' || this.at(T.OpenParen), DEF: core });
      this.MANY1(() => {
        this.deepen(nestingCost.link);
        const derivation = this.OR([
          { ALT: () => this.SUBRULE(this.arraySuffix, { ARGS: [parts] }) },
          { ALT: () => this.SUBRULE(this.functionSuffix) },
          { ALT: () => void this.SUBRULE(this.attribute, { ARGS: [parts?.attributes] }) },
        ]);
        if (derivation) this.ACTION(() => parts.derivations.push(derivation));
      });
      this.ACTION(() => parts.derivations.push(...pointers.reverse()));
      this.session.depth = depth;
    },
  );

  /** Where the name may be absent, a bracket opens parameters unless a declarator follows it. */
  private markParameterParen(): void {
    if (!this.at(T.OpenParen)) return;
    let ahead = 2;
    while (this.at(T.Attribute, ahead)) ahead = this.afterBrackets(ahead + 1);
    const parameters = [T.CloseParen, T.Ellipsis, T.AttributeBracket].some((type) => {
      return this.at(type, ahead);
    });
    if (parameters || this.startsSpecifiers(ahead)) this.retype(T.ParameterParen);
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

  private readonly declaratorCore = this.RULE('declaratorCore', (naming: Naming, parts: Parts) => {
    const named = () => {
      const name = nameOf(this.take(T.AnyName));
      this.ACTION(() => {
        parts.name = name;
      });
    };
    const nested = () => {
      this.take(T.OpenParen);
      const depth = this.deepen(nestingCost.link * 2);
      this.SUBRULE(this.declaratorParts, { ARGS: [naming, parts] });
      this.session.depth = depth;
      this.take(T.CloseParen);
    };
    this.OR({ DEF: [{ ALT: named }, { ALT: nested }], ERR_MSG: 'a name to declare' });
  });

  private readonly qualifiers = this.RULE('qualifiers', (into: Attribute[], inArray?: boolean) => {
    const qualifiers: Keyword<Qualifier>[] = [];
    let isStatic = false;
    const takeStatic = () => {
      this.take(T.Static);
      isStatic = true;
    };
    this.MANY({
      GATE: () => inArray === true || !this.at(T.Static),
      DEF: () =>
        this.OR([
          { ALT: () => void qualifiers.push(keywordOf(this.take(T.Qualifier))) },
          { ALT: takeStatic },
          { ALT: () => this.SUBRULE(this.attribute, { ARGS: [into] }) },
        ]),
    });
    return { qualifiers, isStatic };
  });

  private readonly arraySuffix = this.RULE('arraySuffix', (parts: Parts): Derivation => {
    const { start } = this.take(T.OpenBracket);
    const { qualifiers, isStatic } = this.SUBRULE(this.qualifiers, {
      ARGS: [parts?.attributes, true],
    });
    const star = this.OPTION({
      GATE: () => this.at(T.CloseBracket, 2),
      DEF: () => this.take(T.Star),
    });
    const length = this.OPTION1(() => this.SUBRULE(this.assignment)) ?? (star && '*');
    return {
      kind: 'array',
      length,
      qualifiers,
      isStatic,
      start,
      end: this.take(T.CloseBracket).end,
    };
  });

  private readonly functionSuffix = this.RULE('functionSuffix', (): Derivation => {
    const { start } = this.take(T.AnyOpenParen);
    const { scopes } = this.session;
    const mark = scopes.enter();
    const depth = this.deepen(nestingCost.link);
    const parameters: Parameter[] = [];
    const names: Name[] = [];
    let variadic = false;
    const ellipsis = () => {
      this.take(T.Ellipsis);
      variadic = true;
    };
    const name = () => void names.push(nameOf(this.take(T.Identifier)));
    const parameter = () => void parameters.push(this.SUBRULE(this.parameter));
    const item = () => {
      this.markTypedefName();
      this.markUnknownType();
      this.OR({
        DEF: [
          { GATE: () => names.length === 0 && !variadic, ALT: parameter },
          { GATE: () => names.length === 0 && !variadic, ALT: ellipsis },
          { GATE: () => parameters.length === 0 && !variadic, ALT: name },
        ],
        ERR_MSG: variadic ? "')'" : names.length > 0 ? "a parameter's name" : "a parameter's type",
      });
    };
    this.MANY_SEP({ SEP: T.Comma, DEF: item });
    this.session.depth = depth;
    scopes.leave(mark);
    const { end } = this.take(T.CloseParen);
    return { kind: 'function', parameters, variadic, names, start, end };
  });

  private readonly parameter = this.RULE('parameter', (): Parameter => {
    const specifiers = this.SUBRULE(this.specifiers);
    const declarator = this.SUBRULE(this.declarator, { ARGS: ['either'] });
    this.declare(declarator.name, false);
    return { specifiers, declarator, start: specifiers.start, end: this.end };
  });

  protected declare(name: Name | undefined, isTypedef: boolean): void {
    if (name) this.session.scopes.declare(name.text, isTypedef);
  }

  /** Any number of attribute specifiers. `index` tells apart the uses in one rule. */
  protected attributesInto(index: number, attributes: Attribute[]): void {
    this.many(20 + index, () => this.subrule(20 + index, this.attribute, { ARGS: [attributes] }));
  }

  protected readonly attribute = this.RULE('attribute', (attributes: Attribute[]): void => {
    const gnu = () => {
      this.take(T.Attribute);
      this.take(T.OpenParen);
      this.take(T.OpenParen, 1);
      this.SUBRULE(this.attributeList, { ARGS: [attributes] });
      this.take(T.CloseParen);
      this.take(T.CloseParen, 1);
    };
    const standard = () => {
      this.take(T.AttributeBracket);
      this.take(T.OpenBracket);
      this.SUBRULE1(this.attributeList, { ARGS: [attributes] });
      this.take(T.CloseBracket);
      this.take(T.CloseBracket, 1);
    };
    this.OR([{ ALT: gnu }, { ALT: standard }]);
  });

  private readonly attributeList = this.RULE('attributeList', (attributes: Attribute[]): void => {
    const bare = (word: string) => word.replace(/^__(\w+)__$/, '$1');
    const one = () => {
      const { image, start } = this.take(T.Word);
      const second = this.OPTION(() => {
        this.take(T.Colon);
        this.take(T.Colon, 1);
        return this.take(T.Word, 1).image;
      });
      // 6.7.13.2: another vendor's arguments may be any balanced tokens.
      if (second && bare(image) !== 'gnu') this.ACTION(() => this.skipBracketed());
      const args = this.OPTION1(() => this.SUBRULE(this.argumentList)) ?? [];
      this.ACTION(() => {
        const [name, prefix] = second ? [bare(second), bare(image)] : [bare(image)];
        attributes.push({ name, prefix, args, start, end: this.end });
      });
    };
    this.MANY(() => this.OR([{ ALT: one }, { ALT: () => void this.take(T.Comma) }]));
  });
}
