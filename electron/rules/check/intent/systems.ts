/** Operating systems and versions called what people call them, and not what the directory does. */
import { type ComparedText, type Mistake, relationOf, withText } from './compared-text';

const EVERYDAY_NAMES = [
  { written: /^(mac|mac ?os( ?x)?|os ?x)$/i, value: 'MacMDM', devices: 'Macs that Intune manages' },
  { written: /^(ios\/)?ipad ?os$/i, value: 'iPad', devices: 'iPads that Intune manages' },
  { written: /^android enterprise$/i, value: 'AndroidEnterprise', devices: 'Android Enterprise devices' },
];

const WINDOWS_VERSIONS = 'Windows 10 has a version that starts with 10.0.1, and Windows 11 one with 10.0.2.';

export function systemName(compared: ComparedText): Mistake | undefined {
  const { scope, text } = compared;
  if (/^win(dows)? ?1[01]$/i.test(text)) {
    const message = `The directory calls this system just "Windows". ${WINDOWS_VERSIONS}`;
    return { code: 'unknown-value', message, fixes: [] };
  }
  const everyday = EVERYDAY_NAMES.find(({ written }) => written.test(text));
  if (!everyday) return undefined;
  const { value, devices } = everyday;
  const findsIt = relationOf(compared) !== 'equals' && value.toLowerCase().includes(text.toLowerCase());
  // Devices that are only registered may have the everyday name, so a rule with both is thorough.
  const namesBoth = new RegExp(`["']${value}["']`, 'i').test(scope.text);
  if (findsIt || namesBoth) return undefined;
  return {
    code: 'unknown-value',
    message: `${devices} have the value "${value}" in the directory, not "${text}".`,
    fixes: withText(compared, value),
  };
}

export function releaseName({ property, text }: ComparedText): Mistake | undefined {
  if (!/^(\d\dH[12]|win(dows)? ?1[01].*)$/i.test(text)) return undefined;
  return {
    code: 'invalid-value',
    message: `${property.name} holds numbers such as 10.0.22631, not the name of a release. ${WINDOWS_VERSIONS}`,
    fixes: [],
  };
}
