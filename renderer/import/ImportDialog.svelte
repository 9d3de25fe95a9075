<script lang="ts">
  import type { FileAnswers } from '../../electron/importers/recognise/batch';
  import { counted } from '../state/labels';
  import Modal from '../ui/Modal.svelte';
  import { importer } from './importer.svelte';
  import QuestionCard from './QuestionCard.svelte';

  const stage = $derived(importer.stage);
  const answers: Record<string, FileAnswers> = {};
  const TITLES = {
    offering: 'Add these files to the open snapshot?',
    working: 'Importing',
    asking: 'Some files need your word',
    failed: 'Nothing was imported',
  };
</script>

<Modal title={TITLES[stage?.is ?? 'working']} onclose={() => importer.cancel()}>
  {#if stage?.is === 'working'}
    <p class="clip muted" role="status">{stage.progress?.label ?? 'Starting'}…</p>
    <progress aria-label="Progress" max={stage.progress?.total || 1} value={stage.progress?.done ?? 0}
    ></progress>
  {:else if stage?.is === 'offering'}
    <p>
      Adding makes a new snapshot of <b>{stage.into.name}</b> and {counted(stage.files.length, 'file')}, such
      as today's sign-in log. The saved one stays as it is.
    </p>
    <p class="muted">No object is deleted, so import a whole new export on its own.</p>
  {:else if stage?.is === 'failed'}
    <p class="note wrong lines" role="alert">{stage.message}</p>
  {:else if stage}
    <p class="muted">Answer what you can. Whatever you leave open stays unknown, and the rest imports.</p>
    {#each stage.questions as question (question.file + question.kind)}
      <QuestionCard
        {question}
        onanswer={(given) => (answers[question.file] = { ...answers[question.file], ...given })}
      />
    {/each}
  {/if}

  {#snippet footer()}
    <button class="button" onclick={() => importer.cancel()}>
      {stage?.is === 'failed' ? 'Done' : 'Cancel'}
    </button>
    {#if stage?.is === 'offering'}
      {@const { files, into } = stage}
      <button class="button" onclick={() => importer.start(files)}>Import on their own</button>
      <button class="button primary" onclick={() => importer.start(files, into)}>Add them</button>
    {/if}
    {#if stage?.is === 'asking'}<button class="button primary" onclick={() => importer.answer(answers)}>
        Import
      </button>{/if}
  {/snippet}
</Modal>

<style>
  .lines {
    white-space: pre-line;
  }
</style>
