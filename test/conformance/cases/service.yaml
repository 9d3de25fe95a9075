# What the service does beyond matching conditions. Each behaviour has its source, its policies, and sign-ins
# with the outcome and the assumptions that it rests on. Unless given, a policy is for all users and all
# resources, and the sign-in is a member opening Exchange in a browser on Windows. A source without a host
# is a page of Microsoft Learn.
ids:
  - &exchange 00000002-0000-0ff1-ce00-000000000000
  - &sharePoint 00000003-0000-0ff1-ce00-000000000000
  - &teams cc15fd57-2c6c-4117-a88c-83b1d56b4bbe
  - &azure 797f4846-ba00-4fd7-ba43-dac1f8f63013
  - &portal c44b4083-3bb0-49c1-b47d-974e53cbdf3c
  - &cli 04b07795-8ddb-461a-bbee-02f9e1bf7b46
  - &enrolment d4ebce55-015a-49b5-a083-c84d1797ae8c
  - &directory 00000002-0000-0000-c000-000000000000
  - &payroll 11111111-2222-4333-8444-555555555555
  - &admin 62e90394-69f5-4237-9190-012177145e10
  - &intune 0000000a-0000-0000-c000-000000000000
  - &desktop mobileAppsAndDesktopClients
  - &phishingResistant { operator: OR, authenticationStrength: { id: 00000000-0000-0000-0000-000000000004 } }
  - &mfaStrength { operator: OR, authenticationStrength: { id: 00000000-0000-0000-0000-000000000002 } }
  - &unmanaged { values: { trustType: Workplace }, rest: 'null' }
  - &managed { values: { trustType: AzureAD, isCompliant: 'true', mdmAppId: *intune }, rest: 'null' }
  - &hybrid { values: { trustType: ServerAD }, rest: 'null' }
  - &trusted { inbound-trust: true }
  - &untrusted { inbound-trust: false }

tenant:
  users:
    - id: partner
      userType: Guest
      identities: [{ signInType: federated, issuer: ExternalAzureAD }]
    - { id: passcode, userType: Guest, identities: [{ signInType: federated, issuer: mail }] }
    - { id: google, userType: Guest, identities: [{ signInType: federated, issuer: google.com }] }
    - { id: saml, userType: Guest, identities: [{ signInType: federated, issuer: idp.example }] }
    - { id: personal, userType: Guest, identities: [{ signInType: federated, issuer: MicrosoftAccount }] }
    - { id: texter, userType: Member, identities: [{ signInType: federated, issuer: phone }] }
  identity/conditionalAccess/namedLocations:
    - { id: office, displayName: Office, isTrusted: true, ipRanges: [{ cidrAddress: 192.0.2.0/24 }] }
    - { id: lab, displayName: Lab, isTrusted: false, ipRanges: [{ cidrAddress: 192.0.2.0/26 }] }
    - { id: cafe, displayName: Cafe, isTrusted: false, ipRanges: [{ cidrAddress: 198.51.100.0/24 }] }
    - { id: norway, displayName: Norway, countriesAndRegions: ['NO'] }
    - { id: nordic, displayName: Nordic, countriesAndRegions: ['NO', SE] }

behaviours:
  - name: no policy reaches the resources that the service exempts
    source: github.com/f-bader/entrascopes.com
    policies: [{ grant: [block] }]
    cases:
      - [{ apps: [26a4ae64-5862-427f-a9b0-044e62572a4f] }, granted]
      - [{ apps: [0A5F63C0-B750-4F38-A71C-4FC0D58B89E2] }, granted]
      - [{ apps: [0a5f63c0-b750-4f38-a71c-4fc0d58b89e2, *exchange], exactAudiences: true }, blocked]
  - name: signing in to Windows and registering a device are outside all resources
    source: concept-sign-in-log-activity-details
    policies: [{ grant: [compliantDevice] }]
    cases:
      - [{ apps: [38aa3b87-a06d-4817-b275-7a316988d93b] }, granted]
      - [{ apps: [], userAction: registerOrJoinDevices }, granted all-skips-device-registration]
      - [{ apps: [01cb2876-7ebd-4aa4-9cc9-d28bd4d359a9] }, granted all-skips-device-registration]
      - [{ apps: [], userAction: registerSecurityInformation }, blocked]
  - name: a policy on authentication flows does reach device registration
    source: concept-authentication-flows
    policies: [{ grant: [block], when: { authenticationFlows: { transferMethods: deviceCodeFlow } } }]
    cases: [[{ apps: [01cb2876-7ebd-4aa4-9cc9-d28bd4d359a9], flow: deviceCodeFlow }, blocked]]
  - name: a compliant device is not needed to enrol one
    source: policy-all-users-device-compliance
    policies: [{ grant: [compliantDevice] }]
    cases:
      - [{ apps: [*enrolment] }, granted]
      - [{ apps: [74bcdadc-2fdc-4bb3-8459-76d06952a0e9], device: *unmanaged }, granted]
      - [{ apps: [9ba1a5c7-f17a-4de9-a1f1-6178c8d51223] }, granted]
      - [{ apps: [*intune] }, blocked]
      - [{ apps: [*enrolment, *exchange], exactAudiences: true }, blocked]
  - name: the other controls of such a policy still count at enrolment
    source: policy-all-users-device-compliance
    policies: [{ grant: { operator: AND, builtInControls: [mfa, compliantDevice] } }]
    cases: [[{ apps: [*enrolment] }, challenged]]
  - name: whether an alternative to compliance is asked for at enrolment is not documented
    source: policy-alt-all-users-compliant-hybrid-or-mfa
    policies: [{ grant: [mfa, compliantDevice] }]
    cases: [[{ apps: [*enrolment] }, granted enrolment-counts-as-compliant], [{}, challenged]]

  - name: a client app meets the policies on what it asks for
    source: concept-conditional-access-cloud-apps
    policies: [{ grant: [block], when: { applications: { includeApplications: [*azure] } } }]
    cases:
      - [{ apps: [*cli] }, blocked client-asks-for-resource]
      - [{ apps: [1950a258-227b-4e31-a9cf-717495945fc2] }, blocked client-asks-for-resource]
      - [{ apps: [14d82eec-204b-4c2f-b7e8-296a70dab67e] }, granted]
      - [{ apps: [499b84ac-1321-427f-aa17-267ca6975798] }, granted]
      - [{ apps: [ca7f3f0b-7d91-482c-8e09-c5d840d0eac5] }, blocked]
      - [{ apps: [00000006-0000-0ff1-ce00-000000000000] }, granted occasional-dependency]
  - name: a client app is no resource of its own
    source: concept-conditional-access-cloud-apps
    policies:
      - grant: [block]
        when: { applications: { includeApplications: [All], excludeApplications: [*azure, *payroll] } }
    cases: [[{ apps: [*cli] }, granted]]
  - name: excluding a client app excludes nothing
    source: concept-conditional-access-cloud-apps
    policies:
      - grant: [block]
        when: { applications: { includeApplications: [All], excludeApplications: [*cli] } }
    cases: [[{ apps: [*cli] }, blocked client-is-no-resource client-asks-for-resource]]
  - name: an excluded app is still judged where it asks for basic scopes only
    source: concept-enforcement-resource-exclusions
    policies:
      - grant: [block]
        when: { applications: { includeApplications: [All], excludeApplications: [*exchange, *payroll] } }
    cases:
      - [{ apps: [*payroll] }, granted more-than-basic-scopes]
      - [{ apps: [*payroll], exactAudiences: true }, granted]
      - [{ apps: [*directory], clientApp: *cli }, blocked]
      - [{}, granted]
  - name: early-bound dependencies on Exchange
    source: service-dependencies
    policies: [{ grant: [block], when: { applications: { includeApplications: [*exchange] } } }]
    cases:
      - [{ apps: [*teams] }, blocked service-dependency]
      - [{ apps: [5e3ce6c0-2b1f-4285-8d4b-75ee78787346] }, blocked service-dependency]
      - [{ apps: [*portal] }, blocked service-dependency]
      - [{ apps: [c830ddb0-63e6-4f22-bd71-2ad47198a23e] }, blocked service-dependency]
      - [{ apps: [7df0a125-d3be-4c96-aa54-591f83ff541c] }, blocked service-dependency]
      - [{ apps: [*portal], exactAudiences: true }, granted]
      - [{ apps: [fb78d390-0c51-40cd-8e17-fdbfab77341b] }, blocked client-asks-for-resource]
      - [{ apps: [14d82eec-204b-4c2f-b7e8-296a70dab67e] }, unknown]
      - [{ apps: [1b730954-1685-4b74-9bfd-dac224a7b894] }, granted app-is-a-resource]
      - [{ apps: [*sharePoint] }, granted]
  - name: a late-bound dependency does not stop the sign-in
    source: service-dependencies
    policies:
      - grant: [block]
        when: { applications: { includeApplications: [09abbdfd-ed23-44ee-a2d9-a627aa1c90f3] } }
    cases: [[{ apps: [*teams] }, granted]]
  - name: excluding the admin portals does not exclude the services behind them
    source: concept-conditional-access-cloud-apps
    policies:
      - grant: [block]
        when: { applications: { includeApplications: [All], excludeApplications: [MicrosoftAdminPortals] } }
    cases: [[{ apps: [*portal] }, blocked service-dependency]]

  - name: a compliant device is of a supported platform, and is shown by the sign-in
    source: concept-conditional-access-grant
    policies: [{ grant: [compliantDevice] }]
    cases:
      - [{ device: *managed, platform: linux }, granted]
      - [{ device: *managed, platform: other }, blocked]
      - [{ device: *managed, flow: deviceCodeFlow }, blocked]
      - [{ device: *managed, client: other }, blocked]
      - [{}, blocked]
  - name: only Windows can be hybrid joined
    source: concept-conditional-access-grant
    policies: [{ grant: [domainJoinedDevice] }]
    cases:
      [
        [{ device: *hybrid }, granted],
        [{ device: *hybrid, platform: iOS }, blocked],
        [{ device: *managed }, blocked],
      ]
  - name: Windows Hello is multifactor authentication
    source: concept-conditional-access-grant
    policies: [{ grant: [mfa] }]
    cases: [[{ methods: [windowsHelloForBusiness] }, granted]]
  - name: app protection on Windows is for Edge on an unmanaged device
    source: policy-all-users-windows-app-protection
    policies: [{ grant: [compliantApplication] }]
    cases:
      - [{ device: *managed }, blocked]
      - [{ device: *unmanaged, client: *desktop }, blocked]
      - [{ device: *unmanaged }, unknown]
      - [{ device: *unmanaged, facts: { 'control:compliantApplication': true } }, granted]
      - [{ device: *managed, platform: iOS, facts: { 'control:compliantApplication': true } }, granted]
      - [{ platform: macOS }, blocked]
  - name: a password change begins with MFA, and a guest cannot make one
    source: external-id/authentication-conditional-access
    policies: [{ grant: { operator: AND, builtInControls: [mfa, passwordChange] } }]
    cases: [[{ methods: [fido2] }, challenged], [{ principal: partner, facts: *trusted }, blocked]]

  - name: token protection refuses a token that is not bound
    source: deployment-guide-token-protection-windows
    policies: [{ grant: null, session: &bind { secureSignInSession: { isEnabled: true } } }]
    cases:
      - [{ client: *desktop }, blocked]
      - [{ client: *desktop, device: *unmanaged }, granted client-binds-tokens]
      - [{ client: *desktop, device: *unmanaged, flow: deviceCodeFlow }, blocked]
      - [{ client: *desktop, device: *managed, facts: { 'control:tokenProtection': false } }, blocked]
      - [{ client: *desktop, device: { values: { trustType: AzureAD, systemLabels: [CloudPC] } } }, blocked]
      - [{ client: *desktop, device: { values: { trustType: AzureAD, profileType: SecureVM } } }, blocked]
      - - { client: *desktop, device: { values: { trustType: ServerAD, systemLabels: [CloudPC] } } }
        - granted client-binds-tokens
      - [{ client: *desktop, device: *unmanaged, platform: macOS }, blocked]
      - [{ client: *desktop, device: *managed, platform: iOS }, granted client-binds-tokens]
      - [{ client: *desktop, device: *managed, principal: partner }, unknown]
      - [{ device: *managed }, unknown token-protection-unsupported]
  - name: token protection is needed whichever grant control is met
    source: concept-conditional-access-session
    policies: [{ grant: [mfa, compliantDevice], session: *bind }]
    cases: [[{ client: *desktop, methods: [fido2] }, blocked]]
  - name: the other session controls refuse no sign-in
    source: concept-conditional-access-session
    policies:
      - grant: null
        session:
          secureSignInSession: { isEnabled: false }
          applicationEnforcedRestrictions: { isEnabled: true }
          cloudAppSecurity: { isEnabled: true, cloudAppSecurityType: blockDownloads }
          signInFrequency: { isEnabled: true, value: 1, type: hours }
          persistentBrowser: { isEnabled: true, mode: never }
          continuousAccessEvaluation: { mode: disabled }
          disableResilienceDefaults: true
    cases: [[{ client: *desktop }, granted]]

  - name: a guest can use a passkey only at home
    source: external-id/authentication-conditional-access
    policies: [{ grant: *phishingResistant }]
    cases:
      - [{ principal: partner }, unknown]
      - [{ principal: partner, facts: *untrusted }, blocked]
      - [{ principal: partner, facts: *untrusted, methods: [fido2] }, blocked]
      - [{ principal: partner, facts: *trusted }, challenged]
      - [{ principal: partner, facts: { 'inbound-trust:mfa': true } }, challenged]
      - [{ principal: partner, facts: *trusted, methods: [fido2] }, granted]
      - [{ principal: passcode, facts: *trusted }, blocked]
      - [{ guestType: internalGuest }, challenged]
  - name: strengths are for guests from Entra tenants
    source: external-id/authentication-conditional-access
    policies: [{ grant: *mfaStrength }]
    cases:
      - [{ principal: partner }, challenged]
      - [{ guestType: b2bCollaborationGuest }, challenged guest-from-entra]
      - [{ principal: passcode }, unknown strength-without-entra]
      - [{ principal: google }, unknown strength-without-entra]
      - [{ principal: saml }, unknown strength-without-entra]
  - name: any guest can do MFA here, and a direct connect user only at home
    source: external-id/authentication-conditional-access
    policies: [{ grant: [mfa] }]
    cases:
      - [{ principal: passcode }, challenged]
      - [{ principal: partner, methods: [fido2], facts: *untrusted }, challenged]
      - [{ principal: partner, methods: [password, sms] }, granted]
      - [{ principal: partner, signInRisk: high }, challenged risky-guest-has-mfa]
      - [{ guestType: b2bDirectConnectUser, facts: *trusted }, challenged]
      - [{ guestType: b2bDirectConnectUser, facts: *untrusted }, blocked]
  - name: only another Entra tenant can vouch for a device
    source: external-id/authentication-conditional-access
    policies: [{ grant: [compliantDevice] }]
    cases:
      - [{ principal: partner, device: *managed, facts: *trusted }, granted]
      - [{ principal: partner, device: *managed }, unknown]
      - [{ principal: partner, device: *managed, facts: { 'inbound-trust:mfa': true } }, unknown]
      - [{ principal: partner, device: *managed, facts: { 'inbound-trust:device': false } }, blocked]
      - [{ principal: google, device: *managed }, blocked]
  - name: terms of use are not for direct connect users
    source: external-id/authentication-conditional-access
    policies: [{ grant: { operator: OR, termsOfUse: [terms] } }]
    cases:
      - [{ principal: partner }, challenged]
      - [{ guestType: b2bDirectConnectUser }, blocked unsupported-control-blocks]
  - name: inbound trust does not cover custom controls
    source: external-id/authentication-conditional-access
    policies: [{ grant: { operator: OR, customAuthenticationFactors: [Token] } }]
    cases:
      [[{ principal: partner }, challenged], [{ guestType: b2bDirectConnectUser, facts: *trusted }, blocked]]
  - name: signing in by text message makes no member a guest
    source: github.com/workoho/Entra-Tiering-Security-Model/issues/1
    policies: [{ grant: [block], when: { users: { includeUsers: [GuestsOrExternalUsers] } } }]
    cases: [[{ principal: texter }, granted], [{ principal: saml }, blocked]]

  - name: a guest from Google cannot register security information
    source: concept-conditional-access-cloud-apps
    policies:
      - grant: [mfa]
        when: &onRegistering { applications: { includeUserActions: ['urn:user:registersecurityinfo'] } }
    cases:
      - [
          { <<: &registering { apps: [], userAction: registerSecurityInformation }, principal: google },
          blocked,
        ]
      - [{ <<: *registering, principal: personal }, challenged]
  - name: in interrupt mode the strength on registering takes the place of that on all resources
    source: concept-authentication-strength-how-it-works
    policies:
      - { grant: *phishingResistant }
      - when: *onRegistering
        grant:
          operator: OR
          authenticationStrength: { id: pass, allowedCombinations: [temporaryAccessPassOneTime] }
    cases:
      - [
          { <<: &withPass { <<: *registering, methods: [temporaryAccessPassOneTime] } },
          challenged registers-by-choice,
        ]
      - [{ <<: *withPass, facts: { interrupt-mode: true } }, granted]
      - [{ <<: *withPass, facts: { interrupt-mode: false } }, challenged]
      - [{ <<: *registering, facts: { interrupt-mode: true } }, challenged]
      - [{ methods: [temporaryAccessPassOneTime], facts: { interrupt-mode: true } }, challenged]
  - name: Windows Hello cannot register a device
    source: concept-conditional-access-cloud-apps
    policies: [{ grant: [mfa], when: { applications: { includeUserActions: ['urn:user:registerdevice'] } } }]
    cases:
      - - { apps: [], userAction: registerOrJoinDevices, methods: [windowsHelloForBusiness] }
        - challenged device-setting-off

  - name: an agent user on a device is on an endpoint
    source: concept-conditional-access-conditions
    policies:
      - grant: [compliantDevice]
        when:
          users: { includeUsers: [None] }
          agents: { includeAgentUsers: [All] }
          agentContext: { includeAgentContexts: [agentUserSessionsInitiatedFromEndpoints] }
    cases:
      - [{ identity: agentUser, device: *unmanaged }, blocked]
      - [{ identity: agentUser, device: *managed }, granted]
      - [{ identity: agentUser }, unknown]
  - name: a device filter needs an agent user to be on an endpoint
    source: concept-conditional-access-conditions
    policies:
      - grant: [block]
        when:
          users: { includeUsers: [AllAgentIdUsers] }
          devices: { deviceFilter: { mode: include, rule: device.model -ne "Cloud PC" } }
    cases: [[{ identity: agentUser }, blocked agent-on-endpoint]]
  - name: a policy on ActiveSync for a role may reach everyone
    source: concept-conditional-access-conditions
    policies:
      [{ grant: [block], when: { users: { includeRoles: [*admin] }, clientAppTypes: [exchangeActiveSync] } }]
    cases:
      - [{ client: exchangeActiveSync }, granted activesync-keeps-scope]
      - [{ client: exchangeActiveSync, roles: [*admin] }, blocked]

  - name: a chosen location is trusted where its ranges are
    source: concept-assignment-network
    policies:
      [{ grant: [block], when: { locations: { includeLocations: [All], excludeLocations: [AllTrusted] } } }]
    cases:
      - [{ location: trusted }, granted]
      - [{ location: office }, granted]
      - [{ location: lab }, granted]
      - [{ location: cafe }, blocked no-legacy-trusted-ips]
      - [{ location: elsewhere }, blocked]
      - [{ location: norway }, blocked outside-ip-locations no-legacy-trusted-ips]
      - [{ location: elsewhere, ip: 192.0.2.1 }, granted]
  - name: a chosen location may lie partly in another
    source: concept-assignment-network
    policies: [{ grant: [block], when: { locations: { includeLocations: [lab] } } }]
    cases:
      - [{ location: office }, unknown]
      - [{ location: trusted }, unknown]
      - [{ location: office, ip: 192.0.2.200 }, granted]
      - [{ location: cafe }, granted]
  - name: a range of addresses says nothing of the country
    source: concept-assignment-network
    policies:
      [{ grant: [block], when: { locations: { includeLocations: [All], excludeLocations: [nordic] } } }]
    cases:
      - [{ location: norway }, granted]
      - [{ location: office }, unknown]
      - [{ location: office, country: SE }, granted]
      - [{ location: elsewhere }, blocked]
