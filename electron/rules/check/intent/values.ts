/** Texts that the service accepts, but that cannot do what the admin meant. */
import { replaceWith } from '../../diagnostic';
import type { Format } from '../../dialects/types';
import { domainAlone, missingProxyPrefix, tagAlone } from './affixes';
import { type ComparedText, type Mistake, relationOf, withText } from './compared-text';
import { notAnId, notAnMdmAppId, notAPlanId } from './ids';
import { unknownValue } from './known-values';
import { notACountryCode, notALanguageCode } from './locales';
import { releaseName, systemName } from './systems';
import { patternAsText, wildcard } from './wildcards';

type Check = (compared: ComparedText) => Mistake | undefined;

const FORMAT_CHECKS: Record<Format, Check> = {
  id: notAnId,
  servicePlanId: notAPlanId,
  mdmAppId: notAnMdmAppId,
  country: notACountryCode,
  language: notALanguageCode,
  address: domainAlone,
  proxyAddress: (compared) => domainAlone(compared) ?? missingProxyPrefix(compared),
  physicalId: tagAlone,
  operatingSystem: systemName,
  osVersion: releaseName,
};

/** Reports the first mistake only, since the later checks would put the same one in other words. */
export function checkValueIntent(compared: ComparedText): void {
  const { scope, literal, property, text } = compared;
  const mistake =
    text.trim() === ''
      ? emptyText(compared)
      : (straySpace(compared) ??
        patternAsText(compared) ??
        wildcard(compared) ??
        (property.format && FORMAT_CHECKS[property.format](compared)) ??
        unknownValue(compared));
  if (mistake) scope.report('warning', mistake.code, literal, mistake.message, ...mistake.fixes);
}

function emptyText({ scope, node, property, operator, literal, text }: ComparedText): Mistake | undefined {
  const isRefused = scope.dialect.forms.emptyText !== undefined;
  // Comparing each plan's id with "" is the usual way to ask whether a user has any plan.
  const isItem = node.property.text === '_' || property.name.startsWith('assignedPlan.');
  if (text !== '' || isRefused || isItem || (operator !== 'eq' && operator !== 'ne')) return undefined;
  const effect = operator === 'eq' ? 'does not find it' : 'is true of it too';
  const takesNull = !scope.dialect.forms.null;
  return {
    code: 'empty-text',
    message: `A property that is not set is null, so -${operator} "" ${effect}.`,
    fixes: takesNull ? [replaceWith(literal, 'null')] : [],
  };
}

/** A space that marks off a word, as in -startsWith "IT ", is meant. */
function straySpace(compared: ComparedText): Mistake | undefined {
  const { text } = compared;
  const relation = relationOf(compared);
  let meant = text;
  if (relation === 'equals' || relation === 'startsWith') meant = meant.trimStart();
  if (relation === 'equals' || relation === 'endsWith') meant = meant.trimEnd();
  if (meant === text) return undefined;
  const end = text.startsWith(meant) ? 'ends' : 'starts';
  return {
    code: 'stray-space',
    message: `This value ${end} with a space. Only Intune is known to ignore that, so it may match nothing.`,
    fixes: withText(compared, meant, 'Remove the space'),
  };
}
