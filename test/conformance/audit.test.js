/** The catalogue against outside verdicts: those of CISA's ScubaGear, and Microsoft's own templates. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PolicySet, policySetOf } from '../../electron/access/policy/policy-set';
import { auditOf } from '../../electron/analysis/requirements';
import { CATALOGUE } from '../../electron/analysis/requirements/catalogue';
import { filesAt } from '../../electron/importers/files/input';
import { importFiles } from '../../electron/importers';
import { Tenant } from '../../electron/tenant/tenant';
import { needSamples, sample } from '../support/samples';

const tenantAt = (name) => new Tenant(importFiles(filesAt([sample(name)])).snapshot, 0);

/** Where a template alone does not meet its requirement, and why. */
const NOT_MET = {
  'b8bda7f8 S13': ['fails', 'it excludes guests, who then register with a password alone'],
  '16aaa400 S22': ['fails', 'it excludes three kinds of external user'],
  '76c03f19 S8': ['fails', 'CISA also lists Hybrid Identity Administrator, which the template lacks'],
};

describe('on public samples', () => {
  test("ScubaGear's nine verdicts are reproduced", ({ skip }) => {
    needSamples(skip, 'verdicts/scubagear.json', 'cisagov+ScubaGear');
    const { policies, met } = JSON.parse(readFileSync(sample('verdicts/scubagear.json'), 'utf8'));
    const { requirements } = auditOf(policySetOf(tenantAt(policies)), CATALOGUE);
    const withRef = (ref) => requirements.find(({ refs }) => refs.includes(ref));
    expect(
      Object.fromEntries(Object.keys(met).map((ref) => [ref, withRef(ref).verdict === 'holds'])),
    ).toEqual(met);
    expect(withRef('MS.AAD.3.9v1')).toMatchObject({ verdict: 'excepted', exceptions: [{ kind: 'user' }] });
    expect(Object.keys(met).map((ref) => withRef(ref).verdict)).not.toContain('unknown');
  });

  test("each of Microsoft's templates, alone, meets its own requirement", ({ skip }) => {
    needSamples(skip, 'JupiterOne+graph-azure');
    const tenant = tenantAt('JupiterOne+graph-azure');
    const verdicts = tenant.snapshot.templates.flatMap((template) => {
      const id = template.key.slice(0, 8);
      const own = CATALOGUE.filter(({ refs }) => refs.includes(`Template ${id}`));
      expect(own, template.displayName).not.toEqual([]);
      const set = new PolicySet(tenant, []).withDrafts([{ ...template, state: 'enabled' }]);
      return auditOf(set, own).requirements.map((proof) => [`${id} ${proof.id}`, proof.verdict]);
    });
    expect(tenant.snapshot.templates).toHaveLength(17);
    expect(verdicts).toEqual(verdicts.map(([pair]) => [pair, NOT_MET[pair]?.[0] ?? 'holds']));
  });
});
