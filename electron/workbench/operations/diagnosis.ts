/** From a pasted error or a logged sign-in to its cause, and the failures of a whole log. */
import { z } from 'zod';
import { failuresOf } from '../../access/log/failures';
import { ownTenantIn } from '../../access/log/not-judged';
import { policySetOf } from '../../access/policy/policy-set';
import { diagnosisOf } from '../../analysis/diagnosis';
import { incidentOfRecord } from '../../analysis/diagnosis/incident';
import { loggedOutcomeOf } from '../../analysis/diagnosis/logged-outcome';
import { extentOf } from '../../tenant/coverage';
import { operation, keptJob } from '../calls/operation';
import { allOn, name, snapshot } from '../calls/schemas';
import { inventedLogNote } from '../demo-log';
import { incidentOfText } from '../pasted-incident';
import { savedMarks } from './reviews';

/** It needs no snapshot. `user` is who signed in, where the text does not say. */
export const diagnose = operation(
  { snapshot: snapshot.optional(), allOn, text: z.string(), user: name.optional() },
  async (session, args) => {
    const set = policySetOf(await session.tenant(args.snapshot, args.allOn));
    return diagnosisOf(incidentOfText(set, args.text, args.user), savedMarks(session));
  },
);

export const diagnoseLogged = operation({ snapshot, signIn: name }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot, false);
  const { signIns } = tenant.snapshot;
  const incident = incidentOfRecord(
    policySetOf(tenant),
    signIns,
    tenant.directory.require('signIns', args.signIn),
    ownTenantIn(signIns),
  );
  return { ...diagnosisOf(incident, savedMarks(session)), outcome: loggedOutcomeOf(incident) };
});

export const failures = keptJob({ snapshot }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot);
  session.onProgress({ done: 0, total: 1, label: 'Reading the log' });
  return { ...failuresOf(tenant), ...extentOf(tenant, 'signIns'), invented: inventedLogNote(tenant) };
});
