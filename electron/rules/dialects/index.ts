import { DEVICE_FILTER } from './device-filter';
import { GROUP } from './group';
import { INTUNE } from './intune';
import type { Dialect, DialectId, Entity, Property, Target } from './types';

export const DIALECTS: Readonly<Record<DialectId, Dialect>> = {
  group: GROUP,
  intune: INTUNE,
  ca: DEVICE_FILTER,
};

export const TARGET_NOUNS: Readonly<Record<Target, string>> = {
  users: 'user',
  devices: 'device',
  managedDevices: 'managed device',
  apps: 'app',
};

export function entityNamed(dialect: Dialect, prefix: string): Entity | undefined {
  return dialect.entities.find((entity) => entity.prefix === prefix.toLowerCase());
}

/** Names are accepted in any case: Microsoft's own examples and real exports vary it. */
export function propertyAmong(properties: readonly Property[], name: string): Property | undefined {
  const wanted = name.toLowerCase();
  return properties.find(
    (property) => property.name.length === wanted.length && property.name.toLowerCase() === wanted,
  );
}

export function propertyOf(entity: Entity, name: string): Property | undefined {
  return propertyAmong(entity.properties, name) ?? entity.patterned?.(name);
}

export function splitPath(path: string): { prefix: string; name: string } {
  const dot = path.indexOf('.');
  return { prefix: path.slice(0, Math.max(dot, 0)), name: path.slice(dot + 1) };
}

/** Resolves a whole path such as `user.department`. */
export function lookUp(dialect: Dialect, path: string): { entity: Entity; property: Property } | undefined {
  const { prefix, name } = splitPath(path);
  const entity = entityNamed(dialect, prefix);
  const property = entity && propertyOf(entity, name);
  return property && { entity, property };
}
