import type { Cell, Fields } from '../../table/cell';
import type { AssumptionCode } from '../assumptions';
import type { Severity } from '../diagnostic';
import type { Operator } from '../operators';
import type { Verdict } from '../verdict';
import type { PlatformFamily } from './platforms';

export type DialectId = 'group' | 'intune' | 'ca';

/** The objects that a rule runs on. Apps are in no export. */
export type Target = 'users' | 'devices' | 'managedDevices' | 'apps';

/** A value that the export only suggests. `others` are what it would be under the other reading. */
export interface Assumed {
  value: string | null;
  others: readonly (string | null | undefined)[];
  assumption: AssumptionCode;
}

export type Reading = Cell | Assumed;

export function isAssumed(reading: Reading): reading is Assumed {
  return typeof reading === 'object' && reading !== null && 'assumption' in reading;
}

/** What the values of a text property look like, where there is no list of them. */
export type Format =
  | 'id'
  | 'servicePlanId'
  | 'mdmAppId'
  | 'country'
  | 'language'
  | 'address'
  | 'proxyAddress'
  | 'physicalId'
  | 'operatingSystem'
  | 'osVersion';

export interface Property {
  name: string;
  type: 'text' | 'boolean' | 'date' | 'version' | 'collection';
  help: string;
  /** The operators that apply to the property itself; -any and -all are not among them. */
  operators: readonly Operator[];
  /** Operators on which the evidence conflicts, each with the warning that says how. */
  disputedOperators?: Partial<Record<Operator, string>>;
  /** The snapshot fields that it is read from. */
  fields: readonly string[];
  /** Turns those fields into the language's own spelling. Without it, the first field is the value. */
  read?: (fields: Fields) => Reading;
  format?: Format;
  values?: readonly string[];
  /** Microsoft documents no value outside `values`. An export may still hold one, so no proof rests on this. */
  closed?: true;
  valuesByPlatform?: Partial<Record<PlatformFamily, readonly string[]>>;
  /** Older values, each with the current ones that it stands for. */
  legacyValues?: Readonly<Record<string, readonly string[]>>;
  platforms?: readonly PlatformFamily[];
  /** Platforms on which the evidence conflicts, each with the warning that says how. */
  disputedPlatforms?: Partial<Record<PlatformFamily, string>>;
  /** A warning that every use gets. */
  caution?: { code: string; message: string; replacement?: string };
  /** No object can be without a value, so proofs rest on this. */
  neverNull?: true;
  /** The directory requires a value, so a test for null needs no export. An export may still say null. */
  required?: true;
  /** For a collection: the properties of one item. */
  items?: readonly Property[];
  /** Conditional Access reads it only on some devices. */
  gated?: true;
  /** Why it may be unknown, where "export that field" is not the whole story. */
  whenMissing?: string;
}

/** The properties behind one prefix, such as `user.`. */
export interface Entity {
  prefix: string;
  target: Target;
  properties: readonly Property[];
  /** Resolves a name that follows a pattern, such as a custom extension. */
  patterned?: (name: string) => Property | undefined;
  /** Names that admins bring from Graph or from another language, with the one to use here. */
  renamed: Readonly<Record<string, string>>;
  /** What to do in place of a property that admins look for and that has no equal here. */
  advice?: readonly { names: RegExp; text: string }[];
}

/** Ways of writing a rule that the services treat differently. */
export type Form =
  | 'not'
  | 'quantifier'
  | 'singleQuotes'
  | 'typographicDash'
  | 'invisibleSpace'
  | 'symbolicOperator'
  | 'loneValueAsList'
  | 'emptyText'
  | 'emptyList'
  | 'bareNumber'
  | 'quotedBoolean'
  | 'null'
  | 'noSpaceAfterOperator'
  | 'noSpaceAroundConnective';

export interface Dialect {
  id: DialectId;
  /** As in "a dynamic group rule". */
  title: string;
  /** As in "Dynamic groups call this …". */
  plural: string;
  entities: readonly Entity[];
  /** Whether `" and '' are escapes. */
  escapes: boolean;
  trimsLiterals: boolean;
  /** The forms that draw a diagnostic. One not listed is accepted silently. */
  forms: Partial<Record<Form, Severity>>;
  /** What a negative operator gives on an empty value. */
  negativeOnNull: Verdict;
  /** What `-eq null` gives on an empty value. */
  nullOnNull: Verdict;
  /** The spelling of -and and -or that the portal writes. */
  connectivePrefix: '-' | '';
}
