// Works out, for TypeScript, the token types that rules given as objects can give.
import type { RuleOptions } from './rules.js';

type Pattern = string | RegExp;

type NameOf<Key> = Key extends string | number ? `${Key}` : never;

type OwnType<Name, Rule> = Rule extends { skip: true }
  ? never
  : Rule extends { type: infer Type extends string }
    ? Type
    : Name;

type KeywordTypes<Rule> = Rule extends { keywords: infer Keywords }
  ? Keywords extends readonly (infer Word)[]
    ? Word
    : NameOf<keyof Keywords>
  : never;

type IndentTypes<Rule> = Rule extends { indent: { in: infer In; out: infer Out } }
  ? In | Out
  : Rule extends { indent: infer Indent }
    ? true extends Indent
      ? 'indent' | 'dedent'
      : never
    : never;

type RuleTypes<Name, Rule> = Rule extends Pattern
  ? Name
  : Rule extends readonly (infer Alternative)[]
    ? RuleTypes<Name, Alternative>
    : Rule extends { include: unknown }
      ? never
      : OwnType<Name, Rule> | KeywordTypes<Rule> | IndentTypes<Rule>;

type StateTypes<Rules> = Rules extends readonly unknown[]
  ? RuleTypes<never, Rules>
  : { [Key in keyof Rules]: Key extends 'include' ? never : RuleTypes<NameOf<Key>, Rules[Key]> }[keyof Rules];

/** As in the engine, an object is a state if it has a key that is no option. */
type EntryTypes<Key, Entry> = Entry extends Pattern | readonly unknown[]
  ? RuleTypes<NameOf<Key>, Entry>
  : keyof Entry extends keyof RuleOptions | 'shouldThrow'
    ? RuleTypes<NameOf<Key>, Entry>
    : StateTypes<Entry>;

type AllTypes<Source, HasStart> = Source extends readonly unknown[]
  ? StateTypes<Source>
  : {
      [Key in keyof Source]: HasStart extends true ? StateTypes<Source[Key]> : EntryTypes<Key, Source[Key]>;
    }[keyof Source];

/** It is `string` for rules whose names TypeScript does not know. */
export type TokenTypeOf<Source, HasStart> = string extends keyof Source
  ? string
  : Extract<AllTypes<Source, HasStart>, string> | 'error';
