/** Says which tenant data a workbook holds, and replaces it without changing any result. */
import { InputError } from '../../errors';
import type { Explanation } from '../../rules/explain';
import { fold } from '../../table/cell';
import { literalPattern } from '../../words';
import { type Block, inOldestFormat, type Workbook } from '../format';
import { runBlock, SLOW_PATTERN, stalled } from '../run';
import { ADDRESSES, Pseudonyms, tokensOf } from './pseudonyms';
import { type Category, visitBlock, type Visitor } from './tenant-data';

export interface Disclosure {
  category: Category;
  original: string;
  /** What the shared file has in its place. */
  shared: string;
  /** Some of it had to stay, because replacing it would change a result. */
  needed: boolean;
  /** The blocks that hold it, by position. */
  blocks: number[];
}

export interface ShareChoices {
  /** Without it, nothing is replaced. */
  secret?: string;
  /** Blocks to leave out, by position. */
  leaveOut?: readonly number[];
  /** Free text to remove, by its original wording. */
  remove?: readonly string[];
}

function answersIn({ answer, children }: Explanation): unknown {
  return [answer, children.map(answersIn)];
}

/** Every result of a block, down to each clause and condition. */
function fingerprint(block: Block, now: string, strict: boolean): string {
  const { cases, matrix, error, diagnostics = [] } = runBlock(block, now);
  if (strict && (error === SLOW_PATTERN || cases.some(stalled)))
    throw new InputError(
      'A pattern takes too long, so the results cannot be checked. Mend it, or leave its block out.',
    );
  return JSON.stringify([
    error !== undefined,
    diagnostics.some(({ severity }) => severity === 'error'),
    matrix?.rows.map(({ state, meetsRule, policyApplies }) => [state, meetsRule, policyApplies]),
    cases.map(({ actual, rule, signIn }) => [
      actual,
      rule && answersIn(rule.explanation),
      signIn?.account.policies.map(({ conditions }) => conditions.map(({ answer }) => answer)),
    ]),
  ]);
}

type Datum = [category: Category, text: string];

function dataOf(block: Block): Datum[] {
  const data: Datum[] = [];
  visitBlock(block, (category, text) => {
    data.push([category, text]);
    return text;
  });
  return data;
}

function tokensIn([category, text]: Datum): string[] {
  if (category === 'text' || category === 'general') return [];
  return category === 'address' ? [ADDRESSES] : tokensOf(text, category === 'pattern');
}

const IN_PROSE = String.raw`[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[^\s@<>()"']{1,128}@[\w.-]+\w|(?<address>\b\d{1,3}(?:\.\d{1,3}){3}(?:/\d+)?\b|[0-9a-f]{1,4}(?::[0-9a-f]{0,4}){2,7}(?:/\d+)?)`;

/** In free text, replaces ids, addresses, and the values and capitalised parts of names that the workbook holds elsewhere. */
function proseReplacer(data: readonly Datum[], pseudonyms: Pseudonyms): (text: string) => string {
  const values = data
    .filter(([category]) => category === 'name' || category === 'value' || category === 'id')
    .flatMap(([, text]) => [text, text.slice(text.lastIndexOf(':') + 1)]);
  const parts = data.flatMap(([category, text]) =>
    category === 'name' && /^(\p{Lu}\S+ ?){2,3}$/u.test(text) ? text.split(' ') : [],
  );
  const known = [...new Set([...values, ...parts])]
    .filter((text) => text.length > 1)
    .sort((a, b) => b.length - a.length);
  const alternatives = known.map((text) => String.raw`(?<![\p{L}\d])${literalPattern(text)}(?![\p{L}\d])`);
  const pattern = new RegExp([IN_PROSE, ...alternatives].join('|'), 'giu');
  return (text) =>
    text.replace(pattern, (found, address?: string) =>
      address
        ? /^\d\d?:\d\d:\d\d$/.test(address)
          ? found
          : pseudonyms.address(address)
        : pseudonyms.text(found),
    );
}

/** Keeps as few tokens as it can: for a block whose results change, all are kept and then let go one at a time. */
function keepWhatResultsNeed(
  blocks: readonly Block[],
  now: string,
  pseudonyms: Pseudonyms,
  replace: Visitor,
): void {
  const before = blocks.map((block) => fingerprint(block, now, true));
  const holds = (index: number): boolean =>
    fingerprint(visitBlock(blocks[index]!, replace), now, false) === before[index];
  for (let index = 0; index < blocks.length; index++) {
    if (holds(index)) continue;
    const loose = [...new Set(dataOf(blocks[index]!).flatMap(tokensIn))].filter(
      (token) => !pseudonyms.kept.has(token),
    );
    for (const token of loose) pseudonyms.kept.add(token);
    if (!holds(index))
      throw new InputError(`Block ${index + 1} cannot be shared without changing a result. Leave it out.`);
    for (const token of loose) {
      pseudonyms.kept.delete(token);
      if (!holds(index)) pseudonyms.kept.add(token);
    }
    // What is kept for this block is kept everywhere, so the earlier ones are checked again.
    index = -1;
  }
}

export function share(
  workbook: Workbook,
  { secret, leaveOut = [], remove = [] }: ShareChoices,
): { workbook: Workbook; disclosures: Disclosure[] } {
  const positions = workbook.blocks.map((_, i) => i).filter((i) => !leaveOut.includes(i));
  const blocks = positions.map((i) => workbook.blocks[i]!);
  // A note may name what only a block that is left out holds.
  const data = workbook.blocks.flatMap(dataOf);
  const pseudonyms = new Pseudonyms(
    secret ?? '',
    data.flatMap(([, text]) => tokensOf(text)),
  );
  const inProse = proseReplacer(data, pseudonyms);

  const replace: Visitor = (category, text) => {
    if (category === 'text' && remove.includes(text)) return '';
    if (secret === undefined || category === 'general') return text;
    if (category === 'text') return inProse(text);
    return category === 'address' ? pseudonyms.address(text) : pseudonyms.text(text, category === 'pattern');
  };
  if (secret !== undefined) keepWhatResultsNeed(blocks, workbook.now, pseudonyms, replace);

  const disclosures = new Map<string, Disclosure>();
  const recording =
    (position?: number): Visitor =>
    (category, original) => {
      const shared = replace(category, original);
      const key = `${category} ${category === 'text' ? original : fold(original)}`;
      const needed = tokensIn([category, original]).some((token) => pseudonyms.kept.has(token));
      const entry = disclosures.get(key) ?? { category, original, shared, needed, blocks: [] };
      if (position !== undefined && !entry.blocks.includes(position)) entry.blocks.push(position);
      if (original) disclosures.set(key, entry);
      return shared;
    };
  const shared = {
    ...workbook,
    title: recording()('text', workbook.title),
    blocks: blocks.map((block, i) => visitBlock(block, recording(positions[i]))),
  };
  return { workbook: inOldestFormat(shared), disclosures: [...disclosures.values()] };
}
