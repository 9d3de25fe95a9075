export interface Assumption {
  /** The reading that Rulebench follows; for an open question, the first of two. */
  reading: string;
  otherReading: string;
  evidence: string;
  /** Neither reading is likelier, so the answer is unknown wherever they differ. */
  open?: true;
}

const TABLE = {
  'negative-on-null': {
    reading: 'In a dynamic group, a negative operator such as -ne is true of an empty property.',
    otherReading: 'An object with an empty property is left out.',
    evidence:
      'Not documented for groups. Intune was measured, and Conditional Access is documented, to work so.',
  },
  'operator-on-collection': {
    reading: 'An operator applied straight to a collection tests each item, and one match is enough.',
    otherReading: 'It compares whole items, or the collection as one text.',
    evidence: "Microsoft's newer examples rewrite this form with -any.",
  },
  'negative-on-collection': {
    open: true,
    reading: 'A negative operator applied straight to a collection must hold for every item.',
    otherReading: 'It needs to hold for one item only.',
    evidence: 'Plain English suggests the first; the -any rewrite in newer Microsoft examples the second.',
  },
  'null-collection': {
    reading: 'An empty collection equals null.',
    otherReading: 'A collection is never null.',
    evidence: 'Not documented. The directory stores nothing for an empty collection.',
  },
  'quantifier-reach': {
    reading: '-any and -all end where the clauses stop being about the item.',
    otherReading: 'They take in the rest of the rule, which changes the result for an empty collection.',
    evidence:
      'The documented precedence puts them last, but published rules are written for the first reading.',
  },
  'backtick-escape': {
    reading: 'A backtick before a double quote makes that quote part of the value.',
    otherReading: 'The escaped quotes only delimit the value.',
    evidence: 'The documentation gives one unclear example.',
  },
  'lone-apostrophe': {
    reading: 'An apostrophe that is not doubled stands for itself.',
    otherReading: 'The value matches nothing.',
    evidence: 'The documentation says to double it. An undoubled one is reported to match only sometimes.',
  },
  'untrimmed-literal': {
    reading: 'Spaces at the ends of a value count in dynamic groups and device filters.',
    otherReading: 'They are trimmed.',
    evidence: 'Not documented. Only Intune is known to trim them.',
  },
  'member-of-direct': {
    reading: 'memberOf sees the direct members of a group only.',
    otherReading: 'It follows nested groups.',
    evidence: "Entra's documentation says direct members; an Intune page calls the lookup transitive.",
  },
  'sip-from-im-address': {
    reading: 'sipProxyAddress is the first of the imAddresses in a Graph export.',
    otherReading: 'It is a value that Graph does not export.',
    evidence: 'Graph has no property of that name, and describes imAddresses as SIP addresses.',
  },
  'empty-text-in-list': {
    open: true,
    reading: 'In an Intune filter, "" in a list matches a device that has no value.',
    otherReading: 'It matches nothing.',
    evidence: 'Intune accepts [""] and exported filters use it, but no measurement of its result is known.',
  },
  'sku-from-family': {
    reading: 'A device has the main Windows edition of its SKU family.',
    otherReading: 'It has another edition of that family, such as N, LTSC or Evaluation.',
    evidence: 'Filters read the SKU number, which this export lacks. One family covers several numbers.',
  },
  'uncategorised-is-null': {
    reading: 'A device whose category is exported as "Unknown" has no category.',
    otherReading: 'A filter sees the text "Unknown".',
    evidence: 'Microsoft documents a category not yet chosen as null; exports print it as "Unknown".',
  },
  'management-type-from-enrolment': {
    reading: "An Android device's management type follows from its enrolment type.",
    otherReading: 'Intune works it out from something that is not exported.',
    evidence: 'No export has the value that filters read. The names of the two sets correspond.',
  },
  'shared-mode-not-exported': {
    open: true,
    reading: 'A dedicated Android device runs in shared device mode.',
    otherReading: 'It does not.',
    evidence: 'Exports give both kinds the same enrolment type.',
  },
  'intune-managed': {
    reading: 'A device is managed by Intune if Intune is its MDM or holds a record of it.',
    otherReading: 'Conditional Access goes by another signal.',
    evidence: 'Microsoft does not say which field it reads.',
  },
  'hidden-attribute-negative': {
    open: true,
    reading: 'Extension attributes that cannot be read are null, so a negative operator on them matches.',
    otherReading: 'A filter that uses them does not match such a device at all.',
    evidence: "The last row of Microsoft's behaviour table can be read both ways.",
  },
  'hidden-attribute-other-clauses': {
    reading: 'Where extension attributes cannot be read, the other clauses of the filter still count.',
    otherReading: 'A filter that uses them does not match such a device at all.',
    evidence: 'Microsoft says only that the values are not available.',
  },
  'null-compliance': {
    reading: 'A registered device without a compliance state is neither True nor False.',
    otherReading: 'It counts as False.',
    evidence: 'Exports show null. What Conditional Access sees at sign-in is not documented.',
  },
  'null-in-device-filter': {
    open: true,
    reading: 'In a device filter, -eq null is true where there is no value.',
    otherReading: 'It is a positive operator, and needs a value in the directory to match.',
    evidence: 'Microsoft does not list null as a value, and its note on unregistered devices supports both.',
  },
  'not-in-device-filter': {
    reading: 'Device filters take -not, with its usual meaning.',
    otherReading: 'The service refuses it or treats unregistered devices differently.',
    evidence: 'Device filters defer to the dynamic group syntax, but no published filter uses -not.',
  },
  'mixed-rule-unregistered': {
    reading: 'On an unregistered device each comparison is decided on null, then combined as usual.',
    otherReading: 'A rule that mixes positive and negative operators is judged as a whole.',
    evidence: "Microsoft's behaviour table covers only rules that are all positive or all negative.",
  },
  'exclude-unregistered': {
    reading: 'An exclude filter spares an unregistered device exactly when its rule matches on null.',
    otherReading: 'The behaviour table says whether the policy applies, the same for both modes.',
    evidence:
      "Microsoft's privileged workstation scenario works only under the first reading. No live test is known.",
  },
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
  'primary-user': {
    reading:
      'A device gets the assignments of its primary user, and one without a primary user gets none for users.',
    otherReading: 'Someone else signs in to it.',
    evidence:
      'Intune delivers user assignments to whoever is signed in, and exports name the primary user only.',
  },
  'mixed-exclusion': {
    open: true,
    reading: 'Excluding a device group from an assignment to users, or the reverse, has no effect.',
    otherReading: 'The exclusion holds.',
    evidence: 'Microsoft calls the mix unsupported.',
  },
  'mixed-intents': {
    open: true,
    reading: 'Uninstall beats Available.',
    otherReading: 'Available wins when one is assigned to the user and the other to the device.',
    evidence: 'Microsoft documents different results for mixed user and device assignments.',
  },
} as const satisfies Record<string, Assumption>;

export type AssumptionCode = keyof typeof TABLE;

export const ASSUMPTIONS: Readonly<Record<AssumptionCode, Assumption>> = TABLE;

export function isAssumption(note: string): note is AssumptionCode {
  return Object.hasOwn(TABLE, note);
}
