import { joinPhrases } from '../../access/explain/describe-policy';
import { scenarioLines } from '../../access/explain/describe-scenario';
import { isBlock } from '../../access/policy/controls';
import { deviceFilterRule, UNMANAGED } from '../../access/policy/device-filter';
import { outcomeOf } from '../../access/policy/outcome';
import type { CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { madeUpDevice } from '../../access/sign-in/scenario';
import { compileRule, type Rule } from '../../rules/compile';
import { evaluateAll } from '../../rules/evaluate/columns';
import { evaluateOne } from '../../rules/evaluate/single';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import { valuesText } from '../../rules/explain';
import { type Outline, outlineOf, printRule } from '../../rules/outline';
import { filterMode } from '../../tenant/policy';
import { counted, listed } from '../../words';
import { type Claim, neverHolds, witnessOf } from '../reasoning/compare';
import { findBypass } from './bypass';
import { aboutPolicy, type Finding } from './finding';
import { readsOf } from './stored-rules';

interface Filtered {
  set: PolicySet;
  index: number;
  policy: CompiledPolicy;
  rule: Rule;
  mode: 'include' | 'exclude';
  /** That the policy reaches a device, and that it spares one. */
  reached: Claim;
  spared: Claim;
}

type Raised = Omit<Finding, 'subject'> | undefined;

const SELF_REPORTED = ['displayName', 'manufacturer', 'model', 'operatingSystem', 'operatingSystemVersion'];

function bypass({ set, index, policy, rule, mode, reached, spared }: Filtered): Raised {
  const { now } = set.tenant;
  if (policy.grant.controls.length === 0 || evaluateOne(rule, UNREGISTERED, now).answer !== spared[1])
    return undefined;
  const unmanaged = witnessOf([[UNMANAGED, 'yes'], reached], now);
  const failing = deviceFilterRule('device.isCompliant -eq False -and device.trustType -eq "AzureAD"');
  const witness = unmanaged ?? witnessOf([[failing, 'yes'], reached], now) ?? witnessOf([reached], now);
  const slip =
    witness &&
    findBypass(set, index, (scenario) => [{ ...scenario, device: madeUpDevice(witness) }, scenario]);
  if (!slip) return undefined;

  const blocks = isBlock(policy.grant);
  const reachesOnly = (text: string): boolean => neverHolds([reached, [deviceFilterRule(text), 'no']], now);
  const distrusted =
    'device.isCompliant -eq False -or device.deviceOwnership -eq "Personal" -or device.trustType -eq "Workplace"';
  const inverted =
    blocks && (mode === 'exclude' ? !reachesOnly(distrusted) : reachesOnly('device.isCompliant -eq True'));
  const { scenario } = slip.escaped.signIn;
  return {
    code: inverted ? 'inverted-filter' : 'unregistered-bypass',
    severity:
      inverted || (blocks && unmanaged) || readsOf(rule).includes('isCompliant') ? 'error' : 'warning',
    message: inverted
      ? 'It blocks only the devices that its filter names, and lets all others by, unregistered ones too.'
      : `An unregistered device slips past its ${blocks ? 'block' : 'requirement'}.`,
    evidence: [
      [
        `With a device that has ${valuesText(witness)}, the sign-in is ${outcomeOf(slip.caught.rangeByThese)}. With an unregistered device it is ${outcomeOf(slip.escaped.rangeByThese)}, by all policies together.`,
      ],
      [scenarioLines(set.tenant, scenario).join('; ')],
    ],
    fix: 'Name the devices to trust, with positive operators, in exclude mode. Everything else is then caught.',
    witness: { scenario },
  };
}

function chainsOfNe(node: Outline): Outline[][] {
  if (!('operands' in node)) return [];
  const negative = node.operands.filter(
    (operand) => operand.kind === 'comparison' && /^(ne|notIn)$/.test(operand.operator),
  );
  return [
    ...(node.kind === 'or' && negative.length > 1 ? [negative] : []),
    ...node.operands.flatMap(chainsOfNe),
  ];
}

function neOrNe({ set, policy, rule }: Filtered): Raised {
  const [chain] = chainsOfNe(outlineOf(rule.expression!, rule.dialect));
  if (!chain) return undefined;
  const joined = printRule({ kind: 'and', operands: chain }, 'ca');
  const witness = witnessOf(
    [
      [rule, 'yes'],
      [deviceFilterRule(joined), 'no'],
    ],
    set.tenant.now,
  );
  if (!witness) return undefined;
  return {
    code: 'ne-or-ne',
    severity: policy.grant.controls.length > 0 ? 'warning' : 'info',
    message: 'Its filter joins -ne by -or, so it also matches a device that has just one of the values.',
    evidence: [[`It matches a device that has ${valuesText(witness)}.`]],
    fix: `If one of the values is enough, join those clauses by -and: ${joined}.`,
  };
}

function userSet({ set, index, policy, rule, reached, spared }: Filtered): Raised {
  const reads = readsOf(rule);
  if (
    policy.grant.controls.length === 0 ||
    reads.length === 0 ||
    !reads.every((name) => SELF_REPORTED.includes(name))
  )
    return undefined;
  const [caught, escaping] = [reached, spared].map((claim) =>
    witnessOf([[UNMANAGED, 'yes'], claim], set.tenant.now),
  );
  const slip =
    caught &&
    escaping &&
    findBypass(set, index, (scenario) => [
      { ...scenario, device: madeUpDevice(caught) },
      { ...scenario, device: madeUpDevice(escaping) },
    ]);
  if (!slip) return undefined;
  return {
    code: 'user-set-properties',
    severity: 'warning',
    message: `Its filter rests only on ${listed(reads)}, which the user of a device can set.`,
    evidence: [
      [
        `A device that a user registers with ${valuesText(escaping)} is ${outcomeOf(slip.escaped.rangeByThese)}, where another is ${outcomeOf(slip.caught.rangeByThese)}.`,
      ],
    ],
    fix: 'Add a property that only an admin or the MDM sets, such as isCompliant or an extension attribute.',
    witness: { scenario: slip.escaped.signIn.scenario },
  };
}

function unreadable({ set: { tenant }, rule }: Filtered): Raised {
  if (!readsOf(rule).some((name) => name.startsWith('extensionAttribute'))) return undefined;
  const [seen, stored] = [rule, compileRule('ca', rule.text, { asStored: true })].map((one) =>
    evaluateAll(one, tenant.population('devices'), tenant.now),
  );
  const rows = seen!.yes.and(stored!.no).or(seen!.no.and(stored!.yes)).rows();
  if (rows.length === 0) return undefined;
  return {
    code: 'unreadable-attributes',
    severity: 'warning',
    message: `Conditional Access cannot read the tag on ${counted(rows.length, 'device')}, and treats ${rows.length === 1 ? 'it' : 'them'} as untagged.`,
    evidence: [
      [
        'Not Intune-managed, compliant or hybrid joined: ',
        ...joinPhrases(
          rows.map((row) => [tenant.directory.refAt('devices', row)]),
          'and',
          8,
        ),
        '.',
      ],
    ],
    fix: 'Enrol those devices in Intune, or remove their tags.',
  };
}

export function deviceFilterFindings(set: PolicySet): Finding[] {
  return set.policies.flatMap((policy, index) => {
    const filter = policy.policy.conditions.devices?.deviceFilter;
    const mode = filter && filterMode(filter);
    if (!filter?.rule || !mode || !deviceFilterRule(filter.rule).valid) return [];
    const rule = deviceFilterRule(filter.rule);
    const [reached, spared] = (mode === 'include' ? (['yes', 'no'] as const) : (['no', 'yes'] as const)).map(
      (answer): Claim => [rule, answer],
    ) as [Claim, Claim];
    return [bypass, neOrNe, userSet, unreadable].flatMap((check) => {
      const raised = check({ set, index, policy, rule, mode, reached, spared });
      return raised ? aboutPolicy(policy, { ...raised, rule: { dialect: 'ca', text: rule.text } }) : [];
    });
  });
}
