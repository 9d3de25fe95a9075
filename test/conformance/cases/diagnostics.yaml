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
  - ["user.memberOf -any (group.objectId -in ['a'])", warning retired-member-of, user.memberOf]
  - [
      'Direct Reports for "00000001-1111-4222-8333-444444444444" -or user.city -eq "A"',
      error must-stand-alone,
      'Direct Reports for "00000001-1111-4222-8333-444444444444"',
    ]
  - ['user.employeeHireDate -ge system.now -minus P365D -minus P15D', error repeated-shift, -minus]
  - ['user.employeeHireDate -eq system.now -plus P7D', error equals-now, system.now -plus P7D]
  - ['user.employeeHireDate -le 2025-02-30', error invalid-value, '2025-02-30']
  - ['user.surname -eq "O''Neil"', warning lone-apostrophe, '"O''Neil"', 'user.surname -eq "O''''Neil"']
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
