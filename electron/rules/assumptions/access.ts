import type { Assumption } from './assumption';

export const ABOUT_ACCESS = {
  'role-through-group': {
    reading: 'A role assigned to a group counts for its members.',
    otherReading: 'Conditional Access counts direct assignments only.',
    evidence: 'The members hold the role, but the Conditional Access pages do not mention the case.',
  },
  'guest-type-from-name': {
    reading: 'A user whose UPN has #EXT# signs in elsewhere, and any other signs in here.',
    otherReading: 'The account was converted or renamed, and is the other kind of guest.',
    evidence: 'userType alone does not give the kind of guest, and the export has no identities.',
  },
  'guest-tenants-default': {
    reading:
      'A guest condition without a tenant list means all tenants, and a list does not narrow local guests.',
    otherReading: 'Such a condition matches nobody.',
    evidence: 'Not documented. Local guests have no other home tenant.',
  },
  'direct-connect-overlap': {
    reading: 'A B2B collaboration user is not also a direct connect user, nor the reverse.',
    otherReading: 'In Teams and SharePoint the policies for both kinds reach this person.',
    evidence: 'Microsoft documents the overlap. No export says who is eligible for both.',
  },
  'single-tenant-workload': {
    reading: 'A service principal that the export does not describe is a single-tenant app of this tenant.',
    otherReading: 'It is a managed identity or a multitenant app, which policies do not cover.',
    evidence: 'Only single-tenant service principals can be chosen in a policy or in What If.',
  },
  'office-365-by-name': {
    reading: 'This app is part of the Office 365 bundle.',
    otherReading: 'The bundle holds another app of the same name.',
    evidence: 'Microsoft lists the bundle by name only. The id comes from a public list of Microsoft apps.',
  },
  'not-office-365-by-name': {
    reading: "This app of Microsoft's is outside the Office 365 bundle.",
    otherReading: 'The bundle holds it under another name.',
    evidence: "Its name is not on Microsoft's list of the bundle, which has no ids.",
  },
  'unlisted-app': {
    reading:
      "An app that neither Rulebench's catalogue nor the export describes is an ordinary app, outside every bundle.",
    otherReading: 'It is a Microsoft app inside the Office 365 bundle, or an agent.',
    evidence:
      "Microsoft publishes no ids for the bundle. Exporting service principals settles it for other vendors' apps.",
  },
  'client-asks-for-resource': {
    reading: 'This client app asks for its usual resource, and meets the policies on that.',
    otherReading: 'It asks for another resource, such as Microsoft Graph.',
    evidence: 'Policies apply to resources, not to clients. The sign-in log names the resource.',
  },
  'client-is-no-resource': {
    reading: 'Naming this client app in a policy neither includes nor excludes its sign-ins.',
    otherReading: 'It asks for an ID token as a confidential client, and so counts as a resource too.',
    evidence: 'Microsoft applies policies to resources, and never to an app that runs on the device.',
  },
  'app-is-a-resource': {
    reading: "This app of Microsoft's is the resource that is signed in to.",
    otherReading: 'It is a client of another resource, whose policies apply. Ask about that one.',
    evidence: "Microsoft's list of its apps does not tell the two apart. The sign-in log names the resource.",
  },
  'service-dependency': {
    reading: 'Signing in to this app also needs the services that it depends on, so their policies apply.',
    otherReading: "Only the app itself counts, as in Microsoft's What If.",
    evidence: 'Microsoft lists the dependency as early-bound. The audiences in a sign-in log settle it.',
  },
  'portal-alone': {
    reading:
      'A gap counts the policies on the portal or tool itself, and not those on the services behind it.',
    otherReading: 'It also asks for services such as Exchange, and a policy on those stops the sign-in.',
    evidence: 'Microsoft lists those dependencies, but they protect it only while it asks for them.',
  },
  'occasional-dependency': {
    reading: 'The sign-in does not ask for a service that this app needs for only some of its uses.',
    otherReading: "It does, as SharePoint's pages do for their extensions, so that service's policies apply.",
    evidence: 'Microsoft lists the dependency without saying when. The audiences in a sign-in log settle it.',
  },
  'more-than-basic-scopes': {
    reading: 'The app asks for a token of its own, and not only for basic scopes such as User.Read.',
    otherReading:
      'It asks for basic scopes only. Those count as Windows Azure Active Directory, so a policy on all resources applies although it excludes the app.',
    evidence: 'Microsoft has enforced this since June 2026. No export says which scopes an app asks for.',
  },
  'attribute-filter-adds': {
    reading: 'An application or service principal filter adds to the included or excluded ids.',
    otherReading: 'It narrows them.',
    evidence: 'Microsoft does not say how a filter combines with a list.',
  },
  'all-skips-context': {
    reading: 'A policy on all resources does not apply to a bare authentication context.',
    otherReading: 'It does.',
    evidence: "Microsoft's What If example for a context lists no such policy, but may be shortened.",
  },
  'all-skips-device-registration': {
    reading:
      'A policy on all resources does not reach device registration, unless it is on authentication flows.',
    otherReading: 'Its MFA or block applies there too.',
    evidence: 'Microsoft names device registration among the sign-ins that "might" be exempt.',
  },
  'device-setting-off': {
    reading: 'The device setting that requires MFA to register or join devices is set to No.',
    otherReading: 'It is Yes, and policies on registering or joining devices are not properly enforced.',
    evidence: 'Microsoft tells admins to set it to No. No export has the setting.',
  },
  'enrolment-counts-as-compliant': {
    reading:
      'For Intune enrolment the compliant device control counts as met, so its alternatives are not asked for.',
    otherReading: 'The control is passed over, and another, such as MFA, must be met in its place.',
    evidence: 'Microsoft says only that the control does not block enrolment.',
  },
  'registers-by-choice': {
    reading: 'The user opens the security info page themselves, so the strengths on all resources apply too.',
    otherReading:
      'A sign-in is interrupted to register (interrupt mode), where only the strengths on registering count.',
    evidence: 'Microsoft documents the exception for interrupt mode alone.',
  },
  'client-binds-tokens': {
    reading:
      'The client app supports token protection, and the device was not enrolled in bulk or by self-deploying Autopilot.',
    otherReading: 'One of them cannot bind a token, and the sign-in is blocked.',
    evidence:
      'Current Outlook, Teams, Office and OneDrive apps can. No export says how a device was enrolled.',
  },
  'token-protection-unsupported': {
    open: true,
    reading: 'Token protection blocks a browser, or a platform other than Windows, macOS and iOS.',
    otherReading: 'It is not enforced there.',
    evidence: 'Microsoft warns that browser apps might be blocked, and does not say which.',
  },
  'guest-from-entra': {
    reading: "The guest's account is in another Entra tenant.",
    otherReading:
      'They sign in with a one-time passcode, Google or SAML, for which authentication strengths are not supported.',
    evidence: 'Most business guests have an Entra account. Export the users with identities to settle it.',
  },
  'strength-without-entra': {
    open: true,
    reading:
      'An authentication strength blocks a guest who signs in with a one-time passcode or another provider than Entra.',
    otherReading: 'They can meet it with a method that they register here.',
    evidence: 'Microsoft says to require MFA of them instead, and does not say what a strength does.',
  },
  'risky-guest-has-mfa': {
    reading: 'The guest had registered for MFA here before this risky sign-in.',
    otherReading: 'They had not, and are blocked, since nobody may register during a risky sign-in.',
    evidence: 'No export has the registered methods.',
  },
  'unsupported-control-blocks': {
    reading: 'Terms of use block a B2B direct connect user.',
    otherReading: 'They are passed over.',
    evidence: 'Microsoft calls them not supported, as it does the controls that are known to block guests.',
  },
  'activesync-keeps-scope': {
    reading: 'A policy on Exchange ActiveSync that includes roles or guests reaches only those.',
    otherReading: 'For ActiveSync it reaches all users.',
    evidence: "Microsoft's page on conditions says so of policies for ActiveSync alone. No test is known.",
  },
  'agent-on-endpoint': {
    reading: 'An agent user without a device runs on an unregistered one.',
    otherReading: 'It runs in the cloud, where conditions on the device do not apply.',
    evidence: 'Microsoft evaluates them only for sessions that start on an endpoint.',
  },
  'outside-ip-locations': {
    reading: 'A sign-in from a named country is outside the named IP ranges.',
    otherReading: 'It comes from an office or other named range in that country.',
    evidence: 'Choose that location, or give the address, to settle it.',
  },
  'no-legacy-trusted-ips': {
    reading: 'The tenant has no legacy MFA trusted IPs that hold this address.',
    otherReading: 'It has, and the address is trusted.',
    evidence: 'They count as a trusted location, and no export has them.',
  },
  'mapped-ipv4': {
    open: true,
    reading: 'An IPv4-mapped IPv6 address is inside the IPv4 range that holds it.',
    otherReading: 'It matches IPv6 ranges only.',
    evidence: 'Not documented.',
  },
  'modern-client': {
    reading: 'A sign-in whose client is not given can show prompts and present its device.',
    otherReading: 'It uses legacy authentication, which can do neither.',
    evidence: 'Legacy protocols are off in most tenants.',
  },
  'strength-beyond-password': {
    reading: 'An authentication strength whose methods are not in the export asks for more than a password.',
    otherReading: 'A password alone is one of its combinations.',
    evidence: 'A custom strength can allow a password alone, but then it asks nothing of anyone.',
  },
  'device-of-member': {
    reading: 'A user is not external unless the export says so, and their device therefore counts.',
    otherReading:
      'The user is external, and the device counts only if cross-tenant access settings trust it.',
    evidence: 'Most users are members. Export userType and userPrincipalName to settle it.',
  },
} as const satisfies Record<string, Assumption>;
