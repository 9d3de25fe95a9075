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
  'unlisted-app': {
    reading:
      "An app that neither Rulebench's catalogue nor the export describes is an ordinary app, outside every bundle.",
    otherReading: 'It is a Microsoft app inside the Office 365 bundle, or an agent.',
    evidence:
      "Microsoft publishes no ids for the bundle. Exporting service principals settles it for other vendors' apps.",
  },
  'service-dependency': {
    reading: 'Signing in to this app also needs the services that it depends on, so their policies apply.',
    otherReading: "Only the app itself counts, as in Microsoft's What If.",
    evidence: 'Microsoft documents Teams and Forms as needing Exchange and SharePoint up front.',
  },
  'portal-dependency': {
    reading: "A sign-in to a portal is judged for the portal alone, as in Microsoft's What If.",
    otherReading:
      'The portal asks for Exchange, SharePoint and other services in the same sign-in, so their policies apply.',
    evidence:
      'Microsoft lists these dependencies for the portals as clients. The audiences in a sign-in log settle it.',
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
  'all-covers-device-registration': {
    open: true,
    reading: 'A policy on all resources applies to registering a device.',
    otherReading: 'Only a policy on that user action does.',
    evidence: 'Documented for security information and for authentication flows only.',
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
    reading: 'A user of whom the export does not say so is no external user, so their device counts.',
    otherReading:
      'The user is external, and the device counts only if cross-tenant access settings trust it.',
    evidence: 'Most users are members. Export userType and userPrincipalName to settle it.',
  },
} as const satisfies Record<string, Assumption>;
