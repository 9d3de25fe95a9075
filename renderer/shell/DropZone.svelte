<script lang="ts">
  import { droppedFiles } from '../import/chosen-files';
  import { importer } from '../import/importer.svelte';
  import { attempt } from '../state/notices.svelte';
  import { workbook } from '../workbook/document.svelte';
  import { uploaded } from '../workbook/files';

  let depth = $state(0);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  // Unless this is cancelled too, a drop just after the pointer has reached another element is refused.
  function ondragenter(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    depth++;
  }

  function ondrop(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    depth = 0;
    void attempt(async () => {
      const files = await droppedFiles(event.dataTransfer!);
      const isWorkbook = files.length === 1 && /\.rulebook$/i.test(files[0]!.path);
      await (isWorkbook ? workbook.open(await uploaded(files[0]!.file)) : importer.offer(files));
    });
  }
</script>

<svelte:window
  {ondragenter}
  ondragleave={(event) => hasFiles(event) && depth--}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  ondropcapture={ondrop}
/>

{#if depth > 0}<div class="target headline">Drop files, folders, a zip or a workbook</div>{/if}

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
