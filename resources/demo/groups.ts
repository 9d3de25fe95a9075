import { idOf, ROLES } from './ids';
import type { People } from './people';

function assigned(
  displayName: string,
  members: readonly { id: string }[],
  nested: readonly string[] = [],
): object {
  return {
    id: idOf(displayName),
    displayName,
    groupTypes: [],
    securityEnabled: true,
    membershipRule: null,
    members: [...members.map(({ id }) => id), ...nested.map(idOf)],
  };
}

function dynamic(displayName: string, membershipRule: string, rest: object = {}): object {
  return {
    id: idOf(displayName),
    displayName,
    groupTypes: ['DynamicMembership'],
    securityEnabled: true,
    membershipRule,
    membershipRuleProcessingState: 'On',
    ...rest,
  };
}

export function groups({ employees, emergency, phones }: People): object[] {
  const support = employees.filter(({ department }) => department === 'Support');
  return [
    assigned('Emergency access', emergency),
    assigned('Tier 0', employees.slice(0, 2)),
    assigned('Helpdesk', [employees[3]!]),
    assigned('IT staff', [], ['Tier 0', 'Helpdesk']),
    assigned('Phone accounts', phones),
    assigned('Pilot users', employees.slice(4, 24), ['IT staff']),
    assigned('Money handlers', [employees[4]!], ['Finance']),
    dynamic(
      'All employees',
      '(user.userType -eq "Member") -and (user.employeeId -ne null) -and (user.accountEnabled -eq true)',
    ),
    dynamic('Sales', 'user.department -eq "Sales"'),
    dynamic('Finance', 'user.department -eq "Finance"'),
    dynamic('Engineers', '(user.department -eq "Engineering") -and -not (user.jobTitle -eq "Contractor")'),
    dynamic('New starters', 'user.employeeHireDate -ge (system.now -minus P30D)'),
    dynamic(
      'Intune licensed',
      'user.assignedPlans -any (assignedPlan.service -eq "SCO" -and assignedPlan.capabilityStatus -eq "Enabled")',
    ),
    dynamic("Elin's team", `Direct Reports for "${employees[4]!.id}"`),
    dynamic('Autopilot devices', 'device.devicePhysicalIds -any (_ -startsWith "[ZTDId]")'),
    dynamic('Kiosks', 'device.enrollmentProfileName -eq "Autopilot kiosk"'),
    dynamic(
      'Windows 11',
      '(device.deviceOSType -eq "Windows") -and (device.deviceOSVersion -startsWith "10.0.2")',
    ),

    // The rest hold classic mistakes.
    dynamic('Corporate devices', 'device.deviceOwnership -eq "Corporate"'),
    dynamic('Travelling abroad', 'user.mobile -startsWith "+1"'),
    dynamic('Sales team', '(user.department -in ["sales"])'),
    dynamic(
      'Offices',
      '(user.city -eq "Oslo") -or (user.city -eq "Utrecht") -or (user.city -eq "Lyon") -or (user.city -eq "Bergen")',
    ),
    dynamic('Outside Sales and Finance', '(user.department -ne "Sales") -or (user.department -ne "Finance")'),
    dynamic('Support', 'user.department -eq "Support"', {
      members: [...support.slice(2), employees[2]!].map(({ id }) => id),
    }),
    dynamic('Pilot mirror', `user.memberOf -any (group.objectId -in ['${idOf('Pilot users')}'])`),
    dynamic('Head office', 'user.officeLocation -eq "HQ"', { membershipRuleProcessingState: 'Paused' }),
  ];
}

export function roleAssignments({ employees, emergency }: People): object[] {
  const holding = (principalId: string, roleDefinitionId: string, directoryScopeId = '/'): object => ({
    principalId,
    roleDefinitionId,
    directoryScopeId,
  });
  return [
    holding(idOf('Tier 0'), ROLES.global),
    ...emergency.map(({ id }) => holding(id, ROLES.global)),
    holding(employees[0]!.id, ROLES.security),
    holding(employees[3]!.id, ROLES.helpdesk, `/administrativeUnits/${idOf('Lyon unit')}`),
  ];
}
