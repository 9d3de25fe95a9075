<script lang="ts">
  import type { RuleSource } from '../../electron/rules/source';
  import { query } from '../state/query.svelte';
  import { settled } from '../state/settled.svelte';
  import Async from '../ui/Async.svelte';
  import CheckedRule from '../ui/editor/CheckedRule.svelte';
  import StoredRules from '../ui/StoredRules.svelte';

  let { source }: { source: RuleSource } = $props();
  let other = $state('');
  const args = settled(() => (other.trim() ? { ...source, other } : undefined), 300);
  const result = query('compare', () => args.value);
</script>

<CheckedRule bind:text={other} dialect={source.dialect} platform={source.platform} label="Second rule" />
<StoredRules dialect={source.dialect} onpick={({ text }) => (other = text)} />
<Async of={result}>
  {#snippet children({ summary, onlyFirst, onlySecond, both })}
    <p role="status"><b>{summary}</b></p>
    <dl class="pairs">
      {#each Object.entries( { 'Only the first': onlyFirst, 'Only the second': onlySecond, Both: both } ) as [label, values] (label)}
        {#if values}<dt>{label}</dt>
          <dd>
            <code>
              {Object.entries(values)
                .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
                .join(', ')}
            </code>
          </dd>{/if}
      {/each}
    </dl>
  {/snippet}
</Async>
