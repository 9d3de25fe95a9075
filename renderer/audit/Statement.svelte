<script lang="ts">
  import type { Statement } from '../../electron/analysis/requirements/statements';
  import { number } from '../state/labels';
  import Names from '../ui/Names.svelte';
  import Sentence from '../ui/Sentence.svelte';

  let { of }: { of: Statement } = $props();
  const isNamedAlready = $derived(
    of.examples.every(({ key }) => of.sentence.some((part) => typeof part !== 'string' && part.key === key)),
  );
  const more = $derived(of.users - of.examples.length);
</script>

<div class="stack tight grow">
  <p class="claim"><Sentence of={of.sentence} /></p>
  {#if of.caveat.length > 0}<p class="muted small"><Sentence of={of.caveat} /></p>{/if}
  {#if !isNamedAlready}<p>
      <b>Who:</b>
      <Names of={of.examples} />{more > 0 ? `, and ${number(more)} more` : ''}.
    </p>{/if}
  <p><b>Cause:</b> <Sentence of={of.cause} /></p>
</div>

<style>
  div {
    overflow-wrap: anywhere;
  }

  .claim {
    font-size: 14px;
    font-weight: 500;
  }
</style>
