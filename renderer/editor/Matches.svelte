<script lang="ts">
  import type { Answer } from '../../electron/rules/verdict';
  import { afterPaint } from '../state/after-paint.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { counted, number } from '../state/labels';
  import type { Analysis } from '../ui/editor/annotations';
  import Empty from '../ui/Empty.svelte';
  import Grounds from '../ui/Grounds.svelte';
  import Segments from '../ui/Segments.svelte';
  import Split from '../ui/Split.svelte';
  import ObjectTable from '../ui/table/ObjectTable.svelte';
  import OneObject from './OneObject.svelte';

  let { analysis }: { analysis: Analysis } = $props();
  const { counts, noun, target, text } = $derived(analysis);
  const listed = afterPaint(() => analysis);
  const COLUMNS = {
    users: ['displayName', 'userPrincipalName', 'department'],
    devices: ['displayName', 'operatingSystem', 'trustType'],
    managedDevices: ['deviceName', 'operatingSystem', 'osVersion'],
  };

  let chosen = $state<Answer | 'typed'>('yes');
  let picked = $state<{ target: string; key: string }>();
  const object = $derived(picked?.target === target ? picked.key : undefined);
  const show = $derived(counts.total === 0 ? 'typed' : chosen);
</script>

<div class="padded stack summary scroll">
  <p class="headline" role="status" data-rule={text}>
    {#if !text.trim()}
      Type a rule to see who it selects.
    {:else if !analysis.outline}
      The rule cannot be read yet.
    {:else if counts.total > 0}
      {number(counts.yes)} of {counted(counts.total, noun)}
      {counts.yes === 1 ? 'matches' : 'match'}{counts.unknown > 0
        ? `; for ${number(counts.unknown)} it is unknown`
        : ''}.
    {:else}
      {target === 'apps' ? 'No export has app properties.' : `There are no ${noun}s to run it on.`} Type one in.
    {/if}
  </p>
  {#if analysis.outline && !analysis.valid}<p class="bad small">
      The service would refuse this rule. The result is for what it clearly means.
    </p>{/if}
  {#each analysis.outline ? analysis.notes : [] as note, i (i)}<Grounds
      of={note}
      scope={counted(note.count, noun)}
    />{/each}
</div>

{#if analysis.outline}
  {#if counts.total > 0}
    <div class="bar">
      <Segments
        label="Show"
        bind:value={chosen}
        options={{
          yes: `Match ${number(counts.yes)}`,
          unknown: `Unknown ${number(counts.unknown)}`,
          no: `No match ${number(counts.total - counts.yes - counts.unknown)}`,
          typed: 'Try one',
        }}
      />
    </div>
  {/if}
  {#if show === 'typed' || target === 'apps'}
    <OneObject {analysis} />
  {:else}
    <div class="grow">
      <Split name="matches" direction="vertical" size={55}>
        {#snippet first()}
          {@const {
            dialect,
            text: rule,
            platform,
          } = listed.value.target === target ? listed.value : analysis}
          <ObjectTable
            label="Matching objects"
            view={{
              snapshot: inventory.id!,
              kind: target,
              columns: COLUMNS[target],
              scope: { type: 'rule', dialect, text: rule, platform, answer: show },
            }}
            selected={object}
            onselect={({ key }) => (picked = { target, key })}
            empty="None"
          />
        {/snippet}
        {#snippet second()}
          {#if object}
            {#key object}<OneObject {analysis} {object} />{/key}
          {:else}
            <Empty
              title="Choose a {noun} to see why"
              text="Its result unfolds clause by clause, with the values that were read."
            />
          {/if}
        {/snippet}
      </Split>
    </div>
  {/if}
{/if}

<style>
  .summary {
    flex: none;
    max-height: 40%;
    padding-bottom: 6px;
  }
</style>
