/** Every sign-in that a person can make, split into the classes that a set of policies can tell apart. */
import { valuesText } from '../../access/explain/describe-scenario';
import { MET, PROMPT } from '../../access/policy/grant';
import type { UserKind } from '../../access/sign-in/guests';
import { demandsOfAll, type PolicySet } from '../../access/policy/policy-set';
import {
  CLIENT_LABELS,
  FLOW_LABELS,
  INSIDER_LEVELS,
  keysOf,
  PLATFORM_LABELS,
  RISK_LEVELS,
  type Scenario,
} from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { Circumstances, type Option, optionOf } from './circumstances';
import { type Device, unmanagedDevices } from './devices';
import { Identities } from './identities';
import { classify, maskOf, type Masks, masksFor, type Part } from './masks';
import { placesOf } from './places';
import { resourcesOf } from './resources';

/** To get in with a password alone, or to get in from an unregistered device by answering every prompt. */
export type Question = 'password' | 'unregistered';

export class Space {
  readonly identities: Identities;
  readonly resources: Part[];
  readonly places: Part[];
  /** The policies that are on, and whose other conditions hold for a person. */
  readonly enforced: Masks;
  /** False where some input has more classes than are tried. */
  readonly complete: boolean;
  private readonly devices: Device[];
  private readonly surroundings: Option[][];
  private readonly ways: Option[];
  private readonly made = new Map<string, Circumstances>();

  constructor(readonly set: PolicySet) {
    const [places, devices] = [placesOf(set), unmanagedDevices(set)];
    this.identities = new Identities(set);
    this.resources = resourcesOf(set);
    this.places = places.parts;
    this.devices = devices.devices;
    this.complete = places.complete && devices.complete;
    const rest = masksFor(set, ['other', 'workloadRisk', 'agentRisk'], { identity: 'persona' });
    this.enforced = {
      yes: rest.yes & maskOf(set.policies, ({ enforcement }) => enforcement === 'enabled'),
      may:
        rest.may &
        maskOf(set.policies, ({ enforcement }) => enforcement === 'enabled' || enforcement === 'unknown'),
    };

    const risk = (name: 'signInRisk' | 'userRisk' | 'insiderRisk', levels: readonly string[]): Option[] =>
      classify(
        set,
        [name],
        levels.map((level) => [level, level === 'none' ? {} : { [name]: level }]),
      ).map((part) => optionOf(name, part));
    this.surroundings = [
      this.places.map((part) => optionOf('location', part)),
      risk('signInRisk', RISK_LEVELS),
      risk('userRisk', RISK_LEVELS),
      risk('insiderRisk', INSIDER_LEVELS),
    ];
    this.ways = keysOf(FLOW_LABELS).flatMap((flow) =>
      keysOf(CLIENT_LABELS).flatMap((client) =>
        keysOf(PLATFORM_LABELS).map((platform) => {
          const scenario = { client, platform, flow: flow === 'none' ? undefined : flow };
          const masks = masksFor(set, ['client', 'platform', 'flow'], scenario);
          return {
            ...masks,
            scenario,
            scope: masks.yes,
            aspects: {
              client: [CLIENT_LABELS[client]],
              platform: [PLATFORM_LABELS[platform]],
              flow: [flow === 'none' ? flow : FLOW_LABELS[flow]],
            },
          };
        }),
      ),
    );
  }

  /** With a password, one can also register a device of one's own, unless `registering` is off. */
  circumstances(question: Question, kind: UserKind, registering = question === 'password'): Circumstances {
    const key = `${question} ${kind} ${registering}`;
    if (!this.made.has(key))
      this.made.set(key, new Circumstances([this.waysIn(question, kind, registering), ...this.surroundings]));
    return this.made.get(key)!;
  }

  /** Client, platform, flow and device go together: what a control demands depends on all of them. */
  private waysIn(question: Question, guestType: UserKind, registering: boolean): Option[] {
    const { tenant, policies } = this.set;
    const bearable = question === 'password' ? MET : PROMPT;
    const demandsOf = demandsOfAll(policies);
    return [undefined, ...(registering ? this.devices : [])].flatMap((device) => {
      const who: Scenario = { identity: 'persona', guestType, device };
      const filters = masksFor(this.set, ['device'], who);
      const demanding = new Map<string, Masks>();
      return this.ways.flatMap((way): Option[] => {
        const signIn = new SignIn(tenant, { ...who, ...way.scenario });
        if (signIn.deviceWithheld) return [];
        const key = `${way.scenario.client} ${way.scenario.platform}`;
        if (!demanding.has(key)) {
          const demands = demandsOf(signIn);
          demanding.set(key, {
            yes: maskOf(demands, ({ best }) => best > bearable),
            may: maskOf(demands, ({ worst }) => worst > bearable),
          });
        }
        const { yes, may } = demanding.get(key)!;
        const name = device
          ? `an unmanaged device with ${valuesText(device.values!)}`
          : 'an unregistered device';
        return [
          {
            ...way,
            scenario: { ...way.scenario, device },
            yes: way.yes & filters.yes & yes,
            may: way.may & filters.may & may,
            aspects: { ...way.aspects, device: [name] },
          },
        ];
      });
    });
  }
}

const spaces = new WeakMap<PolicySet, Space>();

export function spaceOf(set: PolicySet): Space {
  if (!spaces.has(set)) spaces.set(set, new Space(set));
  return spaces.get(set)!;
}
