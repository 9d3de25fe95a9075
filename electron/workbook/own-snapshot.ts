/** Carries a sign-in case over to the reader's own tenant, which may have other ids. */
import { Principal } from '../access/sign-in/principal';
import type { Scenario } from '../access/sign-in/scenario';
import type { Policy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';

/** A user or device that the reader has is taken from there. Any other becomes a persona, with its groups matched by name. */
export function scenarioIn(own: Tenant, captured: Tenant, scenario: Scenario): Scenario {
  const result = { ...scenario };
  const { principal, device } = scenario;
  const who = new Principal(captured, scenario);
  const groupIn = (id: string): string => {
    const [match, second] =
      [id, captured.directory.ref('groups', id).name]
        .map((name) => own.directory.candidates('groups', name))
        .find((rows) => rows.length > 0) ?? [];
    return match === undefined || second !== undefined ? id : own.groups.keyOf(match);
  };

  if (
    who.identity === 'user' &&
    (principal === undefined || own.directory.indexOf('users', principal) === undefined) &&
    (who.isPersona || who.row !== undefined)
  ) {
    const groups = [
      ...(scenario.memberOf ?? []),
      ...who.member.allGroups().map((path) => captured.groups.keyOf(path.groups.at(-1)!)),
    ];
    const roles = captured.roles.assignedRoleIds().filter((id) => who.holdsRole(id).answer === 'yes');
    Object.assign(result, {
      identity: 'persona',
      principal: undefined,
      memberOf: groups.map(groupIn),
      roles: [...(scenario.roles ?? []), ...roles],
      guestType: who.userKinds.kinds[0],
    });
  }
  const row =
    device?.key === undefined || own.directory.indexOf('devices', device.key) !== undefined
      ? undefined
      : captured.directory.indexOf('devices', device.key);
  if (row !== undefined)
    result.device = {
      ...device,
      key: undefined,
      values: { ...(captured.snapshot.devices.row(row) as Record<string, string>), ...device!.values },
    };
  return result;
}

/** A draft replaces the reader's policy of the same id or name. */
export function draftIn(own: Tenant, draft: Policy): Policy {
  const [match] = [draft.key, draft.displayName].flatMap((name) =>
    own.directory.candidates('policies', name),
  );
  return match === undefined ? draft : { ...draft, key: own.snapshot.policies[match]!.key };
}
