import type { Occurring } from '../../rules/assist';
import { MEMBER_OF } from '../../rules/dialects/group';
import { collectionColumn, propertyColumn } from '../../rules/evaluate/property-columns';
import { fold } from '../../table/cell';
import { FIRST_VALUE } from '../../table/text-column';
import { keyAt, nameAt } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';

const MOST_SHOWN = 100;
const MOST_RANKED = 5000;

/** The values and custom properties that a snapshot holds, the commonest first. */
export function occurringIn(tenant: Tenant): Occurring {
  return {
    customProperties: ({ target }) =>
      tenant.population(target).table.fieldNames.filter((field) => field.startsWith('extension_')),

    values({ target }, property, item, typed) {
      const { groups } = tenant.snapshot;
      if (property === MEMBER_OF)
        return Array.from({ length: Math.min(groups.size, MOST_SHOWN) }, (_, row) => ({
          value: keyAt(groups, row),
          detail: nameAt(groups, row),
        }));

      const { table } = tenant.population(target);
      const list = item && collectionColumn(table, property);
      const { texts } = propertyColumn(list?.elements ?? table, item ?? property);
      const wanted = fold(typed);
      const found: { value: string; count: number }[] = [];
      const { folded, postings } = texts;
      for (let i = 0; i < folded.length && found.length < MOST_RANKED; i++) {
        if (!folded[i]!.includes(wanted)) continue;
        const code = i + FIRST_VALUE;
        found.push({
          value: texts.values[i]!,
          count: list
            ? postings.rowsOf(code).reduce((sum, element) => sum + list.postings.count(element), 0)
            : postings.count(code),
        });
      }
      return found
        .sort((a, b) => b.count - a.count)
        .slice(0, MOST_SHOWN)
        .map(({ value, count }) => ({ value, detail: count.toLocaleString('en-US') }));
    },
  };
}
