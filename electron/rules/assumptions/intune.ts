import type { Assumption } from './assumption';

export const ABOUT_INTUNE = {
  'primary-user': {
    reading:
      'A device gets the assignments of its primary user, and one without a primary user gets none for users.',
    otherReading: 'Someone else signs in to it.',
    evidence:
      'Intune delivers user assignments to whoever is signed in, and exports name the primary user only.',
  },
  'enrolled-in-intune': {
    reading: 'The device is enrolled in Intune. Export managed devices with managementAgent to be sure.',
    otherReading: 'Defender, Configuration Manager, Jamf or Exchange manages it, and Intune only lists it.',
    evidence:
      'This snapshot does not say what manages the device, and most devices that Intune lists are enrolled.',
  },
  'restrictions-not-exported': {
    reading:
      'It has no applicability rule or device requirement that the snapshot lacks. Import it again from Graph beta to be sure.',
    otherReading: 'It has one, and this device does not meet it.',
    evidence:
      'Graph v1.0, an export of chosen fields and a snapshot saved by an earlier Rulebench leave these fields out.',
  },
  'business-edition': {
    reading:
      'The device runs Windows Pro, Enterprise or Education. Export managed devices with skuNumber to be sure.',
    otherReading:
      'It runs Windows Home, or is a HoloLens or Surface Hub, which do not take this kind of app.',
    evidence: 'This snapshot does not give the edition, and most managed PCs have one of those three.',
  },
  'version-rule-maximum': {
    reading:
      'In an applicability rule, a maximum of 10.0.26200 means 10.0.26200.0, so its later updates are outside.',
    otherReading: 'The maximum takes in every update of that build.',
    evidence: "Microsoft's example selects Windows 11 24H2 alone with 10.0.26100 to 10.0.26200.",
  },
  'user-uninstall-wins': {
    reading:
      'Uninstall for the user beats Available for the device, and Available with or without enrollment.',
    otherReading: 'The app stays available.',
    evidence:
      "Microsoft's table of intents leaves these two pairs out. In the pairs that it has, Uninstall for the user loses only to Required.",
  },
  'app-protection-for-users': {
    reading:
      'App protection and app configuration for managed apps do not arrive through a group of devices.',
    otherReading: 'They do.',
    evidence:
      'Admins report that they can be assigned to users only, and they work on devices that Intune does not know.',
  },
  'app-sees-enrolment': {
    reading: 'A protected app knows how its device is managed.',
    otherReading: 'It takes the device for unmanaged.',
    evidence: 'The app reports the management state itself, and no export has what it reported.',
  },
  'profile-from-entra': {
    reading: "A filter sees the enrolment profile that the device's Entra record names.",
    otherReading: 'Intune has another name for it.',
    evidence:
      "Graph's list of managed devices leaves the profile out, and the Entra record has a field of the same name.",
  },
  'co-managed-workloads': {
    reading: 'On a co-managed device, the workload of this policy or app has been moved to Intune.',
    otherReading: 'Configuration Manager still has that workload.',
    evidence:
      'Rulebench does not read the co-management workloads. The page of the device in Intune lists them.',
  },
  'multi-session-scope': {
    reading:
      'On Windows multi-session, its device settings are assigned to devices and its user settings to users.',
    otherReading: 'They are not, so those settings do not apply.',
    evidence:
      'Microsoft requires that on multi-session hosts, and Rulebench does not read the settings of a policy.',
  },
} as const satisfies Record<string, Assumption>;
