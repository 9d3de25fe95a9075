/** Graph's names for the editions and releases of Windows. */

export interface Edition {
  label: string;
  /** As a filter sees it. */
  sku?: string;
  /** SKUs that Graph has no name for, and that may count as this edition. */
  variants?: readonly string[];
}

/** Graph's windows10EditionType. */
export const EDITIONS: ReadonlyMap<string, Edition> = new Map(
  Object.entries({
    windows10Enterprise: {
      label: 'Enterprise',
      sku: 'Enterprise',
      variants: [
        'EnterpriseEval',
        'EnterpriseS',
        'EnterpriseSEval',
        'EnterpriseG',
        'ServerRdsh',
        'IoTEnterprise',
      ],
    },
    windows10EnterpriseN: {
      label: 'Enterprise N',
      sku: 'EnterpriseN',
      variants: ['EnterpriseNEval', 'EnterpriseSN', 'EnterpriseGN'],
    },
    windows10Education: { label: 'Education', sku: 'Education' },
    windows10EducationN: { label: 'Education N', sku: 'EducationN' },
    windows10Professional: { label: 'Pro', sku: 'Professional', variants: ['ProfessionalSingleLanguage'] },
    windows10ProfessionalN: { label: 'Pro N', sku: 'BusinessN' },
    windows10ProfessionalEducation: { label: 'Pro Education', sku: 'ProfessionalEducation' },
    windows10ProfessionalEducationN: { label: 'Pro Education N', sku: 'ProfessionalEducationN' },
    windows10ProfessionalWorkstation: { label: 'Pro for Workstations', sku: 'ProfessionalWorkstation' },
    // SKU 162, which the filter page calls ProfessionalN.
    windows10ProfessionalWorkstationN: { label: 'Pro for Workstations N', sku: 'ProfessionalN' },
    windows10Home: { label: 'Home', sku: 'Core' },
    windows10HomeChina: { label: 'Home China', sku: 'CoreCountrySpecific' },
    windows10HomeN: { label: 'Home N', sku: 'CoreN' },
    windows10HomeSingleLanguage: { label: 'Home Single Language', sku: 'CoreSingleLanguage' },
    windows10HolographicEnterprise: { label: 'Holographic for Business', sku: 'Holographic' },
    windows10IoTCore: { label: 'IoT Core', sku: 'IoTUAP' },
    windows10IoTCoreCommercial: { label: 'IoT Core Commercial', sku: 'IoTUAPCommercial' },
    windows10Mobile: { label: 'Mobile' },
    windows10MobileEnterprise: { label: 'Mobile Enterprise' },
  }),
);

/** The first version of each release, by its name without "Windows" or "v". */
const RELEASES = new Map([
  ['8_0', '6.2'],
  ['8_1', '6.3'],
  ['10_0', '10.0'],
  ['10_1607', '10.0.14393'],
  ['10_1703', '10.0.15063'],
  ['10_1709', '10.0.16299'],
  ['10_1803', '10.0.17134'],
  ['10_1809', '10.0.17763'],
  ['10_1903', '10.0.18362'],
  ['10_1909', '10.0.18363'],
  ['10_2004', '10.0.19041'],
  ['10_20H2', '10.0.19042'],
  // Graph's spelling of 20H2.
  ['10_2H20', '10.0.19042'],
  ['10_21H1', '10.0.19043'],
  ['10_21H2', '10.0.19044'],
  ['10_22H2', '10.0.19045'],
  ['11_21H2', '10.0.22000'],
  ['11_22H2', '10.0.22621'],
  ['11_23H2', '10.0.22631'],
  ['11_24H2', '10.0.26100'],
  ['11_25H2', '10.0.26200'],
]);

/** For a name such as "Windows11_23H2", "v10_1809", or "1809" alone, which is of Windows 10. */
export function versionOfRelease(release: string): string | undefined {
  const name = release.replace(/^(windows|v)/i, '').toUpperCase();
  return RELEASES.get(name) ?? RELEASES.get(`10_${name}`);
}
