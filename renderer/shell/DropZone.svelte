<script lang="ts">
  import { droppedFiles } from '../import/chosen-files';
  import { importer } from '../import/importer.svelte';
  import { attempt } from '../state/notices.svelte';

  let depth = $state(0);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function ondrop(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    depth = 0;
    void attempt(async () => importer.start(await droppedFiles(event.dataTransfer!)));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={(event) => hasFiles(event) && depth--}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  ondropcapture={ondrop}
/>

{#if depth > 0}<div class="target headline">Drop files, folders or a zip</div>{/if}

<style>
  .target {
    position: fixed;
    inset: 12px;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 14px;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    z-index: 80;
    pointer-events: none;
  }
</style>
