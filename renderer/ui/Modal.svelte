<script lang="ts">
  import { X } from '@lucide/svelte';
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';

  let {
    title,
    wide = false,
    onclose,
    children,
    footer,
  }: { title: string; wide?: boolean; onclose: () => void; children: Snippet; footer?: Snippet } = $props();
</script>

<Dialog.Root bind:open={() => true, (open) => open || onclose()}>
  <Dialog.Portal>
    <Dialog.Overlay class="overlay" />
    <Dialog.Content class="floating dialog {wide ? 'wide' : ''}" interactOutsideBehavior="ignore">
      <div class="bar head">
        <Dialog.Title class="grow clip" level={2}><b>{title}</b></Dialog.Title>
      </div>
      <div class="scroll padded stack">{@render children()}</div>
      {#if footer}<div class="row foot">{@render footer()}</div>{/if}
      <Dialog.Close class="button quiet close" aria-label="Close"><X size={16} /></Dialog.Close>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .head {
    padding: 12px 48px 12px 20px;
  }
  .foot {
    justify-content: flex-end;
    padding: 10px 20px;
    border-top: 1px solid var(--line);
    flex: none;
  }
  :global(.dialog > .close) {
    position: absolute;
    top: 8px;
    right: 10px;
  }
</style>
