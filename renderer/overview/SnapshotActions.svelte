<script lang="ts">
  import { Pencil, Sparkles, Trash2 } from '@lucide/svelte';
  import { call, messageOf } from '../state/api';
  import { inventory } from '../state/inventory.svelte';
  import { attempt } from '../state/notices.svelte';
  import Modal from '../ui/Modal.svelte';

  let asking = $state<'rename' | 'delete'>();
  let name = $state('');
  let failure = $state('');

  function ask(what: typeof asking): void {
    [asking, name, failure] = [what, inventory.current!.name, ''];
  }

  async function confirm(): Promise<void> {
    try {
      const snapshot = inventory.id!;
      await (asking === 'rename'
        ? call('renameSnapshot', { snapshot, name })
        : call('deleteSnapshot', { snapshot }));
      asking = undefined;
      await inventory.refresh();
    } catch (error) {
      failure = messageOf(error);
    }
  }
</script>

{#if !inventory.snapshots?.some((entry) => entry.name.endsWith('(demo)'))}
  <button class="button quiet" onclick={() => attempt(() => inventory.openDemo())}>
    <Sparkles size={14} />Demo tenant
  </button>
{/if}
<button class="button quiet" onclick={() => ask('rename')}><Pencil size={14} />Rename</button>
<button class="button quiet" onclick={() => ask('delete')}><Trash2 size={14} />Delete</button>

{#if asking}
  <Modal
    title={asking === 'rename' ? 'Rename the snapshot' : 'Delete the snapshot?'}
    onclose={() => (asking = undefined)}
  >
    {#if asking === 'rename'}
      <label class="field">
        <span>Name</span><input bind:value={name} onkeydown={(event) => event.key === 'Enter' && confirm()} />
      </label>
    {:else}
      <p>"{name}" is removed from this computer. The files that it was read from are not touched.</p>
    {/if}
    {#if failure}<p class="note wrong" role="alert">{failure}</p>{/if}
    {#snippet footer()}
      <button class="button" onclick={() => (asking = undefined)}>Cancel</button>
      <button class="button primary" onclick={confirm}>{asking === 'rename' ? 'Rename' : 'Delete'}</button>
    {/snippet}
  </Modal>
{/if}
