# Each case: a rule, then objects in Graph's shape with the answer expected.
# An expectation is an answer, followed by the assumptions that it must carry.
# system.now is 2026-06-15T12:00:00Z.
users:
  - rule: user.department -eq "Sales"
    cases:
      [
        [{ department: SALES }, yes],
        [{ department: Sales EMEA }, no],
        [{ department: null }, no],
        [{}, unknown],
      ]
  - rule: user.department ne "Sales"
    cases:
      [[{ department: sales }, no], [{ department: HR }, yes], [{ department: null }, yes negative-on-null]]
  - rule: user.city -eq "A" -or user.city -eq "B" -and user.country -eq "C"
    cases:
      [
        [{ city: A, country: X }, yes],
        [{ city: B, country: X }, no],
        [{ city: A }, yes],
        [{ city: B }, unknown],
        [{ city: Z }, no],
      ]
  - rule: -not user.city -eq "A" -and user.country -eq "C"
    cases: [[{ city: B, country: C }, yes], [{ city: B, country: X }, no], [{ city: null, country: C }, yes]]
  - rule: user.city -ne "A" -or user.country -eq "C"
    cases: [[{ city: null, country: C }, yes], [{ city: null, country: X }, yes negative-on-null]]
  - rule: user.department -in [50001, "50002"]
    cases: [[{ department: '50001' }, yes], [{ department: '5000' }, no]]
  - rule: user.city -notIn ["a", "b"]
    cases: [[{ city: B }, no], [{ city: ab }, yes]]
  - rule: user.mail -endsWith "@Example.org" and user.mail -notStartsWith "svc" and user.mail -notContains "+"
    cases:
      [
        [{ mail: a@example.org }, yes],
        [{ mail: svc@example.org }, no],
        [{ mail: a+b@example.org }, no],
        [{ mail: a@example.org.uk }, no],
      ]
  - rule: user.displayName -match "^Da.*"
    cases: [[{ displayName: Da }, yes], [{ displayName: david }, yes], [{ displayName: aDa }, no]]
  - rule: user.city -match ".*on"
    cases: [[{ city: Montreal }, yes], [{ city: Paris }, no], [{ city: null }, no]]
  - rule: user.displayName -match "(?i)\Aa\d{3}\w+\z"
    cases: [[{ displayName: A123bé }, yes], [{ displayName: xa123b }, no], [{ displayName: a123b! }, no]]
  - rule: user.mail -notMatch "^(?!svc)[\w-.]+\@corp\.example$"
    cases: [[{ mail: a-b.c@corp.example }, no], [{ mail: svc@corp.example }, yes]]
  - rule: user.mail -match "(?>a)b"
    cases: [[{ mail: ab }, unknown]]
  # .NET lets a quantifier follow an anchor (dotnet/corefx#36629).
  - rule: 'user.displayName -match "^*-1"'
    cases: [[{ displayName: 'LAB-1X' }, yes], [{ displayName: 'LAB-2X' }, no]]
  - rule: "user.displayName -match \"a\\b+$?-\""
    cases: [[{ displayName: 'a-' }, yes], [{ displayName: 'ab-' }, no]]
  - rule: 'user.displayName -match "(?=a)*b"'
    cases: [[{ displayName: 'b' }, yes], [{ displayName: 'a' }, no]]
  # Regular expression language, quick reference, in the .NET documentation.
  - rule: 'user.displayName -match "(?x) a b # c"'
    cases: [[{ displayName: 'ab' }, yes], [{ displayName: 'a b' }, no]]
  - rule: 'user.displayName -match "a(?#c)+b"'
    cases: [[{ displayName: 'aab' }, yes], [{ displayName: 'b' }, no]]
  - rule: "user.displayName -match \"^(?'n'a|b)\\k'n'$\""
    cases: [[{ displayName: 'bb' }, yes], [{ displayName: 'ab' }, no]]
  - rule: "user.displayName -match \"^(?<n>a)(b)\\1$\""
    cases: [[{ displayName: 'abb' }, yes], [{ displayName: 'aba' }, no]]
  - rule: 'user.displayName -match "^a{,2}]$"'
    cases: [[{ displayName: 'a{,2}]' }, yes], [{ displayName: 'aa]' }, no]]
  - rule: 'user.displayName -match "^[]a]+$"'
    cases: [[{ displayName: ']a' }, yes], [{ displayName: 'b' }, no]]
  - rule: "user.displayName -match \"\\Ga\\-\\#\\Z\""
    cases: [[{ displayName: 'a-#' }, yes], [{ displayName: 'ba-#' }, no]]
  - rule: "user.displayName -match \"^[\\W_]$\""
    cases: [[{ displayName: '_' }, yes], [{ displayName: 'é' }, no]]
  - rule: "user.displayName -match \"\\101\\x42\""
    cases: [[{ displayName: 'ab' }, yes], [{ displayName: 'a' }, no]]
  - rule: user.mail -eq null
    cases: [[{ mail: null }, yes], [{ mail: 'null' }, no], [{ mail: '' }, no], [{}, unknown]]
  - rule: user.mail –ne $null
    cases: [[{ mail: null }, no], [{ mail: a }, yes]]
  - rule: user.mail -eq "null"
    cases: [[{ mail: null }, no], [{ mail: 'null' }, yes]]
  - rule: user.mail -eq ""
    cases: [[{ mail: null }, no]]
  - rule: user.objectId -ne null
    cases: [[{ id: null }, yes]]
  - rule: user.accountEnabled -eq True -and user.dirSyncEnabled -eq false
    cases:
      [
        [{ accountEnabled: true, onPremisesSyncEnabled: false }, yes],
        [{ accountEnabled: true, onPremisesSyncEnabled: null }, no],
      ]
  - rule: user.employeehiredate -ge system.now -plus p1d
    cases:
      [
        [{ employeeHireDate: '2026-06-16T12:00:00Z' }, yes],
        [{ employeeHireDate: '2026-06-16T11:59:59Z' }, no],
        [{ employeeHireDate: null }, no],
      ]
  - rule: user.employeeHireDate -ge (system.now -minus P7DT3H) -and user.employeeHireDate -le system.now
    cases:
      [
        [{ employeeHireDate: '2026-06-08T09:00:00Z' }, yes],
        [{ employeeHireDate: '2026-06-08T10:59:00+02:00' }, no],
      ]
  - rule: user.employeehiredate -le 2020-06-10T18:13:20Z
    cases:
      [
        [{ employeeHireDate: '2020-06-10T18:13:20Z' }, yes],
        [{ employeeHireDate: '2020-06-10T18:13:21Z' }, no],
      ]
  - rule: user.assignedPlans -any (assignedPlan.service -eq "SCO" -and assignedPlan.capabilityStatus -eq "Enabled")
    cases:
      - [{ assignedPlans: [{ service: SCO, capabilityStatus: Enabled }] }, yes]
      - [
          {
            assignedPlans:
              [{ service: SCO, capabilityStatus: Deleted }, { service: exchange, capabilityStatus: Enabled }],
          },
          no,
        ]
      - [{ assignedPlans: [] }, no]
      - [{}, unknown]
  - rule: user.assignedPlans -any assignedPlan.service -startsWith "SCO" -and assignedPlan.capabilityStatus -eq "Enabled" -and user.city -eq "A"
    cases:
      - [{ city: A, assignedPlans: [{ service: SCO, capabilityStatus: Enabled }] }, yes]
      - [
          {
            city: A,
            assignedPlans:
              [{ service: SCO, capabilityStatus: Deleted }, { service: x, capabilityStatus: Enabled }],
          },
          no,
        ]
  - rule: user.assignedPlans -all (assignedPlan.servicePlanId -eq null)
    cases: [[{ assignedPlans: [] }, yes], [{ assignedPlans: [{ servicePlanId: x }] }, no]]
  - rule: user.otherMails -any (_ -eq "a") -or user.city -eq "A"
    cases: [[{ otherMails: [], city: A }, yes quantifier-reach], [{ otherMails: [b], city: A }, yes]]
  - rule: (user.proxyAddresses -any (_ -startsWith "smtp:corp"))
    cases: [[{ proxyAddresses: ['x500:a', 'SMTP:corp@x'] }, yes], [{ proxyAddresses: ['SMTP:a@corp'] }, no]]
  - rule: user.otherMails -contains "alias@"
    cases: [[{ otherMails: [alias@x] }, yes operator-on-collection], [{ otherMails: [b@x] }, no]]
  - rule: user.otherMails -notEndsWith "@x"
    cases:
      [
        [{ otherMails: [a@y] }, yes],
        [{ otherMails: [a@x] }, no],
        [{ otherMails: [a@x, a@y] }, unknown negative-on-collection],
      ]
  - rule: Direct Reports for "00000001-1111-4222-8333-444444444444"
    cases:
      - [{ manager: { id: 00000001-1111-4222-8333-444444444444 } }, yes]
      - [{ id: 00000001-1111-4222-8333-444444444444 }, yes]
      - [{ manager: { id: other } }, no]
      - [{ manager: null }, no]
      - [{}, unknown]
  - rule: user.extensionAttribute15 -eq "Marketing"
    cases:
      [
        [{ onPremisesExtensionAttributes: { extensionAttribute15: marketing } }, yes],
        [{ onPremisesExtensionAttributes: null }, no],
      ]
  - rule: user.extension_c272a57b722d4eb29bfe327874ae79cb__OfficeNumber -eq "123"
    cases: [[{ extension_c272a57b722d4eb29bfe327874ae79cb_OfficeNumber: 123 }, yes]]
  - rule: user.extension_c272a57b722d4eb29bfe327874ae79cb_OfficeNumber -eq "123"
    cases: [[{ extension_c272a57b722d4eb29bfe327874ae79cb_OfficeNumber: ['123'] }, unknown]]
  - rule: user.surname -eq "O''Neil"
    cases: [[{ surname: "O'Neil" }, yes]]
  - rule: user.surname -eq "O'Neil"
    cases: [[{ surname: "O'Neil" }, yes lone-apostrophe], [{ surname: Smith }, no]]
  - rule: user.department -eq `"Sales`"
    cases:
      [
        [{ department: '"Sales"' }, yes backtick-escape],
        [{ department: Sales }, no backtick-escape],
        [{ department: HR }, no],
      ]
  - rule: user.department -eq "a `"b`" c"
    cases: [[{ department: 'a "b" c' }, yes]]
  - rule: user.department -eq "Sales "
    cases: [[{ department: Sales }, no untrimmed-literal]]
  - rule: user.physicalDeliveryOfficeName -eq "1" -and user.mobile -eq "2" -and user.telephoneNumber -eq "3" -and user.facsimileTelephoneNumber -eq "4"
    cases:
      [
        [{ officeLocation: '1', mobilePhone: '2', businessPhones: ['3'], faxNumber: '4' }, yes],
        [{ businessPhones: [] }, no],
      ]
  - rule: user.city -startsWith "ΟΣ"
    cases: [[{ city: οσα }, yes]]
  - rule: user.userType -eq “Member”
    cases: [[{ userType: Member }, yes]]
  - rule: user.nothing -eq "x" -or user.city -eq "A"
    cases: [[{ city: A }, yes], [{ city: B }, unknown]]
  - rule: user.city -eq "A" -or device.displayName -eq "A"
    cases: [[{ city: A }, unknown]]
  - rule: user.city -eq
    cases: [[{ city: A }, unknown]]

devices:
  - rule: device.deviceTrustType -eq "AzureAD" -and device.deviceOwnership -eq "Company" -and device.deviceOSType -eq "Windows"
    cases:
      [
        [{ trustType: AzureAd, deviceOwnership: company, operatingSystem: Windows }, yes],
        [{ trustType: ServerAd }, no],
      ]
  - rule: device.devicePhysicalIDs -any _ -startsWith "[ZTDId]"
    cases: [[{ physicalIds: ['[HWID]:h', '[ZTDID]:1'] }, yes], [{ physicalIds: [] }, no]]
  - rule: device.extensionAttribute1 -eq "SAW"
    cases:
      [
        [
          {
            extensionAttributes: { extensionAttribute1: SAW },
            trustType: Workplace,
            isCompliant: false,
            mdmAppId: null,
          },
          yes,
        ],
      ]
  - rule: device.organizationalUnit -eq "x"
    cases: [[{}, no]]
  - rule: device.isCompliant -eq true -and device.isDirSynced -eq true
    cases: [[{ isCompliant: true, onPremisesSyncEnabled: true }, yes]]

intune:
  - rule: (device.operatingSystemVersion -gt 10.0.9999.9999)
    cases:
      [
        [{ osVersion: 10.0.26100.9457 }, yes],
        [{ osVersion: 10.0.9999.9999 }, no],
        [{ osVersion: beta }, unknown],
      ]
  - rule: device.operatingSystemVersion -eq 10.0.26100
    cases: [[{ osVersion: 10.0.26100.9457 }, no], [{ osVersion: 10.0.26100.0 }, yes]]
  - rule: device.operatingSystemVersion -le "11.2.1"
    cases: [[{ osVersion: 11.2.1 (20D74) }, yes], [{ osVersion: '11.10' }, no], [{ osVersion: '9' }, yes]]
  - rule: device.osVersion -startsWith "10.0.2"
    cases: [[{ osVersion: 10.0.22631.1 }, yes]]
  - rule: device.osVersion -notStartsWith "10.0.2"
    cases: [[{ osVersion: 10.0.19045.1 }, yes]]
  - rule: device.enrollmentProfileName -notContains "a"
    cases: [[{ enrollmentProfileName: null }, yes], [{ enrollmentProfileName: Lab }, no]]
  - rule: device.enrollmentProfileName -eq $null
    cases: [[{ enrollmentProfileName: '' }, yes], [{ enrollmentProfileName: A }, no]]
  - rule: device.enrollmentProfileName -in [""]
    cases: [[{ enrollmentProfileName: null }, unknown empty-text-in-list], [{ enrollmentProfileName: A }, no]]
  - rule: device.deviceName -contains " "
    cases: [[{ deviceName: PC1 }, yes]]
  - rule: device.deviceName -in " It's`"
    cases: [[{ deviceName: "it's`" }, yes]]
  - rule: device.deviceOwnership -eq "Corporate"
    cases: [[{ managedDeviceOwnerType: company }, yes], [{ managedDeviceOwnerType: personal }, no]]
  - rule: device.deviceOwnership -eq "company"
    cases: [[{ managedDeviceOwnerType: company }, no]]
  - rule: device.deviceTrustType -in ["Hybrid Azure AD joined", "Azure AD joined"]
    cases: [[{ joinType: azureADJoined }, yes], [{ joinType: azureADRegistered }, no], [{}, unknown]]
  - rule: device.cpuArchitecture -eq "x64"
    cases:
      [
        [{ processorArchitecture: x64, operatingSystem: Windows }, no],
        [{ processorArchitecture: x64, operatingSystem: macOS }, yes],
      ]
  - rule: device.cpuArchitecture -in ["amd64", "arm64"]
    cases:
      [
        [{ processorArchitecture: x64, operatingSystem: Windows }, yes],
        [{ processorArchitecture: arM64 }, yes],
        [{ processorArchitecture: unknown }, unknown],
      ]
  - rule: device.operatingSystemSKU -eq "Enterprise"
    cases:
      - [{ skuNumber: 4 }, yes]
      - [{ skuNumber: 129, skuFamily: Enterprise }, no]
      - [{ skuFamily: Enterprise }, yes sku-from-family]
      - [{ skuFamily: Pro }, no]
      - [{ skuNumber: 0, skuFamily: '', operatingSystem: iOS }, no]
      - [{ skuNumber: 9999 }, unknown]
  - rule: device.isRooted -eq "True"
    cases: [[{ jailBroken: 'True' }, yes], [{ jailBroken: Unknown }, no]]
  - rule: device.deviceCategory -eq null
    cases: [[{ deviceCategoryDisplayName: Unknown }, yes uncategorised-is-null]]
  - rule: device.deviceManagementType -eq "Corporate-owned fully managed"
    cases:
      [
        [{ deviceEnrollmentType: androidEnterpriseFullyManaged }, yes management-type-from-enrolment],
        [{ deviceEnrollmentType: androidEnterpriseDedicatedDevice }, no],
      ]

ca:
  - rule: device.physicalIds -contains "[ZTDId]"
    cases: [[{ physicalIds: ['[ZTDId]:1'] }, no], [{ physicalIds: ['[ztdid]'] }, yes]]
  - rule: device.systemLabels -notContains "M365"
    cases:
      [[{ systemLabels: [M365Managed] }, yes], [{ systemLabels: [A, M365] }, no], [{ systemLabels: [] }, yes]]
  - rule: device.model -contains "Surface"
    cases: [[{ model: Microsoft Surface 9 }, yes]]
  - rule: device.operatingSystemVersion -in ["10.0.19042"]
    cases: [[{ operatingSystemVersion: 10.0.19042.1706 }, no]]
  - rule: device.operatingSystem == 'Windows' and device.operatingSystemVersion startsWith '10.0'
    cases: [[{ operatingSystem: Windows, operatingSystemVersion: 10.0.1 }, yes]]
  - rule: device.isCompliant -eq False
    cases: [[{ isCompliant: false }, yes], [{ isCompliant: null }, no null-compliance]]
  - rule: device.isCompliant -ne "True"
    cases: [[{ isCompliant: null }, yes], [{ isCompliant: true }, no]]
  - rule: device.extensionAttribute1 -eq "SAW"
    cases:
      - [{ extensionAttribute1: SAW }, unknown]
      - [{ extensionAttribute1: Other }, no]
      - [{ extensionAttribute1: SAW, isCompliant: true }, yes]
  - rule: device.extensionAttribute1 -eq "SAW" -or device.trustType -eq "AzureAD"
    cases:
      [
        [
          { extensionAttribute1: null, trustType: AzureAd, isCompliant: false, mdmAppId: null },
          yes hidden-attribute-other-clauses,
        ],
      ]
  - rule: device.model -eq null
    cases: [[{ model: null }, unknown null-in-device-filter], [{ model: A }, no]]
  # concept-token-protection excludes Cloud PCs so.
  - rule: device.systemLabels -eq "CloudPC"
    cases: [[{ systemLabels: [MultiUser, CloudPC] }, yes label-equals], [{ systemLabels: [MultiUser] }, no]]
