<script lang="ts">
  import { ClipboardCopy } from '@lucide/svelte';
  import { copy } from '../state/notices.svelte';

  let { title, text }: { title: string; text: string } = $props();
</script>

<section class="card stack tight" aria-label={title}>
  <div class="row">
    <h2 class="grow">{title}</h2>
    <button class="button small" aria-label="Copy the text {title.toLowerCase()}" onclick={() => copy(text)}>
      <ClipboardCopy size={13} />Copy
    </button>
  </div>
  <p class="small">{text}</p>
</section>

<style>
  p {
    white-space: pre-line;
  }
</style>
