<script lang="ts">
  import { reviews } from '../state/reviews.svelte';

  /** `action` is what the button says, and `done` what is shown afterwards. `also` get the same reason. */
  let {
    id,
    also = [],
    action,
    done,
  }: { id: string; also?: string[]; action: string; done: string } = $props();
  let asking = $state(false);
  let reason = $state('');
  const given = $derived(reviews.reason(id));

  async function onsubmit(event: Event): Promise<void> {
    event.preventDefault();
    await reviews.set([id, ...also], reason);
    asking = false;
  }
</script>

{#if given !== undefined}
  <p class="row small">
    <span class="tag">{done}</span><span class="grow">{given}</span><button
      class="button small"
      onclick={() => reviews.set(id, null)}
    >
      Take back
    </button>
  </p>
{:else if asking}
  <form class="row grow" {onsubmit}>
    <input
      class="grow"
      aria-label="Reason"
      placeholder="Why is this all right?"
      required
      maxlength="2000"
      bind:value={reason}
      {@attach (input) => input.focus()}
    />
    <button class="button primary">Save</button>
    <button class="button" type="button" onclick={() => (asking = false)}>Cancel</button>
  </form>
{:else}
  <div><button class="button small" onclick={() => (asking = true)}>{action}</button></div>
{/if}
