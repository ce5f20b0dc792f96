// Says what each kind of token is to an editor, and which language it belongs to.

import type { Kind } from '../../../bridge/description.js';
import type { Program } from '../../../bridge/program.js';
import { type Dialect, dialectOf } from './dialect.js';
import { type Category, identity, type Literal, literalNamed, standardCategory } from './literals.js';

export interface Role {
  readonly dialect: Dialect;
  /** `skipped` text gives no token: it is blank, or else most likely a comment. */
  readonly category: Category | 'skipped';
  /** The token's type in lower case, or `''` if that is not one of the standard types. */
  readonly type: string;
  /** The type as the grammar spells it. */
  readonly givenType: string;
  /** Its text says which language is embedded next, as a fence does. */
  readonly namesLanguage: boolean;
}

/** What a user's colours for a type of their own say about it. */
export type Hint = (type: string) => Literal | undefined;

export const isLiteral = ({ category }: Role): boolean => category === 'string' || category === 'comment';

export class Roles {
  readonly host: Dialect;
  private readonly known: Role[] = [];

  constructor(
    readonly program: Program,
    private readonly hint: Hint,
  ) {
    this.host = dialectOf(program);
  }

  /** Takes an index in the program's kinds. */
  at(index: number): Role {
    this.known[index] ??= this.of(this.program.kinds[index]!, this.dialectAt(index));
    return this.known[index];
  }

  of(kind: Kind, dialect: Dialect): Role {
    const standard = standardCategory(kind.type);
    const named = standard ?? this.hint(kind.type) ?? literalNamed(`${kind.type} ${kind.scope ?? ''}`);
    const category =
      dialect.literals.sampled.get(identity(kind)) ?? named ?? (kind.type ? 'code' : 'skipped');
    const type = standard ? kind.type.toLowerCase() : '';
    return { dialect, category, type, givenType: kind.type, namesLanguage: !!kind.properties.language };
  }

  private dialectAt(index: number): Dialect {
    let owner = this.program;
    for (const [language, first] of this.program.firstKinds) if (first <= index) owner = language;
    return dialectOf(owner);
  }
}
