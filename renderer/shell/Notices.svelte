<script lang="ts">
  import { X } from '@lucide/svelte';
  import { notices } from '../state/notices.svelte';
</script>

<div class="notices stack" role="status">
  {#each notices.list as { id, text, failure } (id)}
    <div class="floating row top notice" class:bad={failure}>
      <p class="grow">{text}</p>
      <button class="button quiet small" aria-label="Dismiss" onclick={() => notices.dismiss(id)}>
        <X size={13} />
      </button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    left: 224px;
    bottom: 16px;
    max-width: 440px;
    z-index: 70;
    pointer-events: auto;
  }
  .notice {
    padding: 8px 8px 6px 14px;
    white-space: pre-line;
  }
</style>
