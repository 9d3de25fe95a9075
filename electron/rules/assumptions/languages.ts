import type { Assumption } from './assumption';

export const ABOUT_RULES = {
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
  'label-equals': {
    reading: 'In a device filter, systemLabels -eq is true of a device that has this label among others.',
    otherReading: 'The service refuses it, or it matches no device.',
    evidence: "Microsoft's token protection guide uses it so; its table of operators does not allow it.",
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
} as const satisfies Record<string, Assumption>;
