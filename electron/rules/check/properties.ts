import { listed } from '../../words';
import { replaceWith } from '../diagnostic';
import { DIALECTS, entityNamed, lookUp, propertyAmong, propertyOf, splitPath } from '../dialects';
import type { Entity, Property } from '../dialects/types';
import type { Word } from '../syntax/tree';
import { nearest } from './nearest';
import type { Scope } from './scope';

/** Finds the property that a path such as `user.city` names, and reports what is wrong with it. */
export function resolveProperty(scope: Scope, path: Word): Property | undefined {
  const { prefix, name } = splitPath(path.text);
  const entity = entityNamed(scope.dialect, prefix);
  if (!entity) return reportPrefix(scope, path, prefix, name);

  scope.entity ??= entity;
  if (scope.entity !== entity) {
    scope.mixed = true;
    const message = `One rule cannot test both ${scope.entity.prefix} and ${entity.prefix} properties. Split it in two.`;
    scope.report('error', 'mixed-objects', path, message);
  }

  const property = propertyOf(entity, name);
  if (!property) return reportUnknown(scope, path, entity, name);
  if (property.caution) {
    const { code, message, replacement } = property.caution;
    const fixes = replacement ? [replaceWith(path, `${entity.prefix}.${replacement}`)] : [];
    scope.report('warning', code, path, message, ...fixes);
  }
  checkPlatform(scope, path, entity, property);
  return property;
}

export function resolveItemProperty(scope: Scope, path: Word, collection: Property): Property | undefined {
  const items = collection.items ?? [];
  const property = propertyAmong(items, path.text);
  if (property) return property;
  const names = items.map((item) => item.name);
  const meant = names.length === 1 ? names[0] : nearest(path.text, names);
  const message = `An item of ${collection.name} is tested with ${listed(names, 'or')}.`;
  scope.report('error', 'unknown-property', path, message, ...(meant ? [replaceWith(path, meant)] : []));
  return undefined;
}

function meantName(entity: Entity, name: string): string | undefined {
  const renamed = Object.entries(entity.renamed).find(
    ([foreign]) => foreign.toLowerCase() === name.toLowerCase(),
  );
  return propertyOf(entity, name)?.name ?? renamed?.[1];
}

function reportPrefix(scope: Scope, path: Word, prefix: string, name: string): undefined {
  const { entities, plural } = scope.dialect;
  const fixes = entities.flatMap((entity) => {
    const meant = meantName(entity, name);
    return meant ? [replaceWith(path, `${entity.prefix}.${meant}`)] : [];
  });
  const message = `In ${plural.replace(/^D/, 'd')}, a property starts with ${listed(
    entities.map((entity) => `"${entity.prefix}."`),
    'or',
  )}`;
  scope.report('error', prefix ? 'unknown-prefix' : 'missing-prefix', path, message, ...fixes);
  return undefined;
}

function reportUnknown(scope: Scope, path: Word, entity: Entity, name: string): undefined {
  const { plural } = scope.dialect;
  const renamed = meantName(entity, name);
  const home = Object.values(DIALECTS).find((dialect) => lookUp(dialect, path.text));
  const sibling = scope.dialect.entities.find((other) => propertyOf(other, name));
  const meant =
    renamed ??
    (home || sibling
      ? undefined
      : nearest(
          name,
          entity.properties.map((known) => known.name),
        ));

  let message = `${plural} have no property ${path.text}.`;
  if (renamed) message = `${plural} call this ${entity.prefix}.${renamed}.`;
  else if (meant) message += ` Did you mean ${entity.prefix}.${meant}?`;
  else if (sibling) message += ` It is a property of ${sibling.prefix} rules.`;
  else if (/^extension_/i.test(name))
    message += ' A custom extension is extension_<app id without hyphens>_<name>.';
  if (home) message += ` ${path.text} belongs to ${home.title}s.`;

  const fixes = meant ? [replaceWith(path, `${entity.prefix}.${meant}`)] : [];
  scope.report('error', renamed || home ? 'foreign-property' : 'unknown-property', path, message, ...fixes);
  return undefined;
}

function checkPlatform(scope: Scope, path: Word, entity: Entity, property: Property): void {
  const { platform } = scope;
  if (!platform) return;
  if (platform.forApps && entity.target !== 'apps') {
    scope.report(
      'error',
      'wrong-platform',
      path,
      `A filter for ${platform.label} takes app properties only.`,
    );
  } else if (property.platforms && !property.platforms.includes(platform.family)) {
    scope.report('error', 'wrong-platform', path, `${path.text} does not exist on ${platform.label}.`);
  } else if (!platform.forApps && entity.target === 'apps') {
    scope.report(
      'warning',
      'wrong-platform',
      path,
      `App properties need a managed app filter, and ${platform.label} is a device platform.`,
    );
  }
}
