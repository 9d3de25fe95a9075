import Papa from 'papaparse';
import { z } from 'zod';
import { orderOf, type RowOrder } from '../../table/order';
import { KINDS } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { findAmong } from '../browse/find-objects';
import { cellText, DEFAULT_COLUMNS, LINK_FIELDS, tableOf } from '../browse/listing';
import { operation } from '../calls/operation';
import { pageOf } from '../pages';
import { Recent } from '../results/recent';
import { kind, name, snapshot } from '../calls/schemas';
import { rowsIn, scopeSchema } from '../browse/scopes';
import { rowsFound } from '../browse/searches';

const view = {
  snapshot,
  kind,
  scope: scopeSchema.optional(),
  search: z.string().max(500).default(''),
  sort: z.object({ field: name, descending: z.boolean() }).optional(),
  columns: z.array(name).max(200).optional(),
};

type View = z.output<z.ZodObject<typeof view>>;

const orders = new Recent<RowOrder>(4);

function columnsOf({ kind: of, columns }: View): string[] {
  return columns ?? DEFAULT_COLUMNS[of];
}

function windowOf(
  tenant: Tenant,
  args: View & { offset: number; limit: number },
): { total: number; shown: number[] } {
  const { kind: of, scope, search, sort, offset, limit } = args;
  const fields = [...columnsOf(args), 'id'];
  const order = orders.get(tenant, [of, scope, search, search && fields, sort?.field], () =>
    orderOf(
      tableOf(tenant, of),
      rowsIn(tenant, of, scope).and(rowsFound(tenant, of, fields, search)),
      sort?.field,
    ),
  );
  return { total: order.length, shown: order.slice(offset, offset + limit, sort?.descending ?? false) };
}

/** A window onto a table. A cell is text, null for empty, or false where the export does not have it. */
export const rows = operation(
  { ...view, offset: z.int().nonnegative(), limit: z.int().min(0).max(1000) },
  async (session, args) => {
    const tenant = await session.tenant(args.snapshot);
    const table = tableOf(tenant, args.kind);
    const columns = columnsOf(args);
    const { total, shown } = windowOf(tenant, args);
    const cell = (field: string, row: number): string | null | false => {
      const text = cellText(table.cell(field, row));
      return text === undefined ? false : text && text.slice(0, 300);
    };
    return {
      total,
      offset: args.offset,
      columns,
      available: [...new Set([...DEFAULT_COLUMNS[args.kind], ...table.fieldNames])].filter(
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

/** A large table is asked for in parts, so that other calls get their turn. The part at 0 has the header. */
export const exportCsv = operation(
  {
    ...view,
    offset: z.int().nonnegative().default(0),
    limit: z.int().positive().default(Number.MAX_SAFE_INTEGER),
  },
  async (session, args) => {
    const tenant = await session.tenant(args.snapshot);
    const table = tableOf(tenant, args.kind);
    const columns = columnsOf(args);
    const data = windowOf(tenant, args).shown.map((row) =>
      columns.map((field) => cellText(table.cell(field, row)) ?? ''),
    );
    const lines = args.offset === 0 ? [columns, ...data] : data;
    // Every cell is quoted, so that no other separator can split one and start a formula inside it.
    const text = Papa.unparse(lines, { quotes: true, escapeFormulae: FORMULA });
    return `${args.offset === 0 ? '\ufeff' : ''}${text}${lines.length > 0 ? '\r\n' : ''}`;
  },
);

export const page = operation({ snapshot, kind, key: name }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot);
  return pageOf(tenant, args.kind, tenant.directory.require(args.kind, args.key));
});

export const search = operation(
  {
    snapshot,
    query: z.string().max(500),
    kinds: z.array(kind).optional(),
    most: z.int().min(1).max(30).optional(),
  },
  async (session, args) =>
    findAmong(
      await session.tenant(args.snapshot),
      args.kinds ?? KINDS.toSorted((a, b) => Number(a === 'signIns') - Number(b === 'signIns')),
      args.query,
      args.most ?? (args.kinds ? 30 : 6),
    ),
);
