import { approvedApp } from './controls/approved-app';
import { continuousEvaluationOff } from './controls/continuous-evaluation-off';
import { resilienceOff } from './controls/resilience-off';
import { teamsFrequency } from './controls/teams-frequency';
import { tokenProtectionScope } from './controls/token-protection-scope';
import { weakerAlternative } from './controls/weaker-alternative';
import { alreadyCompliant } from './device-filters/already-compliant';
import { invertedFilter } from './device-filters/inverted-filter';
import { neOrNe } from './device-filters/ne-or-ne';
import { registeredIsTrusted } from './device-filters/registered-is-trusted';
import { unreadableAttributes } from './device-filters/unreadable-attributes';
import { unregisteredBypass } from './device-filters/unregistered-bypass';
import { userSetProperties } from './device-filters/user-set-properties';
import { appProtectionMissing } from './intune/app-protection-missing';
import { complianceUnchecked } from './intune/compliance-unchecked';
import { mixedAssignment } from './intune/mixed-assignment';
import { noAppProtection } from './intune/no-app-protection';
import { noCompliancePolicy } from './intune/no-compliance-policy';
import { unassignedPolicy } from './intune/unassigned-policy';
import { unusedFilter } from './intune/unused-filter';
import type { FindingPage } from './kind';
import { emptyLocation } from './locations/empty-location';
import { nothingTrusted } from './locations/nothing-trusted';
import { privateRange } from './locations/private-range';
import { unusedLocation } from './locations/unused-location';
import { wideRange } from './locations/wide-range';
import { editableExclusion } from './people/editable-exclusion';
import { editableInclusion } from './people/editable-inclusion';
import { guestsCannotRegister } from './people/guests-cannot-register';
import { noGuestGroup } from './people/no-guest-group';
import { scopedRoleHolders } from './people/scoped-role-holders';
import { syncAccount } from './people/sync-account';
import { unlicensedUsers } from './people/unlicensed-users';
import { unprotectedExclusion } from './people/unprotected-exclusion';
import { basicScopes } from './policies/basic-scopes';
import { bothRisks } from './policies/both-risks';
import { deviceRegistration } from './policies/device-registration';
import { forgottenReportOnly } from './policies/forgotten-report-only';
import { lockout } from './policies/lockout';
import { mergeablePolicies } from './policies/mergeable-policies';
import { neverApplies } from './policies/never-applies';
import { noProtectedActions } from './policies/no-protected-actions';
import { noSurvivingAccount } from './policies/no-surviving-account';
import { redundantPolicy } from './policies/redundant-policy';
import { uncoveredPlatforms } from './policies/uncovered-platforms';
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
import { nearLimit } from './tenant/near-limit';

/** Every kind of finding by its code, the most serious first. */
export const FINDING_KINDS = {
  lockout,
  'no-surviving-account': noSurvivingAccount,
  'inverted-filter': invertedFilter,
  'unregistered-bypass': unregisteredBypass,
  'editable-exclusion': editableExclusion,
  'editable-inclusion': editableInclusion,
  'user-set-properties': userSetProperties,
  'registered-is-trusted': registeredIsTrusted,
  'already-compliant': alreadyCompliant,
  'ne-or-ne': neOrNe,
  'unreadable-attributes': unreadableAttributes,
  'compliance-unchecked': complianceUnchecked,
  'app-protection-missing': appProtectionMissing,
  'guests-cannot-register': guestsCannotRegister,
  'sync-account': syncAccount,
  'scoped-role-holders': scopedRoleHolders,
  'both-risks': bothRisks,
  'weaker-alternative': weakerAlternative,
  'approved-app': approvedApp,
  'token-protection-scope': tokenProtectionScope,
  'continuous-evaluation-off': continuousEvaluationOff,
  'device-registration': deviceRegistration,
  'private-range': privateRange,
  'empty-location': emptyLocation,
  'wide-range': wideRange,
  'nothing-trusted': nothingTrusted,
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
  'uncovered-platforms': uncoveredPlatforms,
  'unprotected-exclusion': unprotectedExclusion,
  'no-protected-actions': noProtectedActions,
  'no-compliance-policy': noCompliancePolicy,
  'no-app-protection': noAppProtection,
  'forgotten-report-only': forgottenReportOnly,
  'basic-scopes': basicScopes,
  'resilience-off': resilienceOff,
  'teams-frequency': teamsFrequency,
  'unlicensed-users': unlicensedUsers,
  'deprecated-property': deprecatedProperty,
  'redundant-policy': redundantPolicy,
  'mergeable-policies': mergeablePolicies,
  'duplicate-rule': duplicateRule,
  'idle-clause': idleClause,
  'slow-rule': slowRule,
  'unassigned-policy': unassignedPolicy,
  'unused-filter': unusedFilter,
  'unused-location': unusedLocation,
  'no-guest-group': noGuestGroup,
};

export type FindingCode = keyof typeof FINDING_KINDS;

export const FINDING_PAGES = Object.fromEntries(
  Object.entries(FINDING_KINDS).map(([code, { title, why, when, bad, better, publicIds }]) => [
    code,
    { title, why, when, bad, better, publicIds },
  ]),
) as Record<FindingCode, FindingPage>;
