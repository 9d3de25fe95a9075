import { AS_IF_ALL_ON } from '../access/explain/not-enforced';
import { ENFORCEMENT_LABELS } from '../access/explain/describe-policy';
import type { MatrixView } from '../access/matrix/matrix-view';
import { groundLines } from '../access/explain/why-text';
import { markup, Trusted } from '../markup';
import { DIALECTS } from '../rules/dialects';
import { plainText } from '../tenant/directory';
import { counted } from '../words';
import { caseLines, notRunText } from './case-text';
import type { Block, RequirementBlock, Workbook } from './format';
import type { Markup } from './markdown';
import type { BlockResult, CaseResult, WorkbookResult } from './run';

const STYLE = new Trusted(`
body { font: 14px/1.5 system-ui, sans-serif; color: #1c1d26; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; margin-bottom: 0; }
h2 { font-size: 1.1rem; margin: 2rem 0 0.4rem; break-after: avoid; }
pre, code { font: 12.5px/1.5 ui-monospace, Consolas, monospace; white-space: pre-wrap; }
pre { background: #f4f4f7; border: 1px solid #e2e3e9; border-radius: 6px; padding: 0.6rem 0.8rem; }
table { border-collapse: collapse; width: 100%; margin: 0.6rem 0; }
th, td { text-align: left; vertical-align: top; padding: 0.35rem 0.8rem 0.35rem 0; border-bottom: 1px solid #d8d9e0; }
thead th, small, .quiet { color: #5a5e70; font-size: 12px; font-weight: 400; }
tr, pre { break-inside: avoid; }
td p { margin: 0; }
.proof { border-left: 3px solid #d8d9e0; padding-left: 0.8rem; }
.proof p { margin: 0.3rem 0; }
.short, thead th { white-space: nowrap; }
.passed { color: #136c3d; }
.failed { color: #b3232b; font-weight: 600; }
@page { margin: 18mm; }
@media print { body { margin: 0; max-width: none; font-size: 10.5pt; } }
`);

function note(nodes: readonly Markup[]): Trusted[] {
  return nodes.map((node) =>
    typeof node === 'string' ? markup`${node}` : markup`<${node.tag}>${note(node.children)}</${node.tag}>`,
  );
}

function table(headers: readonly string[], rows: readonly Trusted[]): Trusted | false {
  return (
    rows.length > 0 &&
    markup`<table><thead><tr>${headers.map((header) => markup`<th>${header}</th>`)}</tr></thead><tbody>\n${rows.map((row) => markup`<tr>${row}</tr>\n`)}</tbody></table>\n`
  );
}

function passMark({ passed }: CaseResult): Trusted {
  if (passed === undefined) return markup``;
  return passed ? markup`<span class="passed">✓ Passed</span>` : markup`<span class="failed">✗ Failed</span>`;
}

function caseRow(one: CaseResult): Trusted {
  const lines = caseLines(one).map((line) => markup`<p class="quiet">${line}</p>`);
  return markup`<td class="short">${passMark(one)}</td><td><p>${one.name}</p>${lines}</td><td class="short">${one.expected}</td><td class="short">${one.actual}</td>`;
}

function matrixTable({ cases }: MatrixView): Trusted {
  const meets = { yes: 'meet the rule', no: 'do not', unknown: 'unknown' };
  const rows = cases.map(
    ({ label, meetsRule, include, exclude }) =>
      markup`${[label, meetsRule ? meets[meetsRule] : 'all null', include.filterMatches, include.policyApplies, exclude.policyApplies].map((cell) => markup`<td>${cell}</td>`)}`,
  );
  const grounds = [...new Set(cases.flatMap(({ exclude }) => groundLines(exclude.grounds)))];
  return markup`${table(['Device', 'Its values', 'Filter matches', 'Include: policy applies', 'Exclude: policy applies'], rows)}${grounds.map((line) => markup`<p class="quiet">${line}</p>`)}`;
}

const VERDICT_WORDS = {
  holds: 'It holds.',
  excepted: 'It holds, with exceptions.',
  fails: 'It does not hold.',
  unknown: 'It is unknown whether it holds.',
};

function requirementSection(
  { name }: RequirementBlock,
  { sentence = [], cases: [one], notRun }: BlockResult,
): Trusted {
  const outcome = one?.proof
    ? markup`<p>${passMark(one)} ${VERDICT_WORDS[one.proof.verdict]}</p>${caseLines(one).map((line) => markup`<p>${line}</p>`)}`
    : markup`<p><b>Not run.</b> ${notRun}</p>`;
  return markup`<section><h2>${name} <small>requirement</small></h2>
<p>${plainText(sentence)}</p><div class="proof">${outcome}</div></section>\n`;
}

function section(block: Block, result: BlockResult): Trusted {
  const { markup: nodes, error, diagnostics = [], counts, matrix, policies = [], cases } = result;
  if (block.type === 'requirement') return requirementSection(block, result);
  if (block.type === 'note') return markup`<section>${note(nodes ?? [])}</section>\n`;
  const kind =
    block.type === 'rule'
      ? DIALECTS[block.dialect].title
      : block.type === 'matrix'
        ? `device filter${block.mode ? `, ${block.mode} mode` : ''}`
        : 'Conditional Access';
  const policyRows = policies.map(({ lines, enforcement }, i) => {
    const { body, draft } = (block as Extract<Block, { type: 'access' }>).policies[i]!;
    return markup`<td><p>${String(body['displayName'])}</p><p class="quiet">${ENFORCEMENT_LABELS[enforcement]}${draft && ', draft'}</p></td><td>${lines.map(({ label, text }) => markup`<p><small>${label}</small> ${plainText(text)}</p>`)}</td>`;
  });
  return markup`<section><h2>${block.name} <small>${kind}</small></h2>
${'rule' in block && markup`<pre>${block.rule}</pre>`}${error && markup`<p class="failed">${error}</p>`}
${diagnostics.map(({ severity, message }) => markup`<p class="quiet">${severity}: ${message}</p>`)}
${counts && markup`<p>In the snapshot, ${counts.yes} of ${counted(counts.total, counts.noun)} match; ${counts.unknown} are unknown.</p>`}
${matrix && matrixTable(matrix)}${table(['Policy', 'What it says'], policyRows)}${table(['', 'Case', 'Expected', 'Result'], cases.map(caseRow))}</section>\n`;
}

/** One page that needs nothing else, and may load nothing else. */
export function reportOf(
  workbook: Workbook,
  { passed, failed, notRun, blocks, notes }: WorkbookResult,
  allOn = false,
): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${workbook.title}</title><style>${STYLE}</style></head>
<body><main><h1>${workbook.title}</h1>
<p class="${failed > 0 ? 'failed' : notRun > 0 ? '' : 'passed'}">${counted(passed, 'case')} passed, ${failed} failed${notRunText(notRun)}.${allOn ? ` ${AS_IF_ALL_ON}` : ''}</p>
${workbook.blocks.map((block, i) => section(block, blocks[i]!))}${notes.map((line) => markup`<p class="quiet">${line}</p>`)}
<p class="quiet">Worked out offline by Rulebench from Microsoft's documentation, and not checked against a live tenant.</p>
</main></body></html>
`.text;
}
