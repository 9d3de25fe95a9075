<script lang="ts">
  import { host, isDesktop } from '../state/host';
  import { attempt } from '../state/notices.svelte';
  import { router } from '../state/router.svelte';
  import Modal from '../ui/Modal.svelte';
  import { workbook } from './document.svelte';
  import { chooseFile, requestedFile } from './files';

  const COMMANDS: Record<string, () => unknown> = {
    new: () => workbook.create(),
    open: async () => workbook.open(await chooseFile()),
    opened: async () => workbook.open(await requestedFile()),
    save: () => workbook.save(),
    saveAs: () => workbook.save(true),
  };
  const run = (command: string): void => void attempt(() => COMMANDS[command]?.());

  void workbook.start().then(() => run('opened'));
  host.onCommand(run);

  function onkeydown(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || router.current.screen !== 'workbook') return;
    const key = event.key.toLowerCase();
    // A text field has its own undo, and the desktop app has the file shortcuts in its menu.
    const typing = (event.target as Element).closest(
      'input:not([type="checkbox"]), textarea, .cm-editor, [role="dialog"]',
    );
    if (!typing && (key === 'z' || key === 'y'))
      workbook.step(key === 'z' && !event.shiftKey ? 'undo' : 'redo');
    else if (!isDesktop && (key === 's' || key === 'o')) run(key === 's' ? 'save' : 'open');
    else return;
    event.preventDefault();
  }

  async function saveFirst(): Promise<void> {
    if (await workbook.save()) workbook.waiting?.();
  }
</script>

<svelte:window {onkeydown} onpagehide={() => attempt(() => workbook.keep())} />

{#if workbook.waiting}
  <Modal title="Save your changes?" onclose={() => (workbook.waiting = undefined)}>
    <p>“{workbook.content?.title}” has changes that are not saved.</p>
    {#snippet footer()}
      <button class="button" onclick={() => workbook.waiting?.()}>Discard them</button>
      <span class="grow"></span>
      <button class="button" onclick={() => (workbook.waiting = undefined)}>Cancel</button>
      <button class="button primary" onclick={() => attempt(saveFirst)}>Save</button>
    {/snippet}
  </Modal>
{/if}
