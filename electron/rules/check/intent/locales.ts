/** The name of a country or language where its code belongs. */
import { type ComparedText, type Mistake, relationOf, withRelation, withText } from './compared-text';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

/** The standard two-letter code for a name in English. */
function codeFor(type: 'region' | 'language', text: string): string | undefined {
  const names = new Intl.DisplayNames('en', { type, fallback: 'none' });
  const wanted = text.toLowerCase().replace(/^the /, '');
  const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const code = pairs.find(
    (pair) => names.of(type === 'region' ? pair.toUpperCase() : pair)?.toLowerCase() === wanted,
  );
  if (type === 'language') return code && new Intl.Locale(code).language;
  const region = code ?? COUNTRY_NICKNAMES.get(wanted);
  return region && new Intl.Locale('und', { region }).region;
}

const COUNTRY_NICKNAMES = new Map([
  ['uk', 'gb'],
  ['great britain', 'gb'],
  ['usa', 'us'],
  ['united states of america', 'us'],
]);

export function notACountryCode(compared: ComparedText): Mistake | undefined {
  const { property, text } = compared;
  const fits = relationOf(compared) === 'equals' ? /^(?!uk)[a-z]{2}$/i : /^[a-z]{1,2}$/i;
  if (fits.test(text)) return undefined;
  const code = codeFor('region', text);
  return {
    code: 'invalid-value',
    message: `${property.name} holds a two-letter country code such as ${code ?? 'US'}, so "${text}" matches nothing.`,
    fixes: code ? withText(compared, code) : [],
  };
}

export function notALanguageCode(compared: ComparedText): Mistake | undefined {
  const { property, text } = compared;
  const code = /^[a-z]{4,}$/i.test(text) ? codeFor('language', text) : undefined;
  if (!code) return undefined;
  return {
    code: 'invalid-value',
    message: `${property.name} holds a code such as en-US, so "${text}" matches nothing.`,
    fixes: withRelation(compared, 'startsWith', code),
  };
}
