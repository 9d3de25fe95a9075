<script lang="ts">
  import { X } from '@lucide/svelte';
  import type { OutlineScalar } from '../../electron/rules/outline';
  import type { ResultOf } from '../../electron/workbench/api';
  import type { PropertyChoice } from '../../electron/workbench/operations/rules';
  import { type ClauseBlock, clauseFor, DIRECT_REPORTS, startingValue } from './blocks';
  import BuilderValue from './BuilderValue.svelte';

  interface Props {
    clause: ClauseBlock;
    properties: PropertyChoice[];
    collection?: string;
    vocabulary: ResultOf<'vocabulary'>;
    onchange: (clause: ClauseBlock) => void;
    onremove: () => void;
  }

  let { clause, properties, collection, vocabulary, onchange, onremove }: Props = $props();
  const choices = $derived<PropertyChoice[]>([
    ...properties,
    ...(vocabulary.dialect === 'group' && !collection
      ? [{ path: DIRECT_REPORTS, type: 'text' as const, operators: [] }]
      : []),
  ]);
  const property = $derived(choices.find(({ path }) => path === clause.property));
  const isNull = $derived(clause.value.type === 'bare' && clause.value.text === 'null');
  const operator = $derived(isNull ? `${clause.operator} null` : clause.operator);

  const operators = $derived.by(() => {
    const direct = property?.items ? [] : (property?.operators ?? []);
    const nullable = direct.includes('ne') && property?.type !== 'version' && vocabulary.dialect !== 'ca';
    const labels: Record<string, string> = {
      any: 'has an item where',
      all: 'has only items where',
      'eq null': 'is empty',
      'ne null': 'is not empty',
    };
    const names = [
      ...(property?.items ? ['any', 'all'] : direct),
      ...(nullable ? ['eq null', 'ne null'] : []),
    ];
    return [...names, ...(names.includes(operator) ? [] : [operator])].map((name) => ({
      name,
      label: labels[name] ?? vocabulary.operators[name]?.label ?? name,
    }));
  });

  function setProperty(path: string): void {
    const next = choices.find((choice) => choice.path === path)!;
    const alike = next.type === property?.type && !next.items && next.operators.includes(clause.operator);
    onchange(alike ? { ...clause, property: path } : { ...clauseFor(next), negated: clause.negated });
  }

  function setOperator(name: string): void {
    if (name === 'any' || name === 'all')
      return onchange({ ...clause, operator: name, body: clause.body ?? clauseFor(property!).body });
    if (name.endsWith(' null'))
      return onchange({ ...clause, operator: name.slice(0, 2), value: { type: 'bare', text: 'null' } });
    const current = isNull ? startingValue(property?.type) : clause.value;
    const items: OutlineScalar[] = current.type === 'list' ? current.items : [current];
    onchange({
      ...clause,
      operator: name,
      value: vocabulary.operators[name]?.takesList
        ? { type: 'list', items }
        : (items[0] ?? startingValue(property?.type)),
    });
  }
</script>

<div class="clause" role="group" aria-label="Clause">
  <div class="row property">
    {#if clause.negated}<button
        class="button small"
        aria-label="Remove the negation"
        onclick={() => onchange({ ...clause, negated: false })}
      >
        not
      </button>{/if}
    <select class="grow" aria-label="Property" bind:value={() => clause.property, setProperty}>
      {#if !property}<option>{clause.property}</option>{/if}
      {#each choices as { path } (path)}<option value={path}>
          {path === '_' ? 'the item' : path}
        </option>{/each}
    </select>
  </div>
  {#if clause.property !== DIRECT_REPORTS}
    <select aria-label="Operator" bind:value={() => operator, setOperator}>
      {#each operators as { name, label } (name)}<option value={name}>{label}</option>{/each}
    </select>
  {/if}
  {#if !clause.body && !isNull}
    <BuilderValue
      value={clause.value}
      type={property?.type}
      subject={{
        dialect: vocabulary.dialect,
        property: collection ?? clause.property,
        item: collection && clause.property,
      }}
      onchange={(value) => onchange({ ...clause, value })}
    />
  {/if}
  <button class="button quiet small remove" aria-label="Remove the clause" onclick={onremove}>
    <X size={13} />
  </button>
</div>

<style>
  .clause {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 3.4fr) minmax(0, 4fr) auto;
    gap: 6px;
    align-items: start;
  }
  .property {
    gap: 4px;
  }
  .remove {
    grid-column: 4;
    margin-top: 2px;
  }
</style>
