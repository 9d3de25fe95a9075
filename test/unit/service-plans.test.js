import { expect, test } from 'vitest';
import { complete, hover } from '../../electron/rules/assist';
import { compileRule } from '../../electron/rules/compile';
import { DIALECTS } from '../../electron/rules/dialects';
import { typedSubject } from '../../electron/rules/evaluate/subject';
import { explain } from '../../electron/rules/explain';
import { productWithId, SERVICE_PLANS } from '../../electron/rules/service-plans';
import { NOW } from '../support/tenants';

const INTUNE = 'c1ec4a95-1f05-45b3-a911-aa3fa01094f5';
const OPENING = 'user.assignedPlans -any (assignedPlan.servicePlanId -eq ';
const RULE = `${OPENING}"${INTUNE.toUpperCase()}")`;
const suggestionsAfter = (text) => complete(DIALECTS.group, text, text.length).suggestions;

test("each plan has a GUID that is no product's", () => {
  const odd = SERVICE_PLANS.filter(
    ({ id }) => !/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id) || productWithId(id),
  );
  expect(odd).toEqual([]);
});

test("an explanation names the rule's plan and the user's", () => {
  const user = typedSubject({ assignedPlans: [{ servicePlanId: 'efb87545-963c-4e0d-99df-69c6916d9eb0' }] });
  const [held, wanted] = explain(compileRule('group', RULE), user, NOW).values;
  expect(held.items[0].shown).toContain('Exchange Online (Plan 2)');
  expect(wanted).toMatchObject({ property: INTUNE, shown: 'Microsoft Intune Plan 1, INTUNE_A' });
});

test('hovering over an id names the plan', () => {
  expect(hover(DIALECTS.group, RULE, OPENING.length + 5).title).toContain('Microsoft Intune Plan 1');
});

test('a plan is completed by id or by name', () => {
  expect(suggestionsAfter(OPENING)).toContainEqual(
    expect.objectContaining({ label: `"${INTUNE}"`, detail: 'Microsoft Intune Plan 1' }),
  );
  expect(suggestionsAfter(`${OPENING}"Intu`)).toContainEqual(
    expect.objectContaining({ label: '"Microsoft Intune Plan 1, INTUNE_A"', insert: `"${INTUNE}"` }),
  );
});
