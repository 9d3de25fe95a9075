/** A part of a value, compared as if it were the whole. */
import { type ComparedText, type Mistake, relationOf, withRelation, withText } from './compared-text';

export function domainAlone(compared: ComparedText): Mistake | undefined {
  const { operator, text } = compared;
  const relation = relationOf(compared);
  const isDomain = /^@?[\w-]+(\.[\w-]+)*\.[a-z]{2,}$/i.test(text);
  const isMisplaced = relation === 'equals' || (relation === 'startsWith' && text.startsWith('@'));
  if (!isDomain || !isMisplaced) return undefined;
  // Without the @, first.last may as well be the start of an address.
  const fixes = text.startsWith('@')
    ? withRelation(compared, 'endsWith', text)
    : [
        ...withRelation(compared, 'endsWith', `@${text}`),
        ...withRelation(compared, 'startsWith', `${text}@`),
      ];
  return {
    code: 'partial-value',
    message: `"${text}" is only a part of an address, and -${operator} does not find it there.`,
    fixes,
  };
}

export function missingProxyPrefix(compared: ComparedText): Mistake | undefined {
  const { text } = compared;
  if (relationOf(compared) !== 'equals' || text.includes(':') || !text.includes('@')) return undefined;
  return {
    code: 'partial-value',
    message: 'Each proxy address has a prefix such as smtp:, so none equals the address alone.',
    fixes: withText(compared, `smtp:${text}`),
  };
}

export function tagAlone(compared: ComparedText): Mistake | undefined {
  const { text } = compared;
  if (relationOf(compared) !== 'equals') return undefined;
  if (/^\[[\w-]+\]:?$/.test(text)) {
    return {
      code: 'partial-value',
      message: `Each item has a value after its tag, so none equals ${text} alone.`,
      fixes: withRelation(compared, 'startsWith', text),
    };
  }
  if (text.includes('[')) return undefined;
  return {
    code: 'partial-value',
    message: 'Each item starts with a tag in square brackets. A group tag is written [OrderID]:name.',
    fixes: text.includes(':') ? [] : withText(compared, `[OrderID]:${text}`),
  };
}
