# What Intune does with a policy or app. Each entry names its source; `learn:` is learn.microsoft.com/intune,
# and `graph:` a resource page of Graph beta.
#
# A case is [device, assignments, expected], and may end with a part of the summary.
#   assignments  "target [intent] [mode:filter] [track]", where a leading ! excludes a group.
#                `people` holds the primary user, `machines` the device, `all machines` nests `machines`,
#                and `gone` is soft-deleted. Of the filters, `hit` matches and `miss` does not.
#   expected     the answer, then the intent that wins, then the assumptions that it rests on.

devices:
  pc: &pc { operatingSystem: Windows, osVersion: 10.0.26100.4652, skuNumber: 48, processorArchitecture: x64 }
  enterprise pc: { <<: *pc, skuNumber: 4 }
  ltsc pc: { <<: *pc, skuNumber: 125 }
  pc of a family: { <<: *pc, skuNumber: 0, skuFamily: Enterprise }
  multi-session host: { <<: *pc, skuNumber: 175 }
  windows 10 pc: { <<: *pc, osVersion: 10.0.19045.6093 }
  arm pc: { <<: *pc, processorArchitecture: arM64 }
  pc of unknown processor: { <<: *pc, processorArchitecture: unknown }
  pc from graph v1: { operatingSystem: Windows, osVersion: 10.0.26100.4652 }
  home pc: { <<: *pc, skuNumber: 101 }
  surface hub: { <<: *pc, skuNumber: 119 }
  co-managed pc: { <<: *pc, managementAgent: configurationManagerClientMdm }
  configmgr pc: { <<: *pc, managementAgent: configurationManagerClient }
  defender server: { <<: *pc, managementAgent: msSense }
  defender server from csv: { <<: *pc, managementAgent: MDE }
  defender server by entra: { <<: *pc, managementAgent: null, entra: { managementType: MicrosoftSense } }
  pc of unknown management: { <<: *pc, managementAgent: null }
  listed pc: { <<: *pc, enrollmentProfileName: null }
  listed kiosk: { <<: *pc, enrollmentProfileName: null, entra: { enrollmentProfileName: Kiosk } }
  pc without profile: { <<: *pc, enrollmentProfileName: '' }
  mac: { operatingSystem: macOS, osVersion: 14.6.1 (23G93) }
  linux: { operatingSystem: Linux, osVersion: '24.04' }
  defender linux: { operatingSystem: Linux, managementAgent: msSense }
  chromebook: { operatingSystem: ChromeOS }
  iphone: { operatingSystem: iOS, osVersion: '17.7', deviceType: iPhone }
  ipad: { operatingSystem: iOS, osVersion: '18.1', deviceType: iPad }
  work profile:
    &android {
      operatingSystem: Android,
      osVersion: '14',
      deviceType: androidForWork,
      deviceEnrollmentType: userEnrollment,
    }
  fully managed:
    &owned {
      <<: *android,
      deviceType: androidEnterprise,
      deviceEnrollmentType: androidEnterpriseFullyManaged,
    }
  corporate profile: { <<: *owned, deviceEnrollmentType: androidEnterpriseCorporateWorkProfile }
  dedicated: { <<: *owned, deviceEnrollmentType: androidEnterpriseDedicatedDevice }
  administrator: { <<: *android, deviceType: android }
  aosp: { <<: *android, deviceType: androidnGMS, deviceEnrollmentType: androidAOSPUserlessDeviceEnrollment }
  android from graph v1: { operatingSystem: Android, deviceEnrollmentType: userEnrollment }
  work profile from csv: { operatingSystem: Android (personally-owned work profile) }
  fully managed from csv: { operatingSystem: Android (fully managed) }

policies:
  - &compliance { type: windows10CompliancePolicy }
  - &profile
    type: windows10GeneralConfiguration
    deviceManagementApplicabilityRuleOsEdition: null
    deviceManagementApplicabilityRuleOsVersion: null
  - &win32 {
      type: win32LobApp,
      allowedArchitectures: null,
      applicableArchitectures: none,
      minimumSupportedWindowsRelease: null,
      rules: [],
    }
  - &iosApp { type: iosStoreApp, applicableDeviceType: null, minimumSupportedOperatingSystem: null }
  - &playApp { type: androidManagedStoreApp }
  - &protection { type: iosManagedAppProtection, targetedAppManagementLevels: unspecified }
  - &antivirus { platforms: windows10, technologies: 'mdm,microsoftSense' }

behaviours:
  - what: a Linux policy reaches Linux, and nothing else
    source: learn:device-configuration/assign-device-profile
    policy: { platforms: linux, technologies: linuxMdm }
    cases:
      - [linux, [devices], yes]
      - [pc, [devices], no, 'made for Linux, and this is a Windows PC']
      - [chromebook, [devices], no]
  - what: a Windows policy does not reach Linux
    source: learn:device-configuration/create-device-profile
    policy: *compliance
    cases: [[linux, [devices], no], [mac, [devices], no]]
  - what: a policy without a type may be for any platform
    source: reasoning
    policy: {}
    cases: [[mac, [devices], unknown, '@odata.type'], [mac, [nobody], no]]
  - what: a type that is new to us may be for any platform
    source: reasoning
    policy: { type: deviceManagementIntent }
    cases: [[mac, [devices], unknown]]
  - what: a device owner policy is for corporate-owned Android Enterprise
    source: the name of the type
    policy: { type: androidDeviceOwnerCompliancePolicy }
    cases:
      - [fully managed, [users], yes]
      - [corporate profile, [users], yes]
      - [dedicated, [devices], yes]
      - [fully managed from csv, [users], yes]
      - [work profile, [users], no]
      - [administrator, [users], no]
      - [aosp, [devices], no]
      - [android from graph v1, [users], unknown, deviceType]
  - what: a work profile policy is for personally owned work profiles
    source: the name of the type
    policy: { type: androidWorkProfileCompliancePolicy }
    cases:
      - [work profile, [users], yes]
      - [work profile from csv, [users], yes]
      - [corporate profile, [users], no]
      - [fully managed, [users], no]
  - what: a plain Android policy is for device administrator
    source: the name of the type
    policy: { type: androidCompliancePolicy }
    cases: [[administrator, [users], yes], [work profile, [users], no], [aosp, [devices], no]]
  - what: an AOSP policy is for AOSP
    source: the name of the type
    policy: { type: aospDeviceOwnerCompliancePolicy }
    cases: [[aosp, [devices], yes], [dedicated, [devices], no]]
  - what: a managed Google Play app is for all of Android Enterprise
    source: learn:fundamentals/filters/ref-supported-workloads
    policy: *playApp
    cases:
      - [work profile, [users required], yes required]
      - [dedicated, [devices required], yes required]
      - [administrator, [users required], no]
  - what: an Android app configuration may be for one enrolment kind
    source: graph:androidProfileApplicability
    policy: { type: androidManagedStoreAppConfiguration, profileApplicability: androidDeviceOwner }
    cases: [[fully managed, [users], yes], [work profile, [users], no]]
  - what: an Android line-of-business app names its platform
    source: graph:androidTargetedPlatforms
    policy:
      {
        type: androidLobApp,
        targetedPlatforms: androidOpenSourceProject,
        minimumSupportedOperatingSystem: null,
      }
    cases: [[aosp, [devices required], yes required], [administrator, [devices required], no]]
  - what: a Surface Hub profile is for Surface Hubs
    source: the name of the type
    policy: { <<: *profile, type: windows10TeamGeneralConfiguration }
    cases: [[surface hub, [devices], yes], [pc, [devices], no], [pc from graph v1, [devices], unknown]]
  - what: a Windows Phone profile is not for PCs
    source: the name of the type
    policy: { type: windowsPhone81GeneralConfiguration }
    cases: [[pc, [devices], no]]

  - what: an edition rule includes
    source: learn:device-configuration/create-device-profile#applicability-rules
    policy:
      <<: *profile
      deviceManagementApplicabilityRuleOsEdition: { osEditionTypes: [windows10Enterprise], ruleType: include }
    cases:
      - [enterprise pc, [devices], yes]
      - [pc, [devices], no, 'Not applicable: it needs the Windows edition Enterprise.']
      - [ltsc pc, [devices], unknown]
      - [pc of a family, [devices], yes sku-from-family]
      - [pc from graph v1, [devices], unknown, skuNumber]
      - [user, [users], unknown]
  - what: an edition rule excludes
    source: learn:device-configuration/create-device-profile#applicability-rules
    policy:
      <<: *profile
      deviceManagementApplicabilityRuleOsEdition:
        { osEditionTypes: [windows10Professional], ruleType: exclude }
    cases: [[pc, [devices], no], [enterprise pc, [devices], yes], [ltsc pc, [devices], yes]]
  - what: a version rule includes
    source: learn:device-configuration/create-device-profile#applicability-rules
    policy:
      <<: *profile
      deviceManagementApplicabilityRuleOsVersion:
        { minOSVersion: 10.0.26100, maxOSVersion: 10.0.26200, ruleType: include }
    cases: [[pc, [devices], yes], [windows 10 pc, [devices], no]]
  - what: a version rule excludes
    source: learn:device-configuration/create-device-profile#applicability-rules
    policy:
      <<: *profile
      deviceManagementApplicabilityRuleOsVersion:
        { minOSVersion: 10.0.19041.0, maxOSVersion: 10.0.19045.9999, ruleType: exclude }
    cases: [[pc, [devices], yes], [windows 10 pc, [devices], no]]
  - what: a maximum without an update number
    source: assumption
    policy:
      <<: *profile
      deviceManagementApplicabilityRuleOsVersion:
        { minOSVersion: 10.0.22000, maxOSVersion: 10.0.26100, ruleType: include }
    cases: [[pc, [devices], no version-rule-maximum]]
  - what: no export has S mode
    source: reasoning
    policy:
      <<: *profile
      deviceManagementApplicabilityRuleDeviceMode: { deviceMode: sModeConfiguration, ruleType: include }
    cases: [[pc, [devices], unknown, cannot check], [pc, [nobody], no]]
  - what: a rule that PowerShell did not write out
    source: reasoning
    policy:
      {
        <<: *profile,
        deviceManagementApplicabilityRuleOsEdition: '@{osEditionTypes=System.Object[]; ruleType=include}',
      }
    cases: [[pc, [devices], unknown, -Depth]]
  - what: the shell of nulls that the PowerShell SDK writes is no rule
    source: reasoning
    policy:
      {
        <<: *profile,
        deviceManagementApplicabilityRuleOsEdition: { Name: null, OSEditionTypes: null, RuleType: null },
      }
    cases: [[pc, [devices], yes]]
  - what: an export without the fields for applicability rules
    source: assumption
    policy: { type: windows10GeneralConfiguration }
    cases: [[pc, [devices], yes restrictions-not-exported]]
  - what: multi-session hosts take settings by their scope
    source: learn:device-configuration/assign-device-profile#azure-virtual-desktop-multi-session
    policy: *profile
    cases: [[multi-session host, [users], yes multi-session-scope]]

  - what: a Win32 app allows some architectures
    source: graph:win32LobApp
    policy: { <<: *win32, allowedArchitectures: arm64, applicableArchitectures: none }
    cases:
      - [arm pc, [devices required], yes required]
      - [pc, [devices required], no]
      - [pc of unknown processor, [devices required], unknown required]
      - [user, [users required], yes required, 'On each device it needs an arm64 processor']
  - what: a Win32 app allows every architecture
    source: graph:win32LobApp
    policy: { <<: *win32, allowedArchitectures: 'x86,x64,arm64' }
    cases: [[pc of unknown processor, [devices required], yes required]]
  - what: the older field cannot speak of Arm64
    source: graph:win32LobApp
    policy: { <<: *win32, applicableArchitectures: x86 }
    cases: [[pc, [devices required], no], [arm pc, [devices required], unknown required]]
  - what: a Win32 app has a minimum release
    source: graph:win32LobApp
    policy: { <<: *win32, minimumSupportedWindowsRelease: Windows11_22H2 }
    cases:
      - [pc, [devices required], yes required]
      - [windows 10 pc, [devices required], no, Windows 11 22H2 or later]
  - what: a release of Windows 10 goes by its number alone
    source: graph:win32LobApp
    policy: { <<: *win32, minimumSupportedWindowsRelease: '1607' }
    cases: [[windows 10 pc, [devices required], yes required]]
  - what: a requirement rule runs on the device
    source: graph:win32LobApp
    policy: { <<: *win32, rules: [{ ruleType: requirement, displayName: Has a dock }] }
    cases: [[pc, [devices required], unknown required, Has a dock]]
  - what: a detection rule and a minimum of 0 restrict nothing
    source: graph:win32LobApp
    policy: { <<: *win32, rules: [{ ruleType: detection, path: 'C:\Tools' }], minimumMemoryInMB: 0 }
    cases: [[pc, [devices required], yes required]]
  - what: a Win32 app needs memory
    source: graph:win32LobApp
    policy: { <<: *win32, minimumMemoryInMB: 8192 }
    cases: [[pc, [devices required], unknown required]]
  - what: an iOS app is for iPads
    source: the name of the field
    policy: { <<: *iosApp, applicableDeviceType: { iPad: true, iPhoneAndIPod: false } }
    cases: [[ipad, [users required], yes required], [iphone, [users required], no]]
  - what: an iOS app has a minimum version
    source: the name of the field
    policy: { <<: *iosApp, minimumSupportedOperatingSystem: { v9_0: false, v18_0: true } }
    cases: [[ipad, [users required], yes required], [iphone, [users required], no, version 18.0 or later]]
  - what: app protection is for unmanaged devices
    source: graph:androidManagedAppProtection
    policy: { <<: *protection, targetedAppManagementLevels: unmanaged }
    cases: [[iphone, [users], no app-sees-enrolment]]
  - what: app protection is for managed devices too
    source: graph:androidManagedAppProtection
    policy: { <<: *protection, targetedAppManagementLevels: 'unmanaged,mdm' }
    cases: [[iphone, [users], yes app-sees-enrolment]]
  - what: app protection for Windows is refused on an enrolled device
    source: learn.microsoft.com/entra/identity/conditional-access/policy-all-users-windows-app-protection
    policy: { type: windowsManagedAppProtection }
    cases: [[pc, [users], no], [user, [users], yes]]

  - what: a device that Defender manages ignores filters and users
    source: learn:device-security/microsoft-defender/security-settings-management
    policy: *antivirus
    cases:
      - [defender server, ['machines exclude:hit'], yes, ignores]
      - [defender server, ['machines include:miss'], yes]
      - [defender server from csv, ['machines exclude:hit'], yes]
      - [defender server by entra, ['machines exclude:hit'], yes]
      - [defender server, [devices, '!machines'], no]
      - [defender server, [people], no, nothing through a user]
      - [pc, ['machines exclude:hit'], no]
      - [pc of unknown management, ['machines exclude:hit'], no enrolled-in-intune]
      - [pc of unknown management, [machines], yes enrolled-in-intune]
  - what: Defender does not deliver other settings
    source: learn:device-security/microsoft-defender/security-settings-management
    policy: { platforms: windows10, technologies: mdm }
    cases: [[defender server, [devices], no]]
  - what: Defender does not deliver Device Control
    source: learn:device-security/microsoft-defender/security-settings-management
    policy: { <<: *antivirus, templateReference: { templateDisplayName: Device Control } }
    cases: [[defender server, [devices], no], [pc, [devices], yes]]
  - what: an enrolled device does not take a policy that is only for Defender
    source: learn:device-security/microsoft-defender/security-settings-management
    policy: { platforms: linux, technologies: microsoftSense }
    cases: [[defender linux, [devices], yes], [linux, [devices], no]]
  - what: a device that is not enrolled gets no required app
    source: learn:app-management/deployment/assign-groups#options-when-assigning-managed-apps
    policy: *win32
    cases:
      - [defender server, [devices required], no]
      - [configmgr pc, [devices required], no]
      - [co-managed pc, [devices required], yes required co-managed-workloads]

  - what: exclusions hold within one kind of group
    source: learn:device-configuration/assign-device-profile#support-matrix
    policy: *compliance
    cases:
      - [pc, [users, '!people'], no]
      - [pc, [devices, '!machines'], no]
      - [pc, [devices, '!all machines'], no]
      - [pc, [users, '!machines'], yes, has no effect]
      - [pc, [machines, '!people'], yes, has no effect]
      - [pc, [users, devices, '!people'], yes]
  - what: excluding devices does not keep an app from their users
    source: learn:app-management/deployment/configure-assignment-scope
    policy: *win32
    cases: [[pc, [users required, '!machines required'], yes required]]
  - what: nested groups count, and soft-deleted ones do not
    source: learn:app-management/deployment/assign-groups#assign-an-app
    policy: *win32
    cases:
      - [pc, [all machines required], yes required]
      - [pc, [gone required], no, soft-deleted]
      - [pc, [users required, '!gone required'], yes required]
      - [pc, [gone required, people uninstall], yes uninstall]
  - what: Available needs a group of users
    source: learn:app-management/deployment/assign-groups#options-when-assigning-managed-apps
    policy: *iosApp
    cases:
      - [iphone, [machines available], no, users only]
      - [iphone, [devices available], no]
      - [iphone, [people available], yes available]
      - [iphone, [machines required], yes required]
      - [iphone, [machines available, people uninstall], yes uninstall]
  - what: on fully managed and corporate-owned work profile devices it does not
    source: learn:app-management/deployment/assign-groups#options-when-assigning-managed-apps
    policy: *playApp
    cases:
      - [fully managed, [machines available], yes available]
      - [corporate profile, [machines available], yes available]
      - [dedicated, [machines available], no]
      - [work profile, [machines available], no]
  - what: app protection needs a group of users
    source: github.com/MicrosoftDocs/memdocs/issues/1474
    policy: *protection
    cases: [[iphone, [machines], no app-protection-for-users], [iphone, [people], yes]]
  - what: a preproduction track that is only Required skips a personally owned work profile
    source: learn:app-management/deployment/assign-groups#options-when-assigning-managed-apps
    policy: *playApp
    cases:
      - [work profile, [people required track], no]
      - [work profile, [people required track, users available track], yes required]
      - [fully managed, [people required track], yes required]

  - what: the table of intents, row by row
    source: learn:app-management/deployment/assign-groups#how-conflicts-between-app-intents-are-resolved
    policy: *win32
    cases:
      - [
          pc,
          [users available, people required],
          yes required,
          'Required for people. It is also assigned as Available.',
        ]
      - [pc, [users required, people uninstall], yes required, Required wins over Uninstall]
      - [pc, [users available, people uninstall], yes uninstall]
      - [pc, [users required, machines required], yes required]
      - [pc, [users required, machines uninstall], yes required]
      - [pc, [users available, machines required], yes required, Required for machines]
      - [pc, [users available, machines uninstall], yes available]
      - [pc, [users uninstall, machines required], yes required]
      - [pc, [users uninstall, machines uninstall], yes uninstall]
      - [pc, [devices required, machines uninstall], yes required]
      - [pc, [devices required, machines available], yes required, also assigned as Available]
      - [pc, [devices available, machines uninstall], yes uninstall]
      - [pc, [users required, people available, staff available], yes required]
      - [pc, [users required, people available, staff uninstall], yes required, also assigned as Available]
      - [pc, [users required, people available, machines required], yes required]
      - [pc, [users required, people available, machines uninstall], yes required, also assigned as Available]
      - [
          pc,
          [staff availableWithoutEnrollment, users required, people available],
          yes required,
          'also assigned as Available.',
        ]
      - [
          pc,
          [staff availableWithoutEnrollment, users required],
          yes required,
          Required wins over Available with,
        ]
      - [pc, [staff availableWithoutEnrollment, users available], yes available, Available for All users]
      - [
          pc,
          [staff availableWithoutEnrollment, machines required],
          yes required,
          also assigned as Available with,
        ]
      - [
          pc,
          [staff availableWithoutEnrollment, machines uninstall],
          yes uninstall,
          also assigned as Available with,
        ]
  - what: the pairs that the table of intents leaves out
    source: assumption
    policy: *win32
    cases:
      - [pc, [machines available, people uninstall], yes uninstall user-uninstall-wins]
      - [pc, [staff availableWithoutEnrollment, people uninstall], yes uninstall user-uninstall-wins]

  - what: filter modes, and their order
    source: learn:fundamentals/filters/troubleshoot#filters-and-assignment-conflict-resolution
    policy: *compliance
    cases:
      - [pc, ['devices include:hit'], yes]
      - [pc, ['devices include:miss'], no]
      - [pc, ['devices exclude:hit'], no]
      - [pc, ['devices exclude:miss'], yes]
      - [pc, ['devices include:hit', 'machines exclude:hit', all machines], no]
      - [pc, ['devices include:miss', 'machines exclude:miss', all machines], yes]
      - [pc, ['devices include:miss', machines], yes]
      - [pc, ['devices include:miss', 'machines include:hit'], yes]
      - [pc, ['devices exclude:miss', 'machines exclude:hit'], no]
  - what: the intent is settled before the filters
    source: learn:fundamentals/filters/troubleshoot#app-intent
    policy: *win32
    cases:
      - [pc, ['devices required include:miss', 'machines uninstall include:hit'], no]
      - [pc, [devices required, 'people available exclude:hit'], no]
      - [pc, ['devices required include:miss', 'people available include:hit'], yes required]
      - [pc, ['people available include:miss', machines uninstall], no]
      - [pc, ['people available include:version'], yes available]
  - what: app filters that conflict keep the policy out
    source: learn:fundamentals/filters/troubleshoot#managed-apps
    policy: *protection
    cases: [[iphone, ['users include:app', 'people exclude:app'], no]]
  - what: operatingSystemVersion is inconclusive for an Available iOS app
    source: learn:fundamentals/filters/troubleshoot#workload-filter-evaluation-reports
    policy: *iosApp
    cases:
      - [iphone, ['people available include:version'], unknown available, known issue]
      - [iphone, ['people available exclude:version'], unknown available]
      - [iphone, ['people required include:version'], yes required]
      - [iphone, ['people available include:hit'], yes available]
  - what: a personally owned work profile ignores the filters of an Available app
    source: learn:fundamentals/filters/ref-supported-workloads#android-enterprise
    policy: *playApp
    cases:
      - [work profile, ['people available exclude:hit'], yes available, whatever the filters say]
      - [work profile, ['people available include:miss'], yes available]
      - [work profile, ['people required exclude:hit'], no]
      - [work profile, ['people required exclude:hit', users available], yes available]
      - [fully managed, ['people available exclude:hit'], no]
      - [fully managed, ['people available include:version'], unknown available]
  - what: the list of managed devices leaves the enrolment profile out
    source: github.com/microsoftgraph/microsoft-graph-docs-contrib/issues/1455
    policy: *compliance
    cases:
      - [listed pc, ['devices include:kiosk'], unknown]
      - [listed pc, ['devices exclude:kiosk'], unknown]
      - [listed kiosk, ['devices include:kiosk'], yes profile-from-entra]
      - [pc without profile, ['devices include:kiosk'], no]

  - what: Microsoft 365 Apps are not for Windows Home or Surface Hub
    source: learn:app-management/deployment/deploy-windows
    policy: { type: officeSuiteApp }
    cases:
      - [pc, [machines required], yes required]
      - [home pc, [machines required], no, Windows Home]
      - [surface hub, [machines required], no]
      - [pc from graph v1, [machines required], yes required business-edition]
  - what: a policy that only Configuration Manager delivers
    source: graph:deviceManagementConfigurationTechnologies
    policy: { type: deviceManagementConfigurationPolicy, platforms: windows10, technologies: configManager }
    cases:
      - [pc, [machines], no, Configuration Manager]
      - [co-managed pc, [machines], unknown]
