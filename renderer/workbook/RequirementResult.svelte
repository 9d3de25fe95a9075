<script lang="ts">
  import type { Audited } from '../../electron/analysis/requirements';
  import Proof from '../audit/Proof.svelte';
  import VerdictBadge from '../audit/VerdictBadge.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { reviews } from '../state/reviews.svelte';
  import { href } from '../state/router.svelte';
  import Badge from '../ui/Badge.svelte';
  import Names from '../ui/Names.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import type { Proving } from './proofs.svelte';

  let { of }: { of: Proving } = $props();
  let isUnfolded = $state(false);
  const proved = $derived(of.is === 'proved' ? of : undefined);
  const first = $derived(proved?.proof.counterexamples[0]);
</script>

{#snippet inBrief({ verdict, passed, exceptions, notes, undecided }: Audited)}
  {#if first}
    <p class="two-lines"><Sentence of={first.sentence} /></p>
    <p class="two-lines"><b>Cause:</b> <Sentence of={first.cause} /></p>
  {:else if verdict === 'excepted'}
    {@const listed = exceptions.filter(({ intended }) => passed || !intended)}
    <p class="two-lines">
      {passed ? 'It holds, except as intended for' : 'Excluded, and not marked as intended:'}
      <Names of={listed.map(({ ref }) => ref)} />.
    </p>
    {#if !passed}<p class="muted">If that is meant, mark it under Details.</p>{/if}
  {:else}
    {#if verdict === 'holds'}<p>It holds, by all policies together.</p>{/if}
    <p class="two-lines">{[...notes, ...undecided].join(' ')}</p>
  {/if}
{/snippet}

<!-- A proof can take seconds, so it arrives into a room of fixed size. Only the reader makes that larger. -->
<div class="result stack tight" class:unfolded={isUnfolded} role="group" aria-label="Result">
  <div class="row">
    <span class="row grow" role="status">
      {#if proved}<VerdictBadge proof={proved.proof} />
      {:else if of.is === 'proving'}<span class="muted">Proving…</span>
      {:else}<Badge is={of.is === 'broken' ? 'warning' : 'no'} text="Not run" />{/if}
      {#if of.is !== 'notRun'}<span class="clip muted small">
          on {inventory.current?.name}{inventory.allOn ? ', as if every policy were on' : ''}. {proved?.notEnforced}
        </span>{/if}
    </span>
    {#if proved?.notEnforced}
      <button class="button small" onclick={() => (inventory.allOn = true)}>
        See it with every policy on
      </button>
    {/if}
    {#if first && !isUnfolded}
      <a class="button small" href={href('why', { scenario: first.scenario })}>See the sign-in</a>
    {:else if of.is === 'broken'}<button class="button small" onclick={of.retry}>Try again</button>{/if}
    {#if of.is !== 'notRun' || isUnfolded}
      <button class="button small" aria-expanded={isUnfolded} onclick={() => (isUnfolded = !isUnfolded)}>
        Details
      </button>
    {/if}
  </div>
  {#if 'reason' in of}<p class="two-lines">{of.reason}</p>
  {:else if proved && isUnfolded}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
    <div class="grow scroll" tabindex="0">
      <Proof proof={proved.proof} own={proved.own} marks={reviews.marks ?? []} />
    </div>
  {:else if proved}{@render inBrief(proved.proof)}{/if}
</div>

<style>
  .result {
    height: 128px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--panel);
    overflow: hidden;
  }

  .result > :first-child {
    flex: none;
    height: 24px;
  }

  .unfolded {
    height: 400px;
  }

  .scroll {
    min-height: 0;
  }

  .two-lines {
    display: -webkit-box;
    flex: none;
    overflow: hidden;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
