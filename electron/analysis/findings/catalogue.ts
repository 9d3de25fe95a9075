import { invertedFilter } from './device-filters/inverted-filter';
import { neOrNe } from './device-filters/ne-or-ne';
import { unreadableAttributes } from './device-filters/unreadable-attributes';
import { unregisteredBypass } from './device-filters/unregistered-bypass';
import { userSetProperties } from './device-filters/user-set-properties';
import type { FindingPage } from './kind';
import { editableExclusion } from './people/editable-exclusion';
import { lockout } from './policies/lockout';
import { neverApplies } from './policies/never-applies';
import { noSurvivingAccount } from './policies/no-surviving-account';
import { redundantPolicy } from './policies/redundant-policy';
import { alwaysTrue } from './rules/always-true';
import { deprecatedProperty } from './rules/deprecated-property';
import { disputedRule } from './rules/disputed-rule';
import { duplicateRule } from './rules/duplicate-rule';
import { idleClause } from './rules/idle-clause';
import { invalidRule } from './rules/invalid-rule';
import { misreadRule } from './rules/misread-rule';
import { neverTrue } from './rules/never-true';
import { retiredRule } from './rules/retired-rule';
import { slowRule } from './rules/slow-rule';
import { valueMatchesNothing } from './rules/value-matches-nothing';
import { danglingReference } from './tenant/dangling-reference';
import { memberDrift } from './tenant/member-drift';
import { mixedAssignment } from './intune/mixed-assignment';
import { nearLimit } from './tenant/near-limit';
import { unusedFilter } from './intune/unused-filter';

/** Every kind of finding by its code, the most serious first. */
export const FINDING_KINDS = {
  lockout,
  'no-surviving-account': noSurvivingAccount,
  'inverted-filter': invertedFilter,
  'unregistered-bypass': unregisteredBypass,
  'editable-exclusion': editableExclusion,
  'user-set-properties': userSetProperties,
  'ne-or-ne': neOrNe,
  'unreadable-attributes': unreadableAttributes,
  'invalid-rule': invalidRule,
  'never-true': neverTrue,
  'always-true': alwaysTrue,
  'misread-rule': misreadRule,
  'disputed-rule': disputedRule,
  'retired-rule': retiredRule,
  'member-drift': memberDrift,
  'dangling-reference': danglingReference,
  'never-applies': neverApplies,
  'mixed-assignment': mixedAssignment,
  'near-limit': nearLimit,
  'value-matches-nothing': valueMatchesNothing,
  'deprecated-property': deprecatedProperty,
  'redundant-policy': redundantPolicy,
  'duplicate-rule': duplicateRule,
  'idle-clause': idleClause,
  'slow-rule': slowRule,
  'unused-filter': unusedFilter,
};

export type FindingCode = keyof typeof FINDING_KINDS;

export const FINDING_PAGES = Object.fromEntries(
  Object.entries(FINDING_KINDS).map(([code, { title, why, when, bad, better, publicIds }]) => [
    code,
    { title, why, when, bad, better, publicIds },
  ]),
) as Record<FindingCode, FindingPage>;
