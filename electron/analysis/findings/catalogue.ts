/** Every kind of finding, the most serious first. The app shows these pages, and docs/findings.md is generated from them. */
export interface FindingPage {
  title: string;
  why: string;
  /** When it is raised, and when it is not. */
  when: string;
}

export const FINDING_PAGES = {
  lockout: {
    title: 'A policy can lock everyone out',
    why: 'A policy for all users and all resources also guards the portal in which it would be corrected. Microsoft advises excluding emergency access accounts.',
    when: 'It excludes nobody, and asks something of an ordinary browser sign-in. Policies on legacy clients, flows or risk alone are left alone.',
  },
  'no-surviving-account': {
    title: 'No account survives every policy',
    why: 'An emergency account is of use only if no policy can stop it. Excluding different accounts from different policies leaves none that is safe.',
    when: 'Every exported user, or every Global Administrator where those are known, is bound by some policy on the admin portals. It is not raised if an excluded account may be missing from the export.',
  },
  'inverted-filter': {
    title: 'A block hits the devices it seems meant to allow',
    why: 'In exclude mode, a negative operator cancels the exclusion: the named devices are blocked and all others, unregistered ones included, are let by.',
    when: 'A block excludes by a negative operator or reaches compliant devices only, and no other policy stops the unregistered device.',
  },
  'unregistered-bypass': {
    title: 'Unregistered devices slip past a policy',
    why: 'Every property of an unregistered device is null, which fails positive operators. Anyone can sign in as one, from a private browser window.',
    when: 'With all policies together, the same sign-in fares better without a device than with one that the filter catches.',
  },
  'editable-exclusion': {
    title: 'Users can edit their way into an exclusion',
    why: 'Users can change their own phone numbers and other mail addresses, so a dynamic group on those lets them exclude themselves.',
    when: 'Such a group is excluded from a policy with a grant control, directly or by nesting.',
  },
  'user-set-properties': {
    title: 'A filter trusts what the user can set',
    why: 'A device reports its own name, maker, model and system when it is registered, and any user can register one.',
    when: 'The filter reads nothing else, and a registered, unmanaged device can escape a control by its choice of values.',
  },
  'ne-or-ne': {
    title: '-ne joined by -or',
    why: '"Not A or not B" spares only what is both A and B. To spare what is either, join them by -and.',
    when: 'A device filter has two such clauses. It is only a note where the policy has session controls alone.',
  },
  'unreadable-attributes': {
    title: 'Tags that Conditional Access cannot read',
    why: 'Extension attributes count only on an Intune-managed, compliant or hybrid joined device. On any other they read as null.',
    when: 'The filter treats some exported device otherwise than its tag says.',
  },
  'invalid-rule': {
    title: 'A rule is not valid',
    why: 'The service would refuse this rule if it were saved today, and what it does with a stored one is not known.',
    when: 'The rule has an error.',
  },
  'never-true': {
    title: 'A rule can never match',
    why: 'Its clauses contradict one another, or it tests a value that no object can have.',
    when: 'It is proved for all possible objects.',
  },
  'always-true': {
    title: 'A rule matches everything',
    why: 'It looks like a choice and makes none. The usual cause is -ne joined by -or on one property.',
    when: 'It is proved for all possible objects. The usual rules for everyone, such as objectId -ne null, are left alone.',
  },
  'retired-rule': {
    title: 'A rule uses memberOf',
    why: 'The preview has ended, so the group may have stopped updating.',
    when: 'A dynamic group has a memberOf rule.',
  },
  'member-drift': {
    title: 'Members differ from the rule',
    why: 'Policies see the members that a group has, not those that it should have. Processing may be paused, or still under way.',
    when: 'The exported members and the rule definitely disagree.',
  },
  'dangling-reference': {
    title: 'A reference leads nowhere',
    why: 'A deleted group, user, location or filter matches nothing, so an inclusion or an exclusion has silently lapsed.',
    when: 'The export has objects of that kind, but not this one. It is not raised where the export looks partial.',
  },
  'never-applies': {
    title: 'A policy can never apply',
    why: 'It protects nothing, although it looks as if it does.',
    when: 'One of its conditions includes nothing, or excludes all that it includes.',
  },
  'mixed-assignment': {
    title: 'User and device groups are mixed',
    why: 'Intune does not relate users to devices when it excludes, so the exclusion does not keep them out.',
    when: 'One kind of group is included and only the other kind is excluded.',
  },
  'near-limit': {
    title: 'A limit is nearly reached',
    why: 'At the limit, the service refuses the next change.',
    when: 'Policies, named locations, their ranges, dynamic groups, filters or the length of a rule are at 90% of their limit.',
  },
  'value-matches-nothing': {
    title: 'A value matches nothing',
    why: 'It is often a misspelling, or the word that another rule language uses.',
    when: 'The property never has that value, or no exported object does. The second needs 20 objects, with the property known for all.',
  },
  'deprecated-property': {
    title: 'A rule uses a deprecated property or value',
    why: 'It may stop working, or can no longer be saved.',
    when: 'Microsoft has replaced it.',
  },
  'redundant-policy': {
    title: 'Another policy already does this',
    why: 'It changes no outcome, and is one more thing to keep right.',
    when: 'One enabled policy covers all its sign-ins, and blocks them or asks the same.',
  },
  'duplicate-rule': {
    title: 'Rules that are the same',
    why: 'Copies drift apart, and each dynamic group is processed on its own.',
    when: 'Groups, or filters for one platform, test the same values and are proved equivalent.',
  },
  'idle-clause': {
    title: 'A clause does nothing',
    why: 'The rule selects the same without it, which may not be what was meant.',
    when: 'It is proved for all possible objects.',
  },
  'slow-rule': {
    title: 'A rule is slow to process',
    why: 'Patterns and long chains delay every dynamic group of the tenant.',
    when: 'A group rule uses -match, has three or more -contains, or has a chain of three or more that a list can replace.',
  },
  'unused-filter': {
    title: 'A filter is not used',
    why: 'A tenant can have only 200.',
    when: 'No exported assignment has it, and every exported policy has its assignments.',
  },
} as const satisfies Record<string, FindingPage>;

export type FindingCode = keyof typeof FINDING_PAGES;
