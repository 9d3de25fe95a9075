<script lang="ts">
  import type { DialectId } from '../../electron/rules/dialects/types';
  import type { RuleSource } from '../../electron/rules/source';
  import { inventory } from '../state/inventory.svelte';
  import { counted, number } from '../state/labels';
  import { copy } from '../state/notices.svelte';
  import { query } from '../state/query.svelte';
  import { href } from '../state/router.svelte';
  import { settled } from '../state/settled.svelte';
  import Async from '../ui/Async.svelte';
  import Badge from '../ui/Badge.svelte';
  import Names from '../ui/Names.svelte';

  let { source, to }: { source: RuleSource; to: DialectId } = $props();
  const args = settled(() => ({ ...source, to, snapshot: inventory.id, most: 20 }), 200);
  const result = query('translateRule', () => args.value);
</script>

<Async of={result}>
  {#snippet children({ rule, exact, notes, differences })}
    {#if rule === null}
      <p><b>There is no translation.</b></p>
    {:else}
      <code class="note">{rule}</code>
      <div class="row">
        <Badge is={exact ? 'yes' : 'warning'} text={exact ? 'Exact' : 'Not exact'} />
        <button class="button small" onclick={() => copy(rule)}>Copy the translation</button>
        <a class="button small" href={href('editor', { dialect: to, text: rule })}>Edit it</a>
      </div>
    {/if}
    {#each notes as note (note)}<p class="note doubt small">{note}</p>{/each}
    {#if differences}
      <p>
        The two differ on {number(differences.count)} of {counted(
          differences.compared,
          'device',
        )}{differences.count > 0 ? ': ' : ''}<Names of={differences.devices} />{differences.count >
        differences.devices.length
          ? ' and more'
          : ''}.
        {#if differences.unknown > 0}{number(differences.unknown)} more could not be compared.{/if}
      </p>
    {/if}
  {/snippet}
</Async>
