import { listed } from '../../words';
import { type Fix, replaceWith } from '../diagnostic';
import { DIALECTS, entityNamed, lookUp, propertyAmong, propertyOf, splitPath } from '../dialects';
import type { Platform } from '../dialects/platforms';
import type { Entity, Property } from '../dialects/types';
import { RuleLexer } from '../generated/RuleLexer';
import { place } from '../syntax/tokens';
import type { Word } from '../syntax/tree';
import { nearest } from './nearest';
import type { Scope } from './scope';

/** Finds the property that a path such as `user.city` names, and reports what is wrong with it. */
export function resolveProperty(scope: Scope, path: Word): Property | undefined {
  const { prefix, name } = splitPath(path.text);
  const entity = entityNamed(scope.dialect, prefix);
  if (!entity) return reportPrefix(scope, path, prefix);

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

function reportPrefix(scope: Scope, path: Word, prefix: string): undefined {
  const { entities, plural } = scope.dialect;
  // A rule that is copied from Microsoft's prose has the same fault on every property.
  const alike = place(scope.lexemes).filter(
    ({ role, type, text }) =>
      role === 'property' && type !== RuleLexer.ITEM && splitPath(text).prefix === prefix,
  );
  const fixes = entities.flatMap((entity): Fix | [] => {
    const edits = alike.flatMap(({ start, end, text }) => {
      const meant = meantName(entity, splitPath(text).name);
      return meant ? { start, end, text: `${entity.prefix}.${meant}` } : [];
    });
    const own = edits.find(({ start }) => start === path.start);
    return own ? { title: `Change to ${own.text}`, edits } : [];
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
  const advice = entity.advice?.find(({ names }) => names.test(name))?.text;
  const meant =
    renamed ??
    (home || sibling || advice
      ? undefined
      : nearest(
          name,
          entity.properties.map((known) => known.name),
        ));

  let message = `${plural} have no property ${path.text}.`;
  if (renamed) message = `${plural} call this ${entity.prefix}.${renamed}.`;
  else if (advice) message += ` ${advice}`;
  else if (meant) message += ` Did you mean ${entity.prefix}.${meant}?`;
  else if (sibling) message += ` It is a property of ${sibling.prefix} rules.`;
  else if (/^extension_/i.test(name))
    message += ' A custom extension is extension_<app id without hyphens>_<name>.';
  if (home) message += ` ${path.text} belongs to ${home.title}s.`;

  const next = scope.lexemes.find(({ start }) => start >= path.end)?.type;
  const needsItems = next === RuleLexer.ANY || next === RuleLexer.ALL;
  const fits = meant && (!needsItems || propertyOf(entity, meant)?.items);
  const fixes = fits ? [replaceWith(path, `${entity.prefix}.${meant}`)] : [];
  scope.report('error', renamed || home ? 'foreign-property' : 'unknown-property', path, message, ...fixes);
  return undefined;
}

function checkPlatform(scope: Scope, path: Word, entity: Entity, property: Property): void {
  const { platform } = scope;
  if (!platform) return;
  const expected = entityNamed(scope.dialect, platform.forApps ? 'app' : 'device');
  if (expected && entity !== expected) {
    const message = platform.forApps
      ? `A filter for ${platform.label} takes app properties only.`
      : `App properties need a managed app filter, and ${platform.label} is a device platform.`;
    scope.report('error', 'wrong-platform', path, message, ...movedTo(scope, expected, platform));
  } else if (!existsOn(property, platform)) {
    const dispute = property.disputedPlatforms?.[platform.family];
    if (dispute) scope.report('warning', 'wrong-platform', path, dispute);
    else scope.report('error', 'wrong-platform', path, `${path.text} does not exist on ${platform.label}.`);
  }
}

function existsOn(property: Property, platform: Platform): boolean {
  return property.platforms?.includes(platform.family) ?? true;
}

/** One rule is about one kind of object, so the fix changes all of its properties or none. */
function movedTo(scope: Scope, entity: Entity, platform: Platform): Fix[] {
  const paths = scope.lexemes.filter(({ type }) => type === RuleLexer.PATH);
  const edits = paths.flatMap(({ start, end, text }) => {
    const property = propertyOf(entity, meantName(entity, splitPath(text).name) ?? '');
    return property && existsOn(property, platform)
      ? { start, end, text: `${entity.prefix}.${property.name}` }
      : [];
  });
  return edits.length === paths.length ? [{ title: `Use ${entity.prefix} properties`, edits }] : [];
}
