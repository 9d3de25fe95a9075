<script lang="ts">
  import { untrack } from 'svelte';
  import type { Draft } from '../../electron/importers/drafts';
  import { call, messageOf, plain } from '../state/api';
  import Modal from '../ui/Modal.svelte';
  import Segments from '../ui/Segments.svelte';
  import type { Body } from './draft-body';
  import DraftForm from './DraftForm.svelte';

  let { draft, onsave, onclose }: { draft: Draft; onsave: (draft: Draft) => void; onclose: () => void } =
    $props();
  let body = $state.raw(untrack(() => plain(draft.body)));
  let json = $state('');
  let view = $state<'form' | 'json'>('form');
  let failure = $state('');

  /** Both views lead to one checked body. */
  async function checked(then: () => void): Promise<void> {
    try {
      body = await call('graphPolicy', {
        policy: { key: draft.key, body: view === 'json' ? (JSON.parse(json) as Body) : body },
      });
      json = JSON.stringify(body, null, 2);
      failure = '';
      then();
    } catch (error) {
      failure = messageOf(error);
    }
  }
</script>

<Modal title="Draft policy" wide {onclose}>
  <div class="row">
    {#key failure}<Segments
        label="View"
        options={{ form: 'Form', json: 'Graph JSON' }}
        bind:value={() => view, (next) => void checked(() => (view = next))}
      />{/key}
    <span class="muted small">
      The snapshot and the tenant stay as they are. Session controls and rarer conditions are in the JSON.
    </span>
  </div>
  {#if view === 'form'}
    <DraftForm bind:body />
  {:else}
    <textarea aria-label="Graph JSON" rows="22" spellcheck="false" bind:value={json}></textarea>
  {/if}
  {#snippet footer()}
    <p class="grow bad" role="alert">{failure}</p>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={() => checked(() => onsave({ key: draft.key, body }))}>
      Use the draft
    </button>
  {/snippet}
</Modal>

<style>
  textarea {
    font: 12px/1.5 var(--mono);
    flex: none;
  }
</style>
