/** The SKU number of Windows, and the name that a filter sees. */
export const SKU_NAMES: ReadonlyMap<number, string> = new Map([
  [4, 'Enterprise'],
  [27, 'EnterpriseN'],
  [48, 'Professional'],
  [49, 'BusinessN'],
  [72, 'EnterpriseEval'],
  [84, 'EnterpriseNEval'],
  [98, 'CoreN'],
  [99, 'CoreCountrySpecific'],
  [100, 'CoreSingleLanguage'],
  // Microsoft's filter page prints 111 for Home; Windows itself reports 101.
  [101, 'Core'],
  [111, 'Core'],
  [119, 'PPIPro'],
  [121, 'Education'],
  [122, 'EducationN'],
  [123, 'IoTUAP'],
  [125, 'EnterpriseS'],
  [126, 'EnterpriseSN'],
  [129, 'EnterpriseSEval'],
  [131, 'IoTUAPCommercial'],
  [136, 'Holographic'],
  [138, 'ProfessionalSingleLanguage'],
  [161, 'ProfessionalWorkstation'],
  [162, 'ProfessionalN'],
  [164, 'ProfessionalEducation'],
  [165, 'ProfessionalEducationN'],
  [171, 'EnterpriseG'],
  [172, 'EnterpriseGN'],
  [175, 'ServerRdsh'],
  [188, 'IoTEnterprise'],
  [202, 'CloudEditionN'],
  [203, 'CloudEdition'],
]);

export const SKUS = [...new Set(SKU_NAMES.values())].sort();

const PROFESSIONAL = [
  'Professional',
  'BusinessN',
  'ProfessionalSingleLanguage',
  'ProfessionalWorkstation',
  'ProfessionalN',
];

const FAMILIES = new Map([
  ['pro', PROFESSIONAL],
  ['professional', PROFESSIONAL],
  ['proeducation', ['ProfessionalEducation', 'ProfessionalEducationN']],
  ['home', SKUS.filter((sku) => sku.startsWith('Core'))],
  ['enterprisemultisession', ['ServerRdsh']],
]);

/** The SKUs that an exported `skuFamily` may stand for, the main edition first. */
export function skusOfFamily(family: string): readonly string[] {
  const key = family.toLowerCase().replace(/[^a-z]/g, '');
  const named = SKUS.some((sku) => sku.toLowerCase() === key);
  return FAMILIES.get(key) ?? (named ? SKUS.filter((sku) => sku.toLowerCase().startsWith(key)) : []);
}
