<script lang="ts">
  import { tick, untrack } from 'svelte';
  import type { Draft } from '../../electron/importers/drafts';
  import { messageOf, plain } from '../state/api';
  import Modal from '../ui/Modal.svelte';
  import Segments from '../ui/Segments.svelte';
  import CheckLines from './CheckLines.svelte';
  import { type Body, withWhatStaysHere } from './draft-body';
  import { checkDraft, checkOf } from './draft-export';
  import DraftForm from './draft-form/DraftForm.svelte';

  const LONGEST_JSON = 2_000_000;

  let { draft, onsave, onclose }: { draft: Draft; onsave: (draft: Draft) => void; onclose: () => void } =
    $props();
  let body = $state.raw(untrack(() => plain(draft.body)));
  let view = $state<'form' | 'json'>('form');
  let json = $state('');
  /** What the JSON view was filled with. */
  let sent = $state.raw<Body>({});
  let failure = $state('');
  let failedSwitches = $state(0);
  let wasEdited = false;
  let isAsking = $state(false);
  let keepButton = $state<HTMLButtonElement>();

  const textOf = (shown: Body): string => JSON.stringify(shown, null, 2);
  const isJsonEdited = $derived(view === 'json' && json !== textOf(sent));

  function current(): Body {
    if (!isJsonEdited) return body;
    if (json.length > LONGEST_JSON)
      throw new Error('The JSON is longer than 2 million characters, the limit for a draft.');
    const typed: unknown = JSON.parse(json);
    if (typeof typed !== 'object' || typed === null || Array.isArray(typed))
      throw new Error('The JSON must be one policy, in braces.');
    return withWhatStaysHere(typed as Body, body, sent);
  }

  /** JSON that is half typed has nothing to check yet. */
  const check = checkOf(() => {
    try {
      return { key: draft.key, body: current() };
    } catch {
      return { key: draft.key, body };
    }
  });

  function edit(changed: Body): void {
    body = changed;
    wasEdited = true;
    failure = '';
  }

  async function show(next: typeof view): Promise<void> {
    try {
      const checked = await checkDraft({ key: draft.key, body: current() });
      wasEdited ||= isJsonEdited;
      body = checked.compact;
      // Of a policy that the export has damaged, only the state goes out.
      sent = checked.body?.['conditions'] ? checked.body : body;
      json = textOf(sent);
      view = next;
      failure = '';
    } catch (error) {
      failure = messageOf(error);
      failedSwitches++;
    }
  }

  // A workbook may be written by hand, in another case or shape than the form reads.
  let isReady = $state(false);
  void show('form').then(() => (isReady = true));

  async function use(): Promise<void> {
    try {
      const { compact, refusals } = await checkDraft({ key: draft.key, body: current() });
      failure = refusals.length > 0 ? 'The draft cannot be used as it is.' : '';
      if (!failure) onsave({ key: draft.key, body: compact });
    } catch (error) {
      failure = messageOf(error);
    }
  }

  /** A second Escape takes the question back, so that no run of key presses loses the changes. */
  async function leave(): Promise<void> {
    if (!wasEdited && !isJsonEdited) return onclose();
    isAsking = !isAsking;
    await tick();
    keepButton?.focus();
  }
</script>

<Modal title="Draft policy" wide onclose={leave}>
  <div class="row">
    {#key failedSwitches}<Segments
        label="View"
        options={{ form: 'Form', json: 'Graph JSON' }}
        bind:value={() => view, (next) => void show(next)}
      />{/key}
    <span class="muted small">
      The snapshot and the tenant stay as they are. Settings that the form lacks are kept, and are in the
      JSON.
    </span>
  </div>
  {#if view === 'form'}
    {#if isReady}<DraftForm bind:body={() => body, edit} />{/if}
  {:else}
    <textarea
      aria-label="Graph JSON"
      rows="22"
      spellcheck="false"
      bind:value={json}
      oninput={() => (failure = '')}></textarea>
  {/if}
  {#snippet footer()}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <section class="grow scroll small checks" aria-label="Checks" tabindex="0">
      <p class="bad" role="alert"><b>{isAsking ? 'Discard your changes to this draft?' : failure}</b></p>
      <div role="status">
        {#if check.value && !isAsking}
          <CheckLines of={check.value} />
        {/if}
      </div>
    </section>
    {#if isAsking}
      <!-- In this order, a double click on Cancel discards nothing. -->
      <button class="button primary" bind:this={keepButton} onclick={() => (isAsking = false)}>
        Keep editing
      </button>
      <button class="button" onclick={onclose}>Discard changes</button>
    {:else}
      <button class="button" onclick={leave}>Cancel</button>
      <button class="button primary" onclick={use}>Use the draft</button>
    {/if}
  {/snippet}
</Modal>

<style>
  textarea {
    font: 12px/1.5 var(--mono);
    flex: none;
  }
  /* Of a fixed size, so that a late answer moves no control. */
  .checks {
    height: 3lh;
    align-content: safe center;
  }
</style>
