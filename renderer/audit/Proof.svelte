<script lang="ts">
  import type { Audited } from '../../electron/analysis/requirements';
  import type { JobArgsOf } from '../../electron/workbench/api';
  import { counted } from '../state/labels';
  import { href } from '../state/router.svelte';
  import Fold from '../ui/Fold.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import Exceptions from './Exceptions.svelte';
  import MoreStatements from './MoreStatements.svelte';
  import Statement from './Statement.svelte';
  import TriedFix from './TriedFix.svelte';

  interface Props {
    proof: Audited;
    /** For a requirement that is not in the catalogue. */
    own?: NonNullable<JobArgsOf<'audit'>['own']>[number];
    marks: string[];
  }

  let { proof, own, marks }: Props = $props();
  const { verdict, counterexamples, exceptions, fix } = $derived(proof);
  const first = $derived(counterexamples[0]);
</script>

<div class="stack loose">
  {#if verdict === 'holds'}
    <p>It holds for every such sign-in, by all policies together.</p>
  {:else if verdict === 'excepted'}
    <p>It holds for everyone but those whom the policies exclude by name.</p>
  {/if}
  {#each new Set([...proof.notes, ...proof.undecided]) as note (note)}<p
      class="note"
      class:doubt={verdict === 'unknown'}
    >
      {note}
    </p>{/each}
  {#if first}
    <div class="stack">
      <Statement of={first} />
      <div><a class="button" href={href('why', { scenario: first.scenario })}>See the sign-in</a></div>
      <MoreStatements
        label={counted(counterexamples.length - 1, 'more counterexample')}
        statements={counterexamples.slice(1)}
        assumptions={first.assumptions}
      />
    </div>
  {/if}
  {#if fix}
    <div class="stack">
      <p><b>Fix:</b> <Sentence of={fix.summary} /></p>
      <div>
        <a class="button" href={href('why', { scenario: first?.scenario, drafts: fix.drafts })}>
          Try the fix
        </a>
      </div>
      <Fold label="Impact of the fix">
        {#snippet summary()}What would the fix change?{/snippet}
        <TriedFix drafts={fix.drafts} asked={{ only: proof.id, own: own && [own], intended: marks }} />
      </Fold>
    </div>
  {/if}
  {#if verdict === 'excepted'}
    <Exceptions {exceptions} />
  {:else if exceptions.length > 0}
    <Fold label="Exclusions">
      {#snippet summary()}{counted(exceptions.length, 'exclusion opens', 'exclusions open')} more{/snippet}
      <Exceptions {exceptions} />
    </Fold>
  {/if}
</div>
