import { isBlock } from '../../access/policy/controls';
import type { Scenario } from '../../access/sign-in/scenario';
import type { Question, SignInSpace } from '../space';
import type { Circumstances } from '../space/circumstances';
import type { SignInClass, Value } from '../space/classes';
import { type Identity, isWithin } from '../space/identities';
import { type Certainty, maskOf } from '../space/policy-masks';

/** Someone, and a resource that they get into in some circumstances. */
export interface WayIn {
  identity: Identity;
  resource: SignInClass;
}

/** One question, asked of all sign-ins. */
export class Search {
  /** False once a limit has cut it short. */
  private triedAll = true;

  /** By default it counts every policy that is possibly in the way, and so finds only what is certain. */
  constructor(
    readonly space: SignInSpace,
    readonly question: Question,
    private readonly certainty: Certainty = 'possibly',
  ) {}

  /** The same where every doubt goes the way of the sign-in. */
  get atBest(): Search {
    return new Search(this.space, this.question, 'surely');
  }

  get complete(): boolean {
    return this.triedAll && this.space.identities.complete && this.space.cutShort.length === 0;
  }

  /** Enrolling a device is meant to work without one, so that is no gap. */
  get resources(): SignInClass[] {
    const { resources } = this.space;
    return this.question === 'password' ? resources : resources.filter((one) => !this.space.isEnrolment(one));
  }

  circumstancesOf(way: WayIn): Circumstances {
    const circumstances = this.space.circumstances(this.question, way);
    return this.certainty === 'surely' ? circumstances.atBest : circumstances;
  }

  obstacles({ identity, resource }: WayIn): bigint {
    return this.space.enforced[this.certainty] & identity[this.certainty] & resource[this.certainty];
  }

  isOpen(way: WayIn): boolean {
    return this.circumstancesOf(way).passes(this.obstacles(way));
  }

  /** The classes of circumstances in which it is open. */
  passingClasses(way: WayIn): SignInClass[] {
    return this.circumstancesOf(way).passingClasses(this.obstacles(way));
  }

  example(way: WayIn, withValue?: Value): Scenario | undefined {
    const circumstances = this.circumstancesOf(way);
    const how = (withValue ? circumstances.withValue(withValue) : circumstances).example(this.obstacles(way));
    return how && { ...way.identity.scenario, ...way.resource.scenario, ...how };
  }

  /** The smallest sets of policies that someone of this kind must be excluded from to reach a resource. */
  fewestObstacles({ identity, resource }: WayIn): bigint[] {
    const policies = this.space.enforced[this.certainty] & resource[this.certainty];
    const { sets, complete } = this.circumstancesOf({ identity, resource }).fewestObstacles(policies);
    this.triedAll &&= complete;
    return sets;
  }

  /** Whoever gets into the resource has all the traits of one of these. */
  leastIdentities(resource: SignInClass): Identity[] {
    const { identities } = this.space;
    const found = identities.roots.flatMap((root) =>
      identities.clearOfOne(this.fewestObstacles({ identity: root, resource }), root, this.certainty),
    );
    return [...new Set(found)].filter((one) => !found.some((other) => other !== one && isWithin(other, one)));
  }

  /** Where everyone has a narrow way in, an exclusion from a requirement that widens it is still worth naming. */
  widerIdentities(resource: SignInClass): Identity[] {
    const { identities, set } = this.space;
    const requirements = maskOf(set.policies, ({ grant }) => !isBlock(grant));
    const ofMember = this.obstacles({ identity: identities.member, resource });
    return identities.withOneTrait.filter((identity) => {
      const own = this.obstacles({ identity, resource });
      const isSparedOne = (ofMember & requirements & ~own) !== 0n;
      return isSparedOne && this.circumstancesOf({ identity, resource }).passesOnly(own, ofMember);
    });
  }
}

export function waysInto(resource: SignInClass, search: Search): WayIn[] {
  const wider = search.question === 'password' ? search.widerIdentities(resource) : [];
  return [...new Set([...search.leastIdentities(resource), ...wider])].map((identity) => ({
    identity,
    resource,
  }));
}
