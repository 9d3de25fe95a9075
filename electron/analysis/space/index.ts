/** Every sign-in that can be made, and the sets of them that a policy's conditions and controls pick out. */
import type { PolicyConditions } from '../../access/policy/conditions';
import { CLIENT, FLOW, PLATFORM, RISKS } from '../../access/policy/conditions/choices';
import {
  conditionHolds,
  contentOf,
  type Definition,
  type Example,
  type PolicyCondition,
} from '../../access/policy/conditions/condition';
import { DEVICE } from '../../access/policy/conditions/device';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION } from '../../access/policy/conditions/location';
import { TARGET } from '../../access/policy/conditions/target';
import { type Control, WITH_QUALIFYING_APP } from '../../access/policy/controls';
import { demandOfControl, deviceRulesReadBy } from '../../access/policy/demands';
import { deviceMatches } from '../../access/policy/demands/demand';
import { NO_WAY } from '../../access/policy/outcome';
import type { CompiledPolicy } from '../../access/policy/policy';
import { isExternal } from '../../access/sign-in/guests';
import { isLegacyClient, type Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { remembered } from '../../remembered';
import type { Answer } from '../../rules/verdict';
import { FAMILIAR_APPS } from '../../tenant/catalogue';
import type { Tenant } from '../../tenant/tenant';
import { Bounds } from './bounds';
import { type Input, inputsOf, isEnrolment, isPortal, merged, type Value } from './inputs';
import { isPerson } from './kinds';
import { possibleSignIns } from './possible';
import { type Point, type SignIns, SignInSets } from './sign-ins';

/** An input that something reads, and all that it sees of a value. Values that look alike are judged once. */
type Reading = [definition: Definition, seenOf?: (value: Value) => unknown];

const WHOSE_DEVICE: Reading = [IDENTITY, ({ scenario: { guestType = 'none' } }) => isExternal(guestType)];
const WHO: Reading = [
  IDENTITY,
  ({ scenario, scenario: { guestType = 'none' } }) =>
    isPerson(scenario) &&
    (guestType === 'b2bDirectConnectUser' ? guestType : isExternal(guestType) ? 'external' : 'local'),
];
const ENROLLING: Reading = [TARGET, ({ scenario }) => isEnrolment(scenario)];
const JOINING: Reading = [TARGET, ({ scenario }) => scenario.userAction === 'registerOrJoinDevices'];
const IS_LEGACY: Reading = [CLIENT, ({ scenario }) => isLegacyClient(scenario)];
const CLIENT_KIND: Reading = [CLIENT, ({ scenario }) => isLegacyClient(scenario) || scenario.client];

export class SignInSpace {
  readonly inputs: Input[];
  readonly sets: SignInSets;
  readonly possible: SignIns;
  /** Those without a risk or a special flow. */
  readonly ordinary: SignIns;
  /** The ordinary ones without a device, which anyone can make. */
  readonly usual: SignIns;
  readonly ofMembers: SignIns;
  /** As opposed to user actions. */
  readonly toApps: SignIns;
  /** Exchange, SharePoint, Teams, Azure management, the admin portals, and the apps that no policy names. */
  readonly toMainApps: SignIns;
  readonly legacy: SignIns;
  /** Those that stand for the devices and places which a limit has left out. */
  readonly untried: SignIns;
  readonly inputsWithUntried: number[];
  private readonly byDefinition: Map<Definition, Input>;
  private readonly constants: Record<Answer, Bounds>;
  private readonly byCondition = new Map<PolicyCondition | string, Bounds>();
  private readonly byPolicy = new Map<PolicyConditions, Bounds>();
  private readonly byControl = new Map<Control | string, Bounds>();

  /**
   * It answers for these policies, and for any made from their conditions and those of `others`.
   * Its targets are the apps, the user actions and `moreTargets`.
   */
  constructor(
    readonly tenant: Tenant,
    policies: readonly CompiledPolicy[],
    others: readonly PolicyConditions[] = [],
    moreTargets: readonly Example[] = [],
  ) {
    this.inputs = inputsOf(
      [...policies, ...others],
      policies.map(({ grant }) => grant),
      tenant,
      moreTargets,
    );
    this.byDefinition = new Map(this.inputs.map((input) => [input.definition, input]));
    this.sets = new SignInSets(this.inputs.map(({ values }) => values.length));
    const { all, none } = this.sets;
    this.constants = { yes: new Bounds(all), no: new Bounds(none), unknown: new Bounds(none, all) };
    this.possible = possibleSignIns((definition, test) => this.where(definition, test));
    this.ordinary = [FLOW, ...RISKS]
      .map((definition) => this.where(definition, (_, { isDefault }) => isDefault))
      .reduce((a, b) => a.and(b));
    this.usual = this.ordinary.and(this.where(DEVICE, ({ device }) => !device));
    this.ofMembers = this.where(IDENTITY, (_, { isDefault }) => isDefault);
    this.toApps = this.where(TARGET, ({ apps }) => apps);
    this.toMainApps = this.where(
      TARGET,
      (one, { isTheRest }) => isTheRest || isPortal(one) || FAMILIAR_APPS.includes(one.apps?.[0] ?? ''),
    );
    this.legacy = this.where(CLIENT, isLegacyClient);
    const cutShort = this.inputs.filter(({ values }) => values.some(({ isUntried }) => isUntried));
    this.inputsWithUntried = cutShort.map(({ position }) => position);
    this.untried = this.sets.anyOf(
      cutShort.map(({ definition }) => this.where(definition, (_, { isUntried }) => isUntried)),
    );
  }

  input(definition: Definition): Input {
    return this.byDefinition.get(definition)!;
  }

  where(definition: Definition, test: (scenario: Scenario, value: Value) => unknown): SignIns {
    const { position, values } = this.input(definition);
    return this.sets.having(
      position,
      values.map((value) => Boolean(test(value.scenario, value))),
    );
  }

  always(answer: Answer): Bounds {
    return this.constants[answer];
  }

  scenarioAt(point: Point): Scenario {
    return merged(...this.inputs.map(({ position, values }) => values[point[position] ?? 0]?.scenario ?? {}));
  }

  /** Asks the ordinary evaluator about each combination of some inputs, which come in the order of the space. */
  judged(
    readings: readonly Reading[],
    judge: (signIn: SignIn) => Answer,
    scenario: Scenario = { identity: 'persona' },
  ): Bounds {
    const [reading, ...later] = readings;
    if (!reading) return this.always(judge(new SignIn(this.tenant, scenario)));
    const [definition, seenOf] = reading;
    const { position, values } = this.input(definition);
    const known = new Map<unknown, Bounds>();
    const judgedAt = (value: Value): Bounds => this.judged(later, judge, merged(scenario, value.scenario));
    const branches = values.map((value) => {
      if (definition === LOCATION && value.isUntried) return this.always('unknown');
      return seenOf ? remembered(known, seenOf(value), () => judgedAt(value)) : judgedAt(value);
    });
    return new Bounds(
      this.sets.branching(
        position,
        branches.map(({ surely }) => surely),
      ),
      this.sets.branching(
        position,
        branches.map(({ possibly }) => possibly),
      ),
    );
  }

  /** For any condition but that on who signs in. */
  meeting(condition: PolicyCondition): Bounds {
    const { definition } = condition;
    // A filter may not see a guest's device.
    const readings: Reading[] = definition === DEVICE ? [WHOSE_DEVICE, [DEVICE]] : [[definition]];
    const judge = (): Bounds => this.judged(readings, (signIn) => conditionHolds(condition, signIn).answer);
    return remembered(this.byCondition, condition, () =>
      remembered(this.byCondition, contentOf(condition), judge),
    );
  }

  /** The sign-ins that a policy applies to, if it is for whoever makes them. */
  meetingAll(policy: PolicyConditions): Bounds {
    return remembered(this.byPolicy, policy, () =>
      policy.conditions
        .filter((condition) => condition !== policy.users)
        .reduce((all, condition) => all.and(this.meeting(condition)), this.always('yes')),
    );
  }

  /** The sign-ins in which nobody can meet a control. Anyone can install an app that qualifies. */
  unableToMeet(control: Control): Bounds {
    const judge = (signIn: SignIn): Answer => {
      const { best, worst } = demandOfControl(control, signIn);
      if (best === NO_WAY) return 'yes';
      return worst === NO_WAY ? 'unknown' : 'no';
    };
    const judgeAll = (): Bounds =>
      this.judged(this.readBy(control), judge, { identity: 'persona', facts: WITH_QUALIFYING_APP });
    return remembered(this.byControl, control, () =>
      remembered(this.byControl, JSON.stringify(control), judgeAll),
    );
  }

  private readBy(control: Control): Reading[] {
    const rules = deviceRulesReadBy([{ controls: [control] }]);
    const seenOf = ({ scenario: { device } }: Value): string | undefined => {
      const signIn = new SignIn(this.tenant, { identity: 'persona', device });
      return device && rules.map((rule) => deviceMatches(rule, signIn).answer).join();
    };
    const seenOfDevice = new Map(this.input(DEVICE).values.map((value) => [value, seenOf(value)]));
    const onDevice: Reading[] = [[PLATFORM], [DEVICE, (value) => seenOfDevice.get(value)]];
    const readings: Record<Control['takes'], Reading[]> = {
      noWay: [],
      unknown: [],
      click: [WHO, IS_LEGACY],
      secondFactor: [WHO, JOINING, IS_LEGACY],
      device: [WHOSE_DEVICE, ENROLLING, IS_LEGACY, ...onDevice],
      app: [WHO, CLIENT_KIND, ...onDevice],
      boundToken: [WHOSE_DEVICE, CLIENT_KIND, ...onDevice],
    };
    return readings[control.takes];
  }
}
