import fc from 'fast-check';

export const SEED = { seed: 20260615, numRuns: 300 };

const word = fc.constantFrom('a', 'A', 'ab', 'b', 'ba', 'aba', "a'b", 'a ', '');
const quoted = word.map((text) => `"${text}"`);
const list = fc.array(quoted, { minLength: 1, maxLength: 3 }).map((items) => `[${items.join(',')}]`);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(' '));
const one = fc.constantFrom;

const textTest = (property) =>
  fc.oneof(
    joined(
      property,
      one('-eq', '-ne', '-startsWith', '-notStartsWith', '-endsWith', '-contains', '-notContains'),
      quoted,
    ),
    joined(property, one('-in', '-notIn'), list),
    joined(property, one('-eq', '-ne'), 'null'),
  );

export function ruleOver(clause) {
  return fc.letrec((tie) => ({
    rule: fc.oneof(
      { maxDepth: 3 },
      clause,
      joined('(', tie('rule'), one('-and', '-or'), tie('rule'), ')'),
      joined(tie('rule'), one('-and', '-or'), tie('rule')),
      joined('-not (', tie('rule'), ')'),
    ),
  })).rule;
}

const quantified = (property, item) =>
  joined(property, one('-any', '-all'), '(', ruleOver(textTest(item)), ')');

/** Rule text by dialect, over the fields that OBJECTS varies. */
export const RULES = {
  group: ruleOver(
    fc.oneof(
      textTest(one('user.city', 'user.department', 'user.otherMails', 'user.telephoneNumber', 'user.state')),
      joined('user.city', one('-match', '-notMatch'), one('"^a"', '"b$"')),
      joined('user.accountEnabled', one('-eq', '-ne'), one('true', 'false')),
      joined('user.employeeHireDate', one('-ge', '-le'), one('system.now', '2020-01-01T00:00:00Z')),
      quantified('user.otherMails', '_'),
      quantified('user.assignedPlans', one('assignedPlan.service', 'assignedPlan.servicePlanId')),
    ),
  ),
  ca: ruleOver(
    fc.oneof(
      textTest(one('device.model', 'device.extensionAttribute1')),
      joined('device.isCompliant', one('-eq', '-ne'), one('True', 'False')),
      joined('device.trustType', one('-eq', '-ne'), one('"ServerAD"', '"AzureAD"')),
      joined('device.systemLabels', one('-contains', '-notContains'), quoted),
    ),
  ),
  intune: ruleOver(
    fc.oneof(
      textTest(one('device.model', 'device.deviceCategory')),
      joined('device.operatingSystemSKU', one('-eq', '-ne', '-startsWith'), one('"Enterprise"', '"Pro"')),
      joined('device.operatingSystemVersion', one('-eq', '-ne', '-gt', '-le'), one('10.0', '10.0.2')),
    ),
  ),
};

const optional = (fields) =>
  fc.record(Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, fc.option(value)])), {
    requiredKeys: [],
  });
const words = fc.array(word, { maxLength: 3 });

export const OBJECTS = {
  group: optional({
    city: word,
    department: word,
    otherMails: words,
    businessPhones: words,
    accountEnabled: fc.boolean(),
    employeeHireDate: one('2019-01-01T00:00:00Z', '2020-01-01T00:00:00Z', '2030-01-01T00:00:00Z'),
    assignedPlans: fc.array(optional({ service: word, servicePlanId: word }), { maxLength: 3 }),
  }),
  ca: optional({
    model: word,
    extensionAttribute1: word,
    isCompliant: fc.boolean(),
    trustType: one('ServerAd', 'AzureAd'),
    mdmAppId: one('0000000a-0000-0000-c000-000000000000', 'other'),
    systemLabels: words,
  }),
  intune: optional({
    model: word,
    deviceCategoryDisplayName: one('a', 'Unknown'),
    skuFamily: one('Enterprise', 'Pro'),
    skuNumber: one(0, 4, 48),
    osVersion: one('10.0', '10.0.10', 'x'),
  }),
};
