<script lang="ts">
  import { Funnel } from '@lucide/svelte';
  import type { Kind } from '../../electron/tenant/snapshot';
  import { inventory } from '../state/inventory.svelte';
  import { counted, KIND_LABELS, KINDS, number } from '../state/labels';
  import { query } from '../state/query.svelte';
  import { href, router } from '../state/router.svelte';
  import RuleInput from '../ui/editor/RuleInput.svelte';
  import Screen from '../ui/Screen.svelte';
  import Segments from '../ui/Segments.svelte';
  import ObjectTable, { type Sort, type View } from '../ui/table/ObjectTable.svelte';
  import ColumnChooser from './ColumnChooser.svelte';
  import CsvButton from './CsvButton.svelte';

  const params = router.params('browse');
  const counts = inventory.current!.counts;
  const kinds = KINDS.filter((one, i) => counts[one] > 0 || i < 5);
  const kind: Kind = params.kind ?? kinds.find((one) => counts[one] > 0) ?? 'users';
  const dialect = kind === 'managedDevices' ? 'intune' : 'group';
  const takesRules = kind === 'users' || kind === 'devices' || kind === 'managedDevices';

  let search = $state(params.search ?? '');
  let rule = $state(params.rule);
  let answer = $state<'yes' | 'unknown' | 'no'>('yes');
  let sort = $state<Sort>();
  let columns = $state<string[] | undefined>(
    JSON.parse(localStorage.getItem(`columns ${kind}`) ?? 'null') ?? undefined,
  );
  let loaded = $state.raw({ total: 0, columns: [] as string[], available: [] as string[] });
  router.keep('browse', () => ({ kind, search, rule }));

  const analysis = query('analyse', () =>
    rule === undefined ? undefined : ({ dialect, text: rule, snapshot: inventory.id } as const),
  );
  const filter = $derived(
    analysis.value?.outline && analysis.value.target === kind ? analysis.value : undefined,
  );
  const view: View = $derived({
    snapshot: inventory.id!,
    kind,
    search,
    columns,
    scope: filter && { type: 'rule', dialect, text: filter.text, answer },
  });

  function chooseColumns(chosen: string[] | undefined): void {
    columns = chosen;
    localStorage.setItem(`columns ${kind}`, JSON.stringify(chosen ?? null));
  }
</script>

<div class="browse">
  <nav class="scroll" aria-label="Kinds">
    {#each kinds as one (one)}
      <a class="row" href={href('browse', { kind: one })} aria-current={one === kind ? 'page' : undefined}>
        <span class="grow">{KIND_LABELS[one][1]}</span><span class="muted small nowrap">
          {number(counts[one])}
        </span>
      </a>
    {/each}
  </nav>
  <Screen title={KIND_LABELS[kind][1]}>
    {#snippet tools()}
      <input type="search" placeholder="Search" aria-label="Search the table" bind:value={search} />
      <span class="grow muted small" role="status">{counted(loaded.total, 'row')}</span>
      {#if takesRules}
        <button
          class="button"
          aria-pressed={rule !== undefined}
          onclick={() => (rule = rule === undefined ? '' : undefined)}
        >
          <Funnel size={14} />Rule
        </button>
      {/if}
      <ColumnChooser
        available={loaded.available}
        chosen={columns ?? loaded.columns}
        onchange={chooseColumns}
      />
      <CsvButton {view} {sort} />
    {/snippet}
    <div class="fill">
      {#if rule !== undefined}
        <div class="bar">
          <div class="grow stack">
            <RuleInput bind:text={rule} {dialect} analysis={analysis.value} label="Rule to filter by" />
            {#if filter}
              {@const { total, yes, unknown } = filter.counts}
              <Segments
                label="Show"
                bind:value={answer}
                options={{
                  yes: `Match ${number(yes)}`,
                  unknown: `Unknown ${number(unknown)}`,
                  no: `No match ${number(total - yes - unknown)}`,
                }}
              />
            {:else if analysis.value?.outline}
              <p class="note doubt">
                This rule is about {analysis.value.noun}s, so it does not filter this table.
              </p>
            {/if}
          </div>
        </div>
      {/if}
      <ObjectTable
        label={KIND_LABELS[kind][1]}
        {view}
        bind:sort
        onloaded={(facts) => (loaded = facts)}
        empty={counts[kind] === 0
          ? 'The export has none. The overview says how to get them.'
          : 'Nothing matches'}
      />
    </div>
  </Screen>
</div>

<style>
  .browse {
    display: grid;
    grid-template-columns: 204px minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
    height: 100%;
  }
  nav {
    padding: 10px 8px;
    border-right: 1px solid var(--line);
  }
  nav a {
    padding: 4px 8px;
    border-radius: var(--radius);
    color: var(--text);
    text-decoration: none;
  }
  nav a:hover,
  nav a[aria-current] {
    background: var(--hover);
  }
  nav a[aria-current] {
    font-weight: 500;
  }
</style>
