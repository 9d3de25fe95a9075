/** A region as a sentence that is true of every sign-in that it describes. */
import { CLIENT } from '../../../access/policy/conditions/choices';
import type { Definition } from '../../../access/policy/conditions/condition';
import { DEVICE } from '../../../access/policy/conditions/device';
import { IDENTITY } from '../../../access/policy/conditions/identity';
import { TARGET } from '../../../access/policy/conditions/target';
import { remembered } from '../../../remembered';
import type { Phrase } from '../../../tenant/directory';
import type { SignInSpace } from '../../space';
import { isEnrolment } from '../../space/inputs';
import type { ByName, Person } from '../../space/people';
import type { Region, SignIns } from '../../space/sign-ins';
import { isLegacy, type Limit, limitOf, type Split } from './how';
import { whatText } from './what';
import { holderPhrases, kindsText, whoPhrase } from './who';

export interface Words {
  who: Phrase;
  /** As in "members and guests". */
  kinds: string;
  /** As in " can sign in to any app without MFA". */
  claim: string;
  /** The circumstances of which it says nothing. */
  leftOut: string[];
  /** The groups, roles and accounts of which it says nothing. */
  unless: ByName[];
}

export interface Subject {
  persons: readonly [Person, ...Person[]];
  region: Region;
  /** The sign-ins that a policy blocks outright. */
  blocked: SignIns;
  /** "can" or "cannot". */
  verb: string;
  lacking?: string;
  /** It goes without saying that a password brings no enrolled device, and not that a legacy client gets in too. */
  isWithPassword?: boolean;
}

function splitOf(space: SignInSpace, definition: Definition, { region, blocked, persons }: Subject): Split {
  const { position, values } = space.input(definition);
  const own = region[position] ?? [];
  const possible = space.possible.and(persons[0].kinds.possibly);
  const real = possible.valuesOf(position, region);
  const examplesWhere = (isIn: boolean): Split['has'] =>
    values.flatMap(({ examples }, i) => (real[i] && own[i] === isIn ? examples : []));
  const lacks = examplesWhere(false);
  const unblocked = lacks.length > 0 ? possible.minus(blocked).valuesOf(position, region) : [];
  return {
    has: examplesWhere(true),
    lacks,
    isRestBlocked: unblocked.every((isOpen, i) => !isOpen || own[i]),
  };
}

function circumstancesOf(space: SignInSpace, subject: Subject): Limit[] {
  const inputs = space.inputs.filter(
    ({ definition, position }) =>
      definition !== IDENTITY && definition !== TARGET && !subject.region[position]?.every(Boolean),
  );
  const limits = inputs.map(({ definition }) => {
    const split = splitOf(space, definition, subject);
    if (!subject.isWithPassword || definition !== DEVICE || !split.has.some(({ state }) => !state))
      return limitOf(definition, split);
    return split.lacks.every(({ state }) => state?.isEnrolled) ? {} : { leftOut: 'some registered devices' };
  });
  const clients = subject.isWithPassword && splitOf(space, CLIENT, subject);
  const isLegacyToo =
    clients && clients.lacks.length === 0 && clients.has.some(isLegacy) && !clients.has.every(isLegacy);
  return isLegacyToo ? [...limits, { only: 'also using legacy authentication' }] : limits;
}

type Resources = { text: string; leftOut?: string };

function resourcesIn({ has, lacks }: Split, space: SignInSpace): Resources {
  if (!has.some(({ isTheRest }) => isTheRest)) {
    const all = space.input(TARGET).values.flatMap(({ examples }) => examples);
    return {
      text: whatText(
        has,
        all.filter((one) => !has.includes(one)),
      ),
    };
  }
  const others = lacks.filter(({ scenario }) => !isEnrolment(scenario));
  return {
    text: whatText(has, others),
    leftOut: others.length < lacks.length ? 'Intune enrolment' : undefined,
  };
}

/** Many regions have the same hundred apps. */
const resourcesSaid = new WeakMap<SignInSpace, Map<string, Resources>>();

function resourcesOf(space: SignInSpace, subject: Subject): Resources {
  const { position } = space.input(TARGET);
  const real = space.possible.and(subject.persons[0].kinds.possibly).valuesOf(position, subject.region);
  const known = remembered(resourcesSaid, space, () => new Map<string, Resources>());
  return remembered(known, `${real.join()} ${subject.region[position]?.join()}`, () =>
    resourcesIn(splitOf(space, TARGET, subject), space),
  );
}

export function wordsFor(space: SignInSpace, subject: Subject): Omit<Words, 'unless'> {
  const { persons, verb, lacking } = subject;
  const kinds = kindsText(splitOf(space, IDENTITY, subject));
  const resources = resourcesOf(space, subject);
  const limits = circumstancesOf(space, subject);
  const only = limits.flatMap((limit) => limit.only ?? []).join(', ');
  const action = [verb, resources.text, lacking].filter(Boolean).join(' ');
  const isOneUser = persons[0].traits.some(({ named }) => named.kind === 'user');
  return {
    who: whoPhrase(persons, kinds.noun),
    kinds: kinds.noun,
    claim: ` ${action}${only && (lacking ? `, ${only}` : ` ${only}`)}`,
    leftOut: [
      ...[...limits, resources].flatMap(({ leftOut }) => leftOut ?? []),
      ...(isOneUser ? [] : kinds.leftOut),
    ],
  };
}

/** "Not counting legacy authentication; people in Finance." */
export function caveatOf({ leftOut, unless }: Pick<Words, 'leftOut' | 'unless'>): Phrase {
  const things = [...leftOut.map((one) => [one]), ...holderPhrases(unless)];
  return things.length === 0
    ? []
    : ['Not counting ', ...things.flatMap((one, i) => (i === 0 ? one : ['; ', ...one])), '.'];
}
