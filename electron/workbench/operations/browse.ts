import Papa from 'papaparse';
import { z } from 'zod';
import type { Bitset } from '../../table/bitset';
import { orderOf, type RowOrder, sortRows } from '../../table/order';
import type { Ref } from '../../tenant/directory';
import { type Kind, KINDS } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { cellText, DEFAULT_COLUMNS, LINK_FIELDS, tableOf } from '../listing';
import { operation } from '../operation';
import { pageOf } from '../pages';
import { Recent } from '../recent';
import { kind, name, snapshot } from '../schemas';
import { rowsIn, scopeSchema } from '../scopes';
import { rowsFound } from '../searches';

const view = {
  snapshot,
  kind,
  scope: scopeSchema.optional(),
  search: z.string().max(500).default(''),
  sort: z.object({ field: name, descending: z.boolean() }).optional(),
  columns: z.array(name).max(200).optional(),
};

type View = z.output<z.ZodObject<typeof view>>;

const selections = new Recent<Bitset>(4);
const orders = new Recent<RowOrder>(4);

function columnsOf({ kind: of, columns }: View): string[] {
  return columns ?? DEFAULT_COLUMNS[of];
}

function selectionKey(args: View): unknown[] {
  return [args.kind, args.scope, args.search, args.search && columnsOf(args)];
}

function selectionOf(tenant: Tenant, args: View): Bitset {
  return selections.get(tenant, selectionKey(args), () =>
    rowsIn(tenant, args.kind, args.scope).and(
      rowsFound(tenant, args.kind, [...columnsOf(args), 'id'], args.search),
    ),
  );
}

/** A window onto a table. A cell is text, null for empty, or false where the export does not have it. */
export const rows = operation(
  { ...view, offset: z.int().nonnegative(), limit: z.int().min(0).max(1000) },
  async (session, args) => {
    const tenant = await session.tenant(args.snapshot);
    const table = tableOf(tenant, args.kind);
    const columns = columnsOf(args);
    const order = orders.get(tenant, [...selectionKey(args), args.sort?.field], () =>
      orderOf(table, selectionOf(tenant, args), args.sort?.field),
    );
    const shown = order.slice(args.offset, args.offset + args.limit, args.sort?.descending ?? false);
    const cell = (field: string, row: number): string | null | false => {
      const text = cellText(table.cell(field, row));
      return text === undefined ? false : text && text.slice(0, 300);
    };
    return {
      total: order.length,
      offset: args.offset,
      columns,
      available: [...new Set([...DEFAULT_COLUMNS[args.kind], ...table.columns.keys()])].filter(
        (field) => !LINK_FIELDS.includes(field),
      ),
      rows: shown.map((row) => ({
        ref: tenant.directory.refAt(args.kind, row),
        cells: columns.map((field) => cell(field, row)),
      })),
    };
  },
);

/** Spreadsheets start a formula at these, also after spaces and in their full-width forms. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

export const exportCsv = operation(view, async (session, args) => {
  const tenant = await session.tenant(args.snapshot);
  const table = tableOf(tenant, args.kind);
  const columns = columnsOf(args);
  const chosen = selectionOf(tenant, args);
  const order = args.sort ? sortRows(table, chosen, args.sort.field, args.sort.descending) : chosen.rows();
  const data = order.map((row) => columns.map((field) => cellText(table.cell(field, row)) ?? ''));
  // Every cell is quoted, so that no other separator can split one and start a formula inside it.
  return `\ufeff${Papa.unparse({ fields: columns, data }, { quotes: true, escapeFormulae: FORMULA })}\r\n`;
});

export const page = operation({ snapshot, kind, key: name }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot);
  return pageOf(tenant, args.kind, tenant.directory.require(args.kind, args.key));
});

const SEARCHED = [
  'displayName',
  'deviceName',
  'userDisplayName',
  'userPrincipalName',
  'id',
  'deviceId',
  'appId',
  'correlationId',
];

export type Hit = Ref & { detail?: string };

export function findObjects(tenant: Tenant, kinds: readonly Kind[], query: string, most: number): Hit[] {
  return kinds.flatMap((of) => {
    const table = tableOf(tenant, of);
    // Short text occurs in many ids by chance.
    const fields = query.trim().length < 6 ? SEARCHED.slice(0, 4) : SEARCHED;
    const detail = DEFAULT_COLUMNS[of][1]!;
    return Array.from(rowsFound(tenant, of, fields, query).rowArray().subarray(0, most), (row) => ({
      ...tenant.directory.refAt(of, row),
      detail: cellText(table.cell(detail, row))?.slice(0, 80) ?? undefined,
    }));
  });
}

export const search = operation(
  { snapshot, query: z.string().max(500), kinds: z.array(kind).optional() },
  async (session, args) =>
    findObjects(
      await session.tenant(args.snapshot),
      args.kinds ?? KINDS.toSorted((a, b) => Number(a === 'signIns') - Number(b === 'signIns')),
      args.query,
      args.kinds ? 30 : 6,
    ),
);
