import { BLOCK } from '../../access/policy/grant';
import type { Scenario } from '../../access/sign-in/scenario';
import type { Question, Space } from '../space';
import { type Identity, isWithin } from '../space/identities';
import { maskOf, type Masks, type Part } from '../space/masks';

/** Someone who gets into a resource in some circumstances. */
export interface Opening {
  identity: Identity;
  resource: Part;
}

export function obstacles(
  { enforced }: Space,
  who: Masks,
  resource: Part,
  side: keyof Masks = 'may',
): bigint {
  return enforced[side] & who[side] & resource[side];
}

export function exampleOf(
  space: Space,
  question: Question,
  { identity, resource }: Opening,
): Scenario | undefined {
  const how = space.circumstances(question, identity.kind).example(obstacles(space, identity, resource));
  return how && { ...identity.scenario, ...resource.scenario, ...how };
}

/** Whoever gets into a resource has all the traits of an identity that is listed for it. */
export function openingsOf(
  space: Space,
  question: Question,
  onProgress?: (done: number, total: number) => void,
): { openings: Opening[]; complete: boolean } {
  const { identities } = space;
  const requirements = maskOf(
    space.set.policies,
    ({ grant }) => grant.terms.length > 0 && grant.terms[0] !== BLOCK,
  );
  let complete = space.complete;
  const openings = space.resources.flatMap((resource, done) => {
    onProgress?.(done, space.resources.length);
    const candidates = identities.roots.flatMap((root) => {
      const least = space
        .circumstances(question, root.kind)
        .leastObstacles(space.enforced.may & resource.may);
      complete &&= least.complete;
      const found: Identity[] = [];
      for (const policies of least.sets) identities.clearOf(policies, root, new Set(), found);
      return found;
    });
    const least = [...new Set(candidates)].filter(
      (one) => !candidates.some((other) => other !== one && isWithin(other, one)),
    );
    if (question !== 'password') return least.map((identity) => ({ identity, resource }));

    // Where everyone has a narrow way in, an exclusion from a requirement that widens it is still worth naming.
    const [member] = identities.roots as [Identity];

    const wider = identities.singles.filter(
      (identity) =>
        (obstacles(space, member, resource) & requirements & ~identity.may) !== 0n &&
        space
          .circumstances(question, identity.kind)
          .passesOnly(obstacles(space, identity, resource), obstacles(space, member, resource)),
    );
    return [...new Set([...least, ...wider])].map((identity) => ({ identity, resource }));
  });
  return { openings, complete: complete && identities.complete };
}
