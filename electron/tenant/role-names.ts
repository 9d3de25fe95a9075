/** Microsoft has renamed some built-in roles, and Graph and PowerShell long kept other names than the admin center. */
import otherNames from '../../resources/catalogues/other-names.json';
import { fold } from '../table/cell';
import { BUILT_IN_ROLES } from './catalogue';

const OTHER_NAMES: ReadonlyMap<string, string[]> = new Map(Object.entries(otherNames.roles));

/** Today's name first. Empty for a role that is not built in. */
export function namesOfBuiltInRole(templateId: string): string[] {
  const id = fold(templateId);
  const name = BUILT_IN_ROLES.get(id);
  return name === undefined ? [] : [name, ...(OTHER_NAMES.get(id) ?? [])];
}

const IDS_BY_NAME: ReadonlyMap<string, string> = new Map(
  [...BUILT_IN_ROLES.keys()].flatMap((id) => namesOfBuiltInRole(id).map((name) => [fold(name), id] as const)),
);

/** The template id of the built-in role that has or had this name. */
export function builtInRoleNamed(name: string): string | undefined {
  return IDS_BY_NAME.get(fold(name));
}
