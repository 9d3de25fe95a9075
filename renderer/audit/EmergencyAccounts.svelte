<script lang="ts">
  import type { Audit } from '../../electron/analysis/requirements';
  import { EMERGENCY_MARK } from '../state/reviews.svelte';
  import Review from '../ui/Review.svelte';
  import Sentence from '../ui/Sentence.svelte';

  let { accounts }: { accounts: Audit['emergency'] } = $props();
</script>

<section class="stack" aria-label="Emergency accounts">
  <h2>Emergency accounts</h2>
  {#each accounts as { id, ref, markId, reason } (id)}
    <div class="card stack tight">
      <p>
        <b><Sentence of={[ref]} /></b>
        {#if reason}<span class="muted">may be them. {reason}</span>{/if}
      </p>
      <Review id={EMERGENCY_MARK + markId} action="Mark as emergency access…" done="Emergency access" />
    </div>
  {:else}
    <p class="muted">
      None is marked, and no exclusion looks like one. Mark yours where it is listed as an exception.
    </p>
  {/each}
</section>
