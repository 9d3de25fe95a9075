/** A name where an id belongs. */
import { type Fix, replaceWith } from '../../diagnostic';
import { CO_MANAGEMENT_APP_ID, INTUNE_APP_ID } from '../../dialects/shared';
import {
  type Licensed,
  plansNamed,
  plansStartingWith,
  productNamed,
  productWithId,
  titleOf,
} from '../../service-plans';
import { type ComparedText, type Mistake, relationOf, withRelation, withText } from './compared-text';

const GUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const GUID_IN_OTHER_FORM =
  /^[{(]?([0-9a-f]{8})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{12})[})]?$/i;
const ONLY_GUID_CHARACTERS = /^[0-9a-f-]+$/i;
const MOST_FIXES = 5;

export function isGuid(text: string): boolean {
  return GUID.test(text);
}

function fitsAnId(compared: ComparedText): boolean {
  return (relationOf(compared) === 'equals' ? GUID : ONLY_GUID_CHARACTERS).test(compared.text);
}

function invalid(message: string, fixes: Fix[] = []): Mistake {
  return { code: 'invalid-value', message, fixes };
}

export function notAnId(compared: ComparedText): Mistake | undefined {
  const { property, text } = compared;
  if (fitsAnId(compared)) return undefined;
  const parts = GUID_IN_OTHER_FORM.exec(text)?.slice(1);
  if (parts)
    return invalid('An id is written with hyphens and without braces.', withText(compared, parts.join('-')));
  return invalid(`${property.name} holds a GUID, so "${text}" matches nothing.`, testingTheName(compared));
}

function testingTheName({ scope, node, property, text }: ComparedText): Fix[] {
  const isOwnId = property.name === 'objectId' || property.name === 'deviceId';
  const values = node.value.kind === 'list' ? node.value.items : [];
  const hasRealIds = values.some((value) => isGuid(value.text.slice(1, -1)));
  const isDamagedId = text.length > 20 && /^[0-9a-f]{4,}-/i.test(text);
  if (!scope.entity || !isOwnId || hasRealIds || isDamagedId) return [];
  const name = scope.entity.prefix === 'user' && text.includes('@') ? 'userPrincipalName' : 'displayName';
  return [replaceWith(node.property, `${scope.entity.prefix}.${name}`)];
}

export function notAnMdmAppId(compared: ComparedText): Mistake | undefined {
  const mistake = notAnId(compared);
  if (!mistake) return undefined;
  if (/sccm|config|co-?manag/i.test(compared.text))
    return invalid(
      mistake.message,
      withText(compared, CO_MANAGEMENT_APP_ID, 'Use the id for co-managed devices'),
    );
  if (/intune/i.test(compared.text))
    return invalid(mistake.message, withText(compared, INTUNE_APP_ID, "Use Intune's id"));
  return mistake;
}

export function notAPlanId(compared: ComparedText): Mistake | undefined {
  const { text } = compared;
  const using = (plans: readonly Licensed[]): Fix[] =>
    plans.slice(0, MOST_FIXES).flatMap((plan) =>
      withRelation(compared, 'equals', plan.id).map((fix) => ({
        ...fix,
        title: `Use the id of ${titleOf(plan)}`,
      })),
    );
  const notAPlan = ({ name, code }: Licensed): Mistake =>
    invalid(
      `${name} is a product, and servicePlanId holds the ids of the service plans inside it. Test one of those.`,
      using([...new Set([...plansNamed(code), ...plansNamed(name)])]),
    );

  if (fitsAnId(compared)) {
    const product = productWithId(text);
    return product && notAPlan(product);
  }
  const exact = plansNamed(text);
  const plans = exact.length > 0 ? exact : plansStartingWith(text);
  if (plans.length === 0) {
    const product = productNamed(text);
    return product ? notAPlan(product) : notAnId(compared);
  }
  return invalid(`"${text}" is a name, and servicePlanId holds the plan's id.`, using(plans));
}
