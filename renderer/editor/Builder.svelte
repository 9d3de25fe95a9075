<script lang="ts">
  import { untrack } from 'svelte';
  import type { DialectId } from '../../electron/rules/dialects/types';
  import type { ResultOf } from '../../electron/workbench/api';
  import { call, messageOf, plain } from '../state/api';
  import type { Analysis } from '../ui/editor/annotations';
  import { outlineOf, rootOf } from './blocks';
  import BuilderGroup from './BuilderGroup.svelte';

  interface Props {
    text: string;
    dialect: DialectId;
    analysis: Analysis;
    vocabulary: ResultOf<'vocabulary'>;
  }

  let { text = $bindable(), dialect, analysis, vocabulary }: Props = $props();
  let root = $state(rootOf(undefined));
  let failure = $state('');
  /** The text that the tree stands for. Other text comes from the editor, and replaces the tree. */
  let shownText: string | undefined;
  /** A half-typed date makes the builder's own text unreadable for a moment, which must not lock it. */
  let printedText = $state<string>();
  let edits = 0;

  $effect(() => {
    if (analysis.text === shownText || analysis.text !== untrack(() => text)) return;
    shownText = analysis.text;
    failure = '';
    if (analysis.outline || !analysis.text.trim()) root = rootOf(analysis.outline && plain(analysis.outline));
  });

  async function changed(): Promise<void> {
    const edit = ++edits;
    const outline = outlineOf(root);
    try {
      const printed = outline ? await call('print', { dialect, outline }) : '';
      if (edit === edits) [text, shownText, printedText, failure] = [printed, printed, printed, ''];
    } catch (error) {
      failure = messageOf(error);
    }
  }

  const unreadable = $derived(
    !analysis.outline && analysis.text.trim() !== '' && analysis.text !== printedText,
  );
  const properties = $derived(vocabulary.entities.flatMap((entity) => entity.properties));
</script>

<section class="stack" aria-label="Builder">
  <div class="row">
    <h2 class="nowrap">Builder</h2>
    {#if unreadable}<p class="muted clip">It follows again once the text can be read.</p>{/if}
  </div>
  <fieldset disabled={unreadable}>
    <BuilderGroup bind:block={root} {properties} {vocabulary} onchange={changed} />
  </fieldset>
  {#if failure}<p class="note wrong" role="alert">{failure}</p>{/if}
</section>
