# A policy's conditions, then sign-ins with whether it applies. Unless given, a policy is for all
# users and all resources, and the sign-in is a member persona opening Exchange in a browser.
ids:
  - &exchange 00000002-0000-0ff1-ce00-000000000000
  - &sharePoint 00000003-0000-0ff1-ce00-000000000000
  - &teams cc15fd57-2c6c-4117-a88c-83b1d56b4bbe
  - &azure 797f4846-ba00-4fd7-ba43-dac1f8f63013
  - &portal c44b4083-3bb0-49c1-b47d-974e53cbdf3c
  - &graph 00000003-0000-0000-c000-000000000000
  - &admin 62e90394-69f5-4237-9190-012177145e10

tenant:
  users:
    - { id: ann, userPrincipalName: ann@x, userType: Member, city: Oslo }
    - { id: bob, userPrincipalName: bob@x, userType: Member, city: Rome }
    - { id: guest, userPrincipalName: g_y#EXT#@x, userType: Guest }
    - { id: partner, userPrincipalName: p_y#EXT#@x, userType: Member }
    - { id: local, userPrincipalName: l@x, userType: Guest }
    - { id: untyped, userPrincipalName: u@x }
    - { id: robot, userPrincipalName: r@x, userType: Member, identityParentId: agent }
  groups:
    - { id: outer, displayName: Outer, groupTypes: [], members: [oslo] }
    - { id: oslo, displayName: Oslo, groupTypes: [DynamicMembership], membershipRule: user.city -eq "Oslo" }
    - { id: closed, displayName: Closed, groupTypes: [] }
  roleManagement/directory/roleAssignments:
    - { principalId: ann, roleDefinitionId: *admin, directoryScopeId: / }
    - { principalId: bob, roleDefinitionId: *admin, directoryScopeId: /administrativeUnits/1 }
  servicePrincipals:
    - {
        id: own,
        appId: own-app,
        signInAudience: AzureADMyOrg,
        appOwnerOrganizationId: us,
        customSecurityAttributes: { Set: { Tier: [high, audited] } },
      }
    - {
        id: multi,
        appId: multi-app,
        signInAudience: AzureADMultipleOrgs,
        appOwnerOrganizationId: them,
        customSecurityAttributes: null,
      }
    - { id: managed, appId: managed-app, servicePrincipalType: ManagedIdentity }
    - { id: first, appId: first-app, appOwnerOrganizationId: f8cdef31-a31e-4b4a-93e4-5f571e91255a }
    - {
        id: agent,
        '@odata.type': '#microsoft.graph.agentIdentity',
        appId: agent-app,
        agentIdentityBlueprintId: blueprint,
      }
  identity/conditionalAccess/namedLocations:
    - {
        id: office,
        displayName: Office,
        isTrusted: true,
        ipRanges: [{ cidrAddress: 192.0.2.0/25 }, { cidrAddress: '2001:db8::/32' }],
      }
    - { id: cafe, displayName: Cafe, isTrusted: false, ipRanges: [{ cidrAddress: 198.51.100.0/24 }] }
    - {
        id: nordic,
        displayName: Nordic,
        countriesAndRegions: ['NO'],
        includeUnknownCountriesAndRegions: true,
      }

conditions:
  - when: { users: { includeUsers: [None] } }
    cases: [[{}, no]]
  - when: { users: { includeUsers: [All], excludeUsers: [ANN] } }
    cases:
      [
        [{ principal: ann }, no],
        [{ principal: guest }, yes],
        [{ principal: robot }, no],
        [{ identity: workload }, no],
      ]
  - when: { users: { includeGroups: [outer] } }
    cases:
      [
        [{ principal: ann }, yes],
        [{ principal: bob }, no],
        [{ principal: guest }, unknown],
        [{ memberOf: [oslo] }, yes],
        [{}, no],
      ]
  - when: { users: { includeUsers: [ann], excludeGroups: [oslo] } }
    cases: [[{ principal: ann }, no]]
  - when: { users: { includeUsers: [All], excludeGroups: [closed] } }
    cases:
      [[{ principal: ann }, unknown], [{ principal: ann, facts: { 'group:closed': false } }, yes], [{}, yes]]
  - when: { users: { includeRoles: [*admin] } }
    cases: [[{ principal: ann }, yes], [{ principal: bob }, no], [{ roles: [*admin] }, yes]]
  - when: { users: { includeUsers: [GuestsOrExternalUsers] } }
    cases:
      [
        [{ principal: guest }, yes],
        [{ principal: partner }, yes],
        [{ principal: local }, yes],
        [{ principal: ann }, no],
        [{ principal: untyped }, unknown],
        [{ guestType: serviceProvider }, yes],
      ]
  - when:
      {
        users:
          {
            includeGuestsOrExternalUsers:
              {
                guestOrExternalUserTypes: 'b2bCollaborationGuest,otherExternalUser',
                externalTenants: { membershipKind: all },
              },
          },
      }
    cases:
      [
        [{ principal: guest }, yes],
        [{ principal: partner }, no],
        [{ principal: local }, no guest-type-from-name],
        [{ principal: untyped }, no],
        [{ guestType: b2bDirectConnectUser, apps: [*teams] }, no direct-connect-overlap],
      ]
  - when:
      {
        users:
          {
            includeGuestsOrExternalUsers:
              {
                guestOrExternalUserTypes: b2bCollaborationGuest,
                externalTenants: { membershipKind: enumerated, members: [t1] },
              },
          },
      }
    cases:
      [
        [{ principal: guest, homeTenant: T1 }, yes],
        [{ principal: guest, homeTenant: t2 }, no],
        [{ principal: guest }, unknown],
      ]
  - when:
      {
        users: { includeUsers: [None] },
        clientApplications: { includeServicePrincipals: [ServicePrincipalsInMyTenant] },
      }
    cases:
      - [{ identity: workload, principal: own }, yes]
      - [{ identity: workload, principal: multi }, no]
      - [{ identity: workload, principal: managed }, no]
      - [{ identity: workload, principal: agent }, no]
      - [{ identity: workload, principal: absent }, yes single-tenant-workload]
      - [{}, no]
  - when:
      {
        users: { includeUsers: [None] },
        clientApplications: { includeAgentIdServicePrincipals: [blueprint] },
      }
    cases: [[{ identity: agent, principal: agent }, yes], [{ principal: robot }, no]]
  - when: { users: { includeUsers: [None] }, agents: { includeAgentUsers: [All] } }
    cases: [[{ principal: robot }, yes], [{ identity: agent }, no], [{}, no]]

  - when: { applications: { includeApplications: [Office365] } }
    cases:
      - [{ apps: [*sharePoint] }, yes]
      - [{ apps: [*azure] }, no]
      - [{ apps: [own-app] }, no]
      - [{ apps: [first-app] }, unknown]
      - [{ apps: [*graph] }, unknown]
      - [{ apps: [absent-app] }, no unlisted-app]
      - [{ apps: [45a330b1-b1ec-4cc1-9161-9f03992aa49f] }, no not-office-365-by-name]
      - [{ apps: [MicrosoftAdminPortals] }, unknown]
      - [{ apps: [] }, unknown]
  - when: { applications: { includeApplications: [MicrosoftAdminPortals] } }
    cases: [[{ apps: [*portal] }, yes], [{ apps: [*azure] }, no], [{}, no]]
  - when: { applications: { includeApplications: [*azure] } }
    cases:
      [
        [{ apps: [*portal] }, yes],
        [{ apps: [MicrosoftAdminPortals] }, unknown],
        [{ apps: [499b84ac-1321-427f-aa17-267ca6975798] }, no],
      ]
  - when: { applications: { includeApplications: [*exchange] } }
    cases:
      [
        [{ apps: [*teams] }, yes service-dependency],
        [{ apps: [*teams], exactAudiences: true }, no],
        [{ apps: [*portal] }, yes service-dependency],
        [{ userAction: registerSecurityInformation, apps: [] }, no],
      ]
  - when: { applications: { includeApplications: [all], excludeApplications: [Office365] } }
    cases:
      - [{}, no]
      - [{ apps: [*exchange, own-app] }, yes]
      - [{ apps: [], userAction: registerSecurityInformation }, yes]
      - [{ apps: [], userAction: registerOrJoinDevices }, no all-skips-device-registration]
      - [{ apps: [], authenticationContexts: [c1] }, no all-skips-context]
  - when: { applications: { includeUserActions: ['urn:user:registerdevice'] } }
    cases:
      [
        [{ apps: [], userAction: registerOrJoinDevices }, yes device-setting-off],
        [{ apps: [], userAction: registerSecurityInformation }, no],
        [{}, no],
      ]
  - when: { applications: { includeAuthenticationContextClassReferences: [c1] } }
    cases: [[{ authenticationContexts: [C1] }, yes], [{ authenticationContexts: [c2] }, no]]
  - when:
      {
        applications:
          { applicationFilter: { mode: include, rule: CustomSecurityAttribute.Set_Tier -contains "high" } },
      }
    cases: [[{ apps: [own-app] }, yes], [{ apps: [multi-app] }, no], [{}, unknown]]

  - when: { clientAppTypes: [exchangeActiveSync, other] }
    cases: [[{ client: other }, yes], [{}, no], [{ client: null }, unknown]]
  - when: { clientAppTypes: [browser, modern, easSupported, other] }
    cases: [[{ client: null }, yes]]
  - when: { platforms: { includePlatforms: [all], excludePlatforms: [windows, iOS] } }
    cases: [[{ platform: other }, yes], [{ platform: iOS }, no], [{}, unknown]]
  - when: { platforms: { includePlatforms: [android, iOS, windows, windowsPhone, macOS, linux] } }
    cases: [[{ platform: other }, no], [{}, unknown]]
  - when: { locations: { includeLocations: [All], excludeLocations: [AllTrusted] } }
    cases:
      - [{ ip: 192.0.2.127 }, no]
      - [{ ip: 192.0.2.128 }, yes no-legacy-trusted-ips]
      - [{ ip: '2001:db8:1::1' }, no]
      - [{ ip: '2001:db9::1' }, yes]
      - [{ ip: '::ffff:192.0.2.1' }, unknown mapped-ipv4]
      - [{}, unknown]
  - when: { locations: { includeLocations: [nordic], excludeLocations: [cafe] } }
    cases:
      [
        [{ country: 'no', ip: 192.0.2.1 }, yes],
        [{ country: none, ip: 192.0.2.1 }, yes],
        [{ country: SE }, no],
        [{ ip: 198.51.100.9 }, no],
        [{ ip: 192.0.2.1 }, unknown],
      ]
  - when: { locations: { includeLocations: [deleted] } }
    cases: [[{ ip: 192.0.2.1, country: 'NO' }, unknown]]
  - when: { signInRiskLevels: [medium] }
    cases:
      [
        [{ signInRisk: medium }, yes],
        [{ signInRisk: high }, no],
        [{}, no],
        [{ signInRisk: unknown }, unknown],
      ]
  - when: { userRiskLevels: [high], insiderRiskLevels: 'minor,elevated' }
    cases: [[{ userRisk: high, insiderRisk: elevated }, yes], [{ userRisk: high }, no]]
  - when: { authenticationFlows: { transferMethods: 'deviceCodeFlow,authenticationTransfer' } }
    cases: [[{ flow: authenticationTransfer }, yes], [{}, no]]
  - when: { devices: { includeDevices: [All], excludeDevices: [Compliant] } }
    cases:
      [
        [{}, yes],
        [{ device: { values: { isCompliant: 'true' } } }, no],
        [{ device: { values: { trustType: ServerAD }, rest: 'null' } }, yes],
      ]
  - when: { devices: { deviceFilter: { mode: include, rule: device.isCompliant -eq True } } }
    cases:
      - [{ device: &compliant { values: { isCompliant: 'true' }, rest: 'null' } }, yes]
      - [{ device: *compliant, client: other }, no]
      - [{ device: *compliant, flow: deviceCodeFlow }, no]
      - [{ device: *compliant, principal: guest }, unknown]
      - [{ device: *compliant, principal: guest, facts: { inbound-trust: true } }, yes]
  - when: { devices: { deviceFilter: { mode: exclude, rule: device.isCompliant -eq } } }
    cases: [[{}, unknown]]
  - when: { times: { daysOfWeek: [monday] }, clientAppTypes: [browser] }
    cases: [[{}, unknown], [{ client: other }, no]]
  - when: { users: { includeUsers: [All], excludeSomethingNew: [x] } }
    cases: [[{}, unknown], [{ identity: workload }, no]]
  - when:
      { applications: { includeApplications: [None], networkAccess: { includeTrafficProfiles: internet } } }
    cases: [[{}, unknown]]
  - when: { platforms: '@{IncludePlatforms=System.Object[]}' }
    cases: [[{ platform: windows }, unknown]]

# Policies, then sign-ins with the overall outcome.
outcomes:
  - name: each policy is met on its own
    policies:
      - { grant: { operator: OR, builtInControls: [mfa, compliantDevice] } }
      - { grant: { operator: OR, builtInControls: [compliantDevice, domainJoinedDevice] } }
    cases:
      [
        [{}, blocked],
        [{ device: *compliant }, granted],
        [{ device: { values: { trustType: ServerAD }, rest: 'null' } }, challenged],
        [{ device: {} }, unknown],
      ]
  - name: AND needs all
    policies: [{ grant: { operator: and, builtInControls: [mfa, compliantDevice] } }]
    cases:
      [
        [{ device: *compliant }, challenged],
        [{}, blocked],
        [{ device: *compliant, methods: [password, sms] }, granted],
      ]
  - name: legacy clients cannot do MFA
    policies: [{ grant: [mfa] }]
    cases:
      [
        [{ client: exchangeActiveSync }, blocked],
        [{ client: null }, challenged],
        [{ guestType: b2bDirectConnectUser }, unknown],
      ]
  - name: a strength is a set of methods
    policies:
      [{ grant: { operator: OR, authenticationStrength: { id: 00000000-0000-0000-0000-000000000004 } } }]
    cases: [[{ methods: [password, sms] }, challenged], [{ methods: [fido2] }, granted]]
  - name: app controls
    policies: [{ grant: [approvedApplication] }]
    cases:
      [
        [{ platform: macOS }, blocked],
        [{ platform: iOS }, unknown],
        [{ platform: iOS, facts: { 'control:approvedApplication': true } }, granted],
        [{ platform: iOS, principal: guest }, blocked],
      ]
  - name: report-only and disabled policies do not count
    policies:
      [{ grant: [block], state: enabledForReportingButNotEnforced }, { grant: [block], state: disabled }]
    cases: [[{}, granted]]
  - name: an unknown matters only where it could change the outcome
    policies:
      [
        { grant: [mfa] },
        { grant: [mfa], when: { times: { a: 1 } } },
        { grant: [block], when: { platforms: { includePlatforms: [linux] } } },
      ]
    cases: [[{ platform: windows }, challenged], [{}, unknown], [{ platform: linux }, blocked]]
  - name: a control or state that is new to us
    policies:
      [
        { grant: [somethingNew], when: { clientAppTypes: [browser] } },
        { grant: [block], state: partiallyEnabled, when: { clientAppTypes: [other] } },
      ]
    cases: [[{}, unknown], [{ client: other }, unknown]]

  - name: Microsoft's scenario 1 admits only workstations whose tag can be read
    policies:
      - {
          when:
            &admins { users: { includeRoles: [*admin] }, applications: { includeApplications: [*azure] } },
          grant: { operator: AND, builtInControls: [mfa, compliantDevice] },
        }
      - {
          when:
            {
              <<: *admins,
              devices: { deviceFilter: { mode: exclude, rule: device.extensionAttribute1 -eq "SAW" } },
            },
          grant: [block],
        }
    cases:
      - [
          {
            <<: &asAdmin { roles: [*admin], apps: [*azure] },
            device: &saw { values: { extensionAttribute1: SAW, isCompliant: 'true' }, rest: 'null' },
          },
          challenged,
        ]
      - [
          {
            <<: *asAdmin,
            device: { values: { extensionAttribute1: SAW, trustType: AzureAD }, rest: 'null' },
          },
          blocked,
        ]
      - [{ <<: *asAdmin, device: *compliant }, blocked]
      - [*asAdmin, blocked]
      - [{ apps: [*azure] }, granted]
  - name: Microsoft's scenario 2 blocks far more than old Windows
    policies:
      - {
          when:
            {
              devices:
                {
                  deviceFilter:
                    {
                      mode: exclude,
                      rule: "device.operatingSystem == 'Windows' and device.operatingSystemVersion startsWith '10.0'",
                    },
                },
            },
          grant: [block],
        }
    cases:
      - [{ device: { values: { operatingSystem: Windows, operatingSystemVersion: 10.0.26100 } } }, granted]
      - [{ device: { values: { operatingSystem: Windows, operatingSystemVersion: 6.1.7601 } } }, blocked]
      - [{ device: { values: { operatingSystem: iOS, operatingSystemVersion: '18.1' } } }, blocked]
      - [{ platform: windows }, blocked]
  - name: Microsoft's scenario 3 is inverted, and blocks only the Teams phones
    policies:
      - { when: { users: { includeUsers: [All], excludeGroups: [service] } }, grant: [mfa] }
      - {
          when:
            {
              users: { includeGroups: [service] },
              devices:
                { deviceFilter: { mode: exclude, rule: device.extensionAttribute2 -ne "TeamsPhoneDevice" } },
            },
          grant: [block],
        }
    cases:
      - [
          {
            memberOf: [service],
            device: { values: { extensionAttribute2: TeamsPhoneDevice, isCompliant: 'true' } },
          },
          blocked,
        ]
      - [{ memberOf: [service], device: *compliant }, granted]
      - [{ memberOf: [service] }, granted]
      - [{}, challenged]
  - name: Microsoft's Graph example applies to the workstations only
    policies:
      [
        {
          when: { devices: { deviceFilter: { mode: exclude, rule: device.extensionAttribute1 -ne "SAW" } } },
          grant: [block],
        },
      ]
    cases: [[{ device: *saw }, blocked], [{ device: *compliant }, granted], [{}, granted]]
