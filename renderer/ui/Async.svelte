<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Query } from '../state/query.svelte';

  let { of, children }: { of: Query<T>; children: Snippet<[T]> } = $props();
</script>

{#if of.error}
  <div class="padded">
    <div class="note wrong row top" role="alert">
      <p class="grow message">{of.error}</p>
      <button class="button small" onclick={() => of.retry()}>Try again</button>
    </div>
  </div>
{:else if of.cancelled}
  <div class="padded row" role="status">
    <p class="muted">Cancelled.</p>
    <button class="button small" onclick={() => of.retry()} {@attach (button) => button.focus()}>
      Start again
    </button>
  </div>
{:else if of.value !== undefined}
  {@render children(of.value)}
{:else if of.loading}
  <div class="padded stack waiting after-a-moment" role="status">
    <p class="muted">{of.progress?.label ?? 'Working'}…</p>
    {#if of.cancel}
      <div class="row">
        <progress aria-label="Progress" max={of.progress?.total} value={of.progress?.done}></progress>
        <button class="button small" onclick={of.cancel}>Cancel</button>
      </div>
    {/if}
  </div>
{/if}

<style>
  .message {
    white-space: pre-line;
  }
  .waiting {
    max-width: 420px;
  }
</style>
