<script lang="ts">
  import type { FileAnswers } from '../../electron/importers/recognise/batch';
  import Modal from '../ui/Modal.svelte';
  import { importer } from './importer.svelte';
  import QuestionCard from './QuestionCard.svelte';

  const stage = $derived(importer.stage);
  const answers: Record<string, FileAnswers> = {};
  const TITLES = {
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
