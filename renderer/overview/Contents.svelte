<script lang="ts">
  import { TriangleAlert } from '@lucide/svelte';
  import type { ResultOf } from '../../electron/workbench/api';
  import { KIND_LABELS, KINDS, number } from '../state/labels';
  import { href } from '../state/router.svelte';

  let { report }: { report: ResultOf<'overview'> } = $props();

  const LABELS = { ...KIND_LABELS, roleAssignments: ['Role assignment', 'Role assignments'] };
  const CAVEATS = { whole: '', empty: '', cutShort: 'Cut short', notExported: 'Mentioned, not exported' };

  const collections = $derived(
    [...KINDS, 'roleAssignments' as const].map((kind) => {
      const [count, state] = [report.counts[kind], report.completeness[kind]];
      const link = href('browse', { kind: kind === 'roleAssignments' ? 'roles' : kind });
      return { kind, count, state, link, absent: state === 'notExported' && count === 0 };
    }),
  );
  const absent = $derived(collections.filter((one) => one.absent).map(({ kind }) => LABELS[kind][1]));
</script>

<div class="stack">
  <ul class="tiles" aria-label="Contents">
    {#each collections.filter((one) => !one.absent) as { kind, count, state, link } (kind)}
      <li>
        <a class="card tile" href={link}>
          <b>{state === 'empty' && count === 0 ? 'None' : number(count)}</b>
          {LABELS[kind][count === 1 ? 0 : 1]}
          {#if CAVEATS[state]}<span class="caveat"><TriangleAlert size={12} />{CAVEATS[state]}</span>{/if}
        </a>
      </li>
    {/each}
  </ul>
  {#if absent.length > 0}<p class="muted small"><b>Not exported:</b> {absent.join(' · ')}</p>{/if}
</div>

<style>
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(158px, 1fr));
    gap: 8px;
  }
  .tile {
    display: flex;
    flex-direction: column;
    height: 100%;
    color: var(--muted);
    text-decoration: none;
    font-size: 12px;
  }
  .tile:hover {
    border-color: var(--accent);
  }
  .tile b {
    font-size: 20px;
    font-weight: 600;
    color: var(--text);
  }
  .caveat {
    display: flex;
    align-items: center;
    gap: 4px;
    color: var(--doubt);
  }
</style>
