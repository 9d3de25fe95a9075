import { type Cell, type Fields, type Row } from '../../table/cell';
import { ATTRIBUTES_READABLE } from '../dialects/device-filter';
import type { Property, Reading } from '../dialects/types';
import { unknown, type Verdict } from '../verdict';

/** One object, as a rule sees it. */
export interface Subject {
  read(property: Property): Reading;
  /** Whether it is a direct member of a group. */
  memberOf(groupId: string): Verdict;
}

export const MEMBERSHIP_NOT_KNOWN = unknown('Group membership is not known for this object.');

export function readProperty(property: Property, fields: Fields): Reading {
  return property.read ? property.read(fields) : fields(property.fields[0]!);
}

/** Whether the property is the same on every object, since it is read from no field. */
export function isFixed(property: Property): boolean {
  return property.fields.length === 0 && property.read !== undefined;
}

/** An object from a snapshot, or anything else that has a snapshot's fields. */
export function exportedSubject(
  fields: Fields,
  memberOf: Subject['memberOf'] = () => MEMBERSHIP_NOT_KNOWN,
): Subject {
  return { read: (property) => readProperty(property, fields), memberOf };
}

/** An object that the admin types in, keyed by the language's own property names. It may fill the gaps of a `base`. */
export function typedSubject(values: Readonly<Row>, base?: Subject): Subject {
  const lowered = new Map<string, Cell>();
  for (const name of Object.keys(values)) lowered.set(name.toLowerCase(), values[name]);
  const typed = (name: string): Cell => lowered.get(name.toLowerCase());
  return {
    read(property) {
      if (isFixed(property)) return readProperty(property, typed);
      const cell = typed(property.name);
      if (cell !== undefined) return cell;
      const exported = base?.read(property);
      if (exported !== undefined || property !== ATTRIBUTES_READABLE) return exported;
      // The fields that the gate reads have the same names as the filter's properties.
      return readProperty(property, typed);
    },
    memberOf: base?.memberOf ?? (() => MEMBERSHIP_NOT_KNOWN),
  };
}

/** A device that the directory does not hold: every property is null, and there is nothing to hide. */
export const UNREGISTERED: Subject = {
  read: (property) => (property === ATTRIBUTES_READABLE ? 'true' : null),
  memberOf: () => MEMBERSHIP_NOT_KNOWN,
};
