# [rule, severity and code, the text underlined, the rule after the first fix]
group:
  - ['user.departmnet -eq "A"', error unknown-property, user.departmnet, 'user.department -eq "A"']
  - ['(user.invalidProperty -eq "Value")', error unknown-property, user.invalidProperty]
  - [
      'user.officeLocation -eq "A"',
      error foreign-property,
      user.officeLocation,
      'user.physicalDeliveryOfficeName -eq "A"',
    ]
  - ['user.employeeType -eq "A"', error unknown-property, user.employeeType]
  - [
      'device.trustType -eq "AzureAD"',
      error foreign-property,
      device.trustType,
      'device.deviceTrustType -eq "AzureAD"',
    ]
  - ['mail -ne null', error missing-prefix, mail, 'user.mail -ne null']
  - [
      'device.deviceOwnership -eq "Corporate"',
      warning unknown-value,
      '"Corporate"',
      'device.deviceOwnership -eq "Company"',
    ]
  - [
      'device.deviceTrustType -eq "Azure AD joined"',
      warning unknown-value,
      '"Azure AD joined"',
      'device.deviceTrustType -eq "AzureAD"',
    ]
  - [
      'user.city -eq "😀" –or user.city -eq "B"',
      warning typographic-dash,
      '–',
      'user.city -eq "😀" -or user.city -eq "B"',
    ]
  - ['user.city -eq “A”', error curly-quotes, '“A”', 'user.city -eq "A"']
  - ['(device.displayName -eq "A”)', error curly-quotes, '"A”', '(device.displayName -eq "A")']
  - ["user.city\u00a0-eq \"A\"", warning invisible-character, "\u00a0", 'user.city -eq "A"']
  - ['user.employeeId -ne "null"', warning quoted-null, '"null"', 'user.employeeId -ne null']
  - ['user.city -eq "A" -and device.displayName -eq "B"', error mixed-objects, device.displayName]
  - ['(user.accountEnabled -contains true)', error unsupported-operator, -contains]
  - [
      '(user.city -eq "A")(user.city -eq "B")',
      error missing-connective,
      '(',
      '(user.city -eq "A") -and (user.city -eq "B")',
    ]
  - [
      'user.mail -match "*@domain.ext"',
      error invalid-pattern,
      '"*@domain.ext"',
      'user.mail -match ".*@domain.ext"',
    ]
  - ['user.mail -match ["a", "b"]', error unexpected-list, '["a", "b"]']
  - ['(user.department-eq"Sales")', error missing-space, -eq, '(user.department -eq"Sales")']
  - [
      'user.accountEnabled -eq "True" AND user.mail -contains "a"',
      warning quoted-boolean,
      '"True"',
      'user.accountEnabled -eq true AND user.mail -contains "a"',
    ]
  - ['user.mail -not null', error unknown-operator, -not, 'user.mail -ne null']
  - ['user.mail -startwith "a"', error unknown-operator, -startwith, 'user.mail -startsWith "a"']
  - ['user.mail -contains null', error misplaced-null, 'null']
  - ['user.city -eq Oslo', error unquoted-text, Oslo, 'user.city -eq "Oslo"']
  - ['(user.city -eq "A)', error unclosed-string, '"A)', '(user.city -eq "A")']
  - ['(user.city -eq "A"', error unbalanced-parenthesis, '(', '(user.city -eq "A")']
  - ['user.city -eq "A" -and', error incomplete-rule, -and, 'user.city -eq "A" ']
  - ['user.city -eq "A" && user.city -eq "B"', error syntax, '&&', 'user.city -eq "A" -and user.city -eq "B"']
  - ['user.city -eq \"A\"', error json-escaping, '\', 'user.city -eq "A"']
  - ['_ -eq "A"', error item-outside-quantifier, _]
  - [
      'user.assignedPlans -any (assignedPlans.service -eq "A")',
      error property-inside-quantifier,
      assignedPlans.service,
      'user.assignedPlans -any (assignedPlan.service -eq "A")',
    ]
  - ['user.otherMails -any (_ -eq "A" -and user.city -eq "B")', error property-inside-quantifier, user.city]
  - ['user.city -any (_ -eq "A")', error unsupported-operator, -any]
  - [
      'user.otherMails -any _ -eq "A"',
      warning bare-quantifier-body,
      '_ -eq "A"',
      'user.otherMails -any (_ -eq "A")',
    ]
  - [
      'user.otherMails -contains "a"',
      warning operator-on-collection,
      -contains,
      '(user.otherMails -any (_ -contains "a"))',
    ]
  - ['device.isManaged -eq false', warning legacy-property, device.isManaged]
  - [
      'device.OSVersion -eq "9.1"',
      warning legacy-property,
      device.OSVersion,
      'device.deviceOSVersion -eq "9.1"',
    ]
  - ['user.dirSyncEnabled -eq null', warning legacy-null, 'null']
  - [
      "user.memberOf -any (group.objectId -in ['c1ec4a95-1f05-45b3-a911-aa3fa01094f5'])",
      warning retired-member-of,
      user.memberOf,
    ]
  - [
      'Direct Reports for "00000001-1111-4222-8333-444444444444" -or user.city -eq "A"',
      error must-stand-alone,
      'Direct Reports for "00000001-1111-4222-8333-444444444444"',
    ]
  - ['user.employeeHireDate -ge system.now -minus P365D -minus P15D', error repeated-shift, -minus]
  # groups-dynamic-membership allows system.now beside its -eq example; one blog reports a refusal.
  - ['user.employeeHireDate -eq system.now -plus P7D', warning equals-now, system.now -plus P7D]
  - ['user.employeeHireDate -le 2025-02-30', error invalid-value, '2025-02-30']
  - ['user.surname -eq "O''Neil"', warning lone-apostrophe, '"O''Neil"', 'user.surname -eq "O''''Neil"']
  # .NET refuses these (RegexParseError, in the .NET API reference).
  - ['user.city -match "a**"', error invalid-pattern, '"a**"']
  - ['user.city -match "a\_b"', error invalid-pattern, '"a\_b"']
  - ['user.city -match "[z-a]"', error invalid-pattern, '"[z-a]"']
  - ['user.city -match "[a-\d]"', error invalid-pattern, '"[a-\d]"']
  - ['user.city -match "(?P<n>a)"', error invalid-pattern, '"(?P<n>a)"']
  - ['user.city -match "(a)\2"', error invalid-pattern, '"(a)\2"']
  - ['user.city -match "\p{Greek}"', error invalid-pattern, '"\p{Greek}"']
  - ['user.city -match "\p{IsKlingon}"', error invalid-pattern, '"\p{IsKlingon}"']
  - ['user.city -match "(?>a"', error invalid-pattern, '"(?>a"']
  - ['user.city -match "a{2,1}"', error invalid-pattern, '"a{2,1}"']
  - ['user.city -match "*sl*"', error invalid-pattern, '"*sl*"', 'user.city -match ".*sl.*"']
  # .NET accepts these (Regular expression language, quick reference), and JavaScript has no equal.
  - ['user.city -match "(?>a+)b"', warning unsupported-pattern, '"(?>a+)b"']
  - ['user.city -match "(a)?(?(1)b|c)"', warning unsupported-pattern, '"(a)?(?(1)b|c)"']
  - ['user.city -match "(?<o>a)(?<-o>b)"', warning unsupported-pattern, '"(?<o>a)(?<-o>b)"']
  - ['user.city -match "\p{IsGreek}"', warning unsupported-pattern, '"\p{IsGreek}"']
  - ['user.city -match "[a-z-[aeiou]]"', warning unsupported-pattern, '"[a-z-[aeiou]]"']
  - ['user.city -match "(?-i)A"', warning unsupported-pattern, '"(?-i)A"']
  - ['user.city -match "(a)?\1"', warning unsupported-pattern, '"(a)?\1"']
  # Only -match takes a pattern (groups-dynamic-membership; azure-docs#32158).
  - [
      'device.deviceOSVersion -ne "12.*"',
      warning wildcard,
      '"12.*"',
      'device.deviceOSVersion -notStartsWith "12."',
    ]
  - [
      'user.mail -eq "*@corp.example"',
      warning wildcard,
      '"*@corp.example"',
      'user.mail -endsWith "@corp.example"',
    ]
  - ['user.mail -contains "*svc*"', warning wildcard, '"*svc*"', 'user.mail -contains "svc"']
  - ['user.jobTitle -eq "*"', warning wildcard, '"*"', 'user.jobTitle -ne null']
  - [
      'device.displayName -eq "PC-*.1"',
      warning wildcard,
      '"PC-*.1"',
      'device.displayName -match "^PC-.*\.1$"',
    ]
  - ['device.displayName -startsWith "^PC"', warning wildcard, '"^PC"', 'device.displayName -startsWith "PC"']
  # Brackets are a class, and * repeats what is before it (.NET quick reference).
  - [
      'device.devicePhysicalIds -any (_ -match "[ZTDId]")',
      warning suspect-pattern,
      '"[ZTDId]"',
      'device.devicePhysicalIds -any (_ -match "\[ZTDId\]")',
    ]
  - [
      'user.city -match "[Oslo|Bergen]"',
      warning suspect-pattern,
      '"[Oslo|Bergen]"',
      'user.city -match "(Oslo|Bergen)"',
    ]
  - [
      'device.displayName -match "LAB-*"',
      warning suspect-pattern,
      '"LAB-*"',
      'device.displayName -match "^LAB-.*"',
    ]
  # -and binds before -or (groups-dynamic-membership, Operator precedence).
  - [
      'user.city -eq "A" -or user.city -eq "B" -and user.state -eq "C"',
      warning and-before-or,
      -or,
      '(user.city -eq "A" -or user.city -eq "B") -and user.state -eq "C"',
    ]
  - [
      'user.mail -eq null -or user.city -eq "B" -and user.state -eq "C"',
      info and-before-or,
      -or,
      'user.mail -eq null -or (user.city -eq "B" -and user.state -eq "C")',
    ]
  # The values of each property (groups-dynamic-membership; MacMDM is in real rules).
  - ['device.deviceOSType -eq "macOS"', warning unknown-value, '"macOS"', 'device.deviceOSType -eq "MacMDM"']
  - ['device.deviceOSType -eq "Windows 11"', warning unknown-value, '"Windows 11"']
  - ['device.deviceOSVersion -contains "22H2"', warning invalid-value, '"22H2"']
  - [
      'device.deviceOwnership -startsWith "Corporate"',
      warning unknown-value,
      '"Corporate"',
      'device.deviceOwnership -startsWith "Company"',
    ]
  - [
      'device.deviceOSVersion -startsWith " 10.0.2"',
      warning stray-space,
      '" 10.0.2"',
      'device.deviceOSVersion -startsWith "10.0.2"',
    ]
  - [
      'user.objectId -eq "mira@corp.example"',
      warning invalid-value,
      '"mira@corp.example"',
      'user.userPrincipalName -eq "mira@corp.example"',
    ]
  - [
      'user.objectId -eq "{c1ec4a95-1f05-45b3-a911-aa3fa01094f5}"',
      warning invalid-value,
      '"{c1ec4a95-1f05-45b3-a911-aa3fa01094f5}"',
      'user.objectId -eq "c1ec4a95-1f05-45b3-a911-aa3fa01094f5"',
    ]
  - ['user.usageLocation -eq "Norway"', warning invalid-value, '"Norway"', 'user.usageLocation -eq "NO"']
  - ['user.usageLocation -eq "Germany"', warning invalid-value, '"Germany"', 'user.usageLocation -eq "DE"']
  - ['user.usageLocation -eq "UK"', warning invalid-value, '"UK"', 'user.usageLocation -eq "GB"']
  - [
      'user.preferredLanguage -eq "French"',
      warning invalid-value,
      '"French"',
      'user.preferredLanguage -startsWith "fr"',
    ]
  - [
      'user.mail -eq "@corp.example"',
      warning partial-value,
      '"@corp.example"',
      'user.mail -endsWith "@corp.example"',
    ]
  - [
      'user.proxyAddresses -any (_ -eq "a@corp.example")',
      warning partial-value,
      '"a@corp.example"',
      'user.proxyAddresses -any (_ -eq "smtp:a@corp.example")',
    ]
  - [
      'device.devicePhysicalIds -any (_ -eq "[ZTDId]")',
      warning partial-value,
      '"[ZTDId]"',
      'device.devicePhysicalIds -any (_ -startsWith "[ZTDId]")',
    ]
  # An unset property is not "" (measured with evaluateDynamicMembership, merill/merill.github.io).
  - ['device.enrollmentProfileName -ne ""', warning empty-text, '""', 'device.enrollmentProfileName -ne null']
  # Plans and products (licensing-service-plan-reference); "without a plan" is Example 3 of groups-dynamic-membership.
  - [
      'user.assignedPlans -any (assignedPlan.servicePlanId -eq "INTUNE_A")',
      warning invalid-value,
      '"INTUNE_A"',
      'user.assignedPlans -any (assignedPlan.servicePlanId -eq "c1ec4a95-1f05-45b3-a911-aa3fa01094f5")',
    ]
  - [
      'user.assignedPlans -any (assignedPlan.servicePlanId -eq "Intune Plan 1")',
      warning invalid-value,
      '"Intune Plan 1"',
      'user.assignedPlans -any (assignedPlan.servicePlanId -eq "c1ec4a95-1f05-45b3-a911-aa3fa01094f5")',
    ]
  - [
      'user.assignedPlans -any (assignedPlan.servicePlanId -eq "061f9ace-7d42-4136-88ac-31dc755f143f")',
      warning invalid-value,
      '"061f9ace-7d42-4136-88ac-31dc755f143f"',
      'user.assignedPlans -any (assignedPlan.servicePlanId -eq "c1ec4a95-1f05-45b3-a911-aa3fa01094f5")',
    ]
  - [
      'user.assignedPlans -any (assignedPlan.servicePlanId -eq "Microsoft 365 E3")',
      warning invalid-value,
      '"Microsoft 365 E3"',
    ]
  - [
      'user.assignedPlans -any (assignedPlan.servicePlanId -ne "c1ec4a95-1f05-45b3-a911-aa3fa01094f5")',
      warning plan-logic,
      '-any (assignedPlan.servicePlanId -ne "c1ec4a95-1f05-45b3-a911-aa3fa01094f5")',
      'user.assignedPlans -all (assignedPlan.servicePlanId -ne "c1ec4a95-1f05-45b3-a911-aa3fa01094f5" -or assignedPlan.capabilityStatus -ne "Enabled")',
    ]
  - [
      'user.assignedPlans -all (assignedPlan.servicePlanId -ne "c1ec4a95-1f05-45b3-a911-aa3fa01094f5" -and assignedPlan.capabilityStatus -ne "Enabled")',
      warning plan-logic,
      '-all (assignedPlan.servicePlanId -ne "c1ec4a95-1f05-45b3-a911-aa3fa01094f5" -and assignedPlan.capabilityStatus -ne "Enabled")',
      'user.assignedPlans -all (assignedPlan.servicePlanId -ne "c1ec4a95-1f05-45b3-a911-aa3fa01094f5" -or assignedPlan.capabilityStatus -ne "Enabled")',
    ]
  # Only listed properties are supported (groups-troubleshooting), and text needs quotes (groups-dynamic-membership).
  - [
      'user.assignedLicenses -any (assignedLicense.skuId -eq "x")',
      error unknown-property,
      'user.assignedLicenses',
    ]
  - ['user.city -any (city -eq "A")', error unsupported-operator, '-any']
  - [
      'user.otherMails -any (user.otherMails -contains "a")',
      error property-inside-quantifier,
      'user.otherMails',
      'user.otherMails -any (_ -contains "a")',
    ]
  - [
      'device.extensionAttribute15 -eq Low-W11',
      error unquoted-text,
      'Low-W11',
      'device.extensionAttribute15 -eq "Low-W11"',
    ]
  - [
      'user.city -in [New York, St-Malo]',
      error unquoted-text,
      'New York',
      'user.city -in ["New York", "St-Malo"]',
    ]
  # No refusal of these is known, and the page allows any DateTimeOffset.
  - ['user.city -in []', warning empty-list, '[]']
  - ['user.employeeHireDate -ge "01/02/2026"', warning undocumented-date, '"01/02/2026"']
intune:
  - [
      'device.deviceOwnership -eq "Company"',
      warning unknown-value,
      '"Company"',
      'device.deviceOwnership -eq "Corporate"',
    ]
  - ["device.model -eq 'A'", error single-quotes, "'A'", 'device.model -eq "A"']
  - ['device.deviceModel -eq "A"', error foreign-property, device.deviceModel, 'device.model -eq "A"']
  - [
      'device.operatingSystemVersion -gt 14',
      error invalid-value,
      '14',
      'device.operatingSystemVersion -gt 14.0',
    ]
  - ['device.osVersion -eq "14.0"', warning deprecated-property, device.osVersion]
  - ['app.deviceManagementType -eq "Managed"', warning legacy-value, '"Managed"']
  - ['device.model -eq "A" and app.appVersion -eq "1"', error mixed-objects, app.appVersion]
  # An export of 2022 holds it (OpenIntuneBaseline); a probe of 2026 saw it refused on deviceName.
  - ['device.deviceName -notStartsWith "A"', error unsupported-operator, '-notStartsWith']
  # Values are compared as they stand, and versions are numbers (filters/ref-device-properties).
  - ['device.model -eq "Surface*"', warning wildcard, '"Surface*"', 'device.model -startsWith "Surface"']
  - ['device.operatingSystemVersion -eq 10.0.*', error invalid-value, '10.0.*']
ca:
  - [
      'device.deviceOSType -eq "A"',
      error foreign-property,
      device.deviceOSType,
      'device.operatingSystem -eq "A"',
    ]
  - ['device.trustType -in ["AzureAD"]', error unsupported-operator, -in]
  - ['device.model -match "A"', error unsupported-operator, -match]
  - ['device.physicalIds -contains "[ZTDId]"', warning partial-item, '"[ZTDId]"']
  - ['device.model -eq null', warning undocumented-null, 'null']
  - ['device.model=="A"', warning unknown-operator, '==', 'device.model -eq "A"']
  - ['user.city -eq "A"', error unknown-prefix, user.city]
  # concept-token-protection uses -eq; concept-condition-filters-for-devices does not allow it.
  - [
      'device.systemLabels -eq "CloudPC"',
      warning disputed-operator,
      '-eq',
      'device.systemLabels -contains "CloudPC"',
    ]
  # The table of concept-condition-filters-for-devices, which no page contradicts here.
  - [
      'device.systemLabels -ne "CloudPC"',
      error unsupported-operator,
      '-ne',
      'device.systemLabels -notContains "CloudPC"',
    ]
  - [
      'device.trustType -notIn ["AzureAD", "ServerAD"]',
      error unsupported-operator,
      '-notIn',
      '(device.trustType -ne "AzureAD" -and device.trustType -ne "ServerAD")',
    ]
  - [
      'device.mdmAppId -eq "Intune"',
      warning invalid-value,
      '"Intune"',
      'device.mdmAppId -eq "0000000a-0000-0000-c000-000000000000"',
    ]
