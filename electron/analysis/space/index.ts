/** Every sign-in that a person can make, split into the classes that a set of policies can tell apart. */
import { OPTIONAL_CONDITIONS } from '../../access/policy/conditions';
import { CLIENT, FLOW, PLATFORM } from '../../access/policy/conditions/choices';
import { ClassKey } from '../../access/policy/conditions/class-key';
import type { Definition } from '../../access/policy/conditions/condition';
import { DEVICE } from '../../access/policy/conditions/device';
import { LOCATION } from '../../access/policy/conditions/location';
import { TARGET } from '../../access/policy/conditions/target';
import { demandClassifier, demandsOfAll } from '../../access/policy/demands';
import { CLICK, type Effort, SECOND_FACTOR } from '../../access/policy/outcome';
import { isOff } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { whyComplianceIsWaived } from '../../access/policy/service/exemptions';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { Circumstances } from './circumstances';
import { joined, type SignInClass, type Split, split } from './classes';
import { Identities, type Identity } from './identities';
import { inAll, maskOf, type Obstacles, obstaclesBy } from './policy-masks';

/** To get in with a password alone, or to get in from an unregistered device by answering every prompt. */
export const QUESTIONS = ['password', 'unregistered'] as const;

export type Question = (typeof QUESTIONS)[number];

/** The most that one can do under each question. */
export const MOST_EFFORT: Record<Question, Effort> = { password: CLICK, unregistered: SECOND_FACTOR };

/** What a control asks depends on these together, so they are not split one by one. */
const READ_BY_CONTROLS: readonly Definition[] = [FLOW, CLIENT, PLATFORM, DEVICE];

function combinations(first: readonly SignInClass[], second: readonly SignInClass[]): SignInClass[] {
  return first.flatMap((a) =>
    second.map((b) => ({
      ...inAll(a, b),
      scope: a.scope & b.scope,
      scenario: { ...a.scenario, ...b.scenario },
      values: [...a.values, ...b.values],
    })),
  );
}

export class SignInSpace {
  readonly identities: Identities;
  readonly resources: SignInClass[];
  /** The policies that are on. */
  readonly enforced: Obstacles;
  private readonly asksForCompliance: boolean;
  private readonly splits = new Map<Definition, Split>();
  /** Each flow, client and platform. */
  private readonly clients: SignInClass[];
  /** The classes of every other input. */
  private readonly surroundings: SignInClass[][];
  private readonly made = new Map<string, Circumstances>();

  constructor(readonly set: PolicySet) {
    this.asksForCompliance = set.policies.some(({ grant }) =>
      grant.controls.some(({ id }) => id === 'compliantDevice'),
    );
    this.identities = new Identities(set);
    this.resources = joined(this.split(TARGET), (resource) => this.treatmentOf(resource));
    this.enforced = {
      surely: maskOf(set.policies, ({ enforcement }) => enforcement === 'enabled'),
      possibly: maskOf(set.policies, (policy) => !isOff(policy)),
    };
    this.clients = [FLOW, CLIENT, PLATFORM].map((one) => this.split(one).each).reduce(combinations);
    const others = OPTIONAL_CONDITIONS.filter((definition) => !READ_BY_CONTROLS.includes(definition));
    this.surroundings = others.map((definition) => joined(this.split(definition)));
  }

  get places(): SignInClass[] {
    return joined(this.split(LOCATION));
  }

  /** The conditions that have more classes than are tried. */
  get cutShort(): Definition[] {
    return OPTIONAL_CONDITIONS.filter((definition) => this.split(definition).cutShort);
  }

  /** The policies that stand in someone's way to a resource, in some circumstances or other. */
  obstacles(who: Obstacles, resource: Obstacles): Obstacles {
    return inAll(this.enforced, who, resource);
  }

  /** With a password, one can also register a device of one's own, unless `registering` is off. */
  circumstances(
    question: Question,
    { identity: { asKind }, resource }: { identity: Identity; resource: SignInClass },
    registering = question === 'password',
  ): Circumstances {
    const treatment = this.treatmentOf(resource);
    const key = `${question} ${asKind.guestType ?? asKind.principal} ${registering} ${treatment}`;
    let circumstances = this.made.get(key);
    if (!circumstances) {
      const whoAndWhat = { ...asKind, ...resource.scenario };
      const clients = this.clientsAndDevices(MOST_EFFORT[question], whoAndWhat, registering);
      this.made.set(key, (circumstances = new Circumstances([clients, ...this.surroundings])));
    }
    return circumstances;
  }

  /** Whether the service spares these resources a policy's demand for a compliant device. */
  isEnrolment({ scenario }: SignInClass): boolean {
    return this.asksForCompliance && whyComplianceIsWaived(scenario) !== undefined;
  }

  /** Tells apart the resources for which a control of these policies asks something else than usual. */
  private treatmentOf(resource: SignInClass): string {
    return resource.scenario.userAction ?? (this.isEnrolment(resource) ? 'enrolment' : '');
  }

  private split(definition: Definition): Split {
    let made = this.splits.get(definition);
    if (!made) this.splits.set(definition, (made = split(definition, this.set)));
    return made;
  }

  /** Here a policy is in the way only if it also asks more than one can do. */
  private clientsAndDevices(most: Effort, whoAndWhat: Scenario, registering: boolean): SignInClass[] {
    const askingMore = this.policiesAskingMore(most);
    const devices = this.split(DEVICE).each.filter(({ scenario }) => registering || !scenario.device);
    return devices.flatMap((device) => {
      const who: Scenario = { ...whoAndWhat, ...device.scenario };
      // A filter may not see a guest's device.
      const filters = obstaclesBy(DEVICE, this.set, who);
      return this.clients.flatMap((client) => {
        const signIn = new SignIn(this.set.tenant, { ...who, ...client.scenario });
        if (signIn.deviceWithheld) return [];
        return {
          ...inAll(client, filters, askingMore(signIn)),
          scope: client.scope,
          scenario: { ...client.scenario, ...device.scenario },
          values: [...client.values, ...device.values],
        };
      });
    });
  }

  private policiesAskingMore(most: Effort): (signIn: SignIn) => Obstacles {
    const grants = this.set.policies.map(({ grant }) => grant);
    const demandsOf = demandsOfAll(grants);
    const compute = (signIn: SignIn): Obstacles => {
      const demands = demandsOf(signIn);
      return {
        surely: maskOf(demands, ({ best }) => best > most),
        possibly: maskOf(demands, ({ worst }) => worst > most),
      };
    };
    const classifier = demandClassifier(grants, this.set.tenant);
    const start = new ClassKey();
    return (signIn) => {
      return (classifier.classOf(signIn, start).value ??= compute(signIn)) as Obstacles;
    };
  }
}

const spaces = new WeakMap<PolicySet, SignInSpace>();

export function spaceOf(set: PolicySet): SignInSpace {
  let space = spaces.get(set);
  if (!space) spaces.set(set, (space = new SignInSpace(set)));
  return space;
}
