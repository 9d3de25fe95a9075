import type { Diagnostic } from '../../rules/diagnostic';
import type { Phrase, Ref } from '../../tenant/directory';
import type { Kind } from '../../tenant/snapshot';
import type { RuleSource } from '../../rules/source';
import type { Scope } from '../browse/scopes';

export interface Section {
  title: string;
  items: { label?: string; text: Phrase }[];
  /** Shown where there are no items. Without it, the section is left out then. */
  empty?: string;
}

export interface RelatedTable {
  title: string;
  kind: Kind;
  scope: Scope;
  count: number;
  note?: string;
}

/** What is particular to one kind of object. */
export interface PageParts {
  summary?: Phrase;
  rule?: RuleSource & { mode?: string; diagnostics: Diagnostic[] };
  sections: Section[];
  tables?: RelatedTable[];
}

export interface Page extends PageParts {
  ref: Ref;
  source: string;
  attributes: { name: string; values: string[] }[];
  /** Fields that others of its kind have, and it lacks. */
  missing: string[];
}

export function section(title: string, texts: readonly Phrase[], empty?: string): Section {
  return { title, items: texts.map((text) => ({ text })), empty };
}
