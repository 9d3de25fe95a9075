<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { LONGEST_TEXT, TEXT_TOO_LONG } from '../../electron/workbench/pasted-incident';
  import { inventory } from '../state/inventory.svelte';
  import { query } from '../state/query.svelte';
  import Async from '../ui/Async.svelte';
  import Picker from '../ui/Picker.svelte';
  import Diagnosis from './Diagnosis.svelte';
  import { pasted } from './pasted.svelte';

  const LONGEST: typeof LONGEST_TEXT = 2_000_000;
  const TOO_LONG: typeof TEXT_TOO_LONG =
    'The text is longer than 2 million characters. Import a whole log, and paste only the error.';

  /** `children` show while nothing is pasted. */
  let { children }: { children: Snippet } = $props();
  const hasText = $derived(pasted.text.trim() !== '');
  const isTooLong = $derived(pasted.text.length > LONGEST);
  const result = query('diagnose', () =>
    hasText && !isTooLong
      ? { snapshot: inventory.id, allOn: inventory.allOn, text: pasted.text, user: pasted.user }
      : undefined,
  );
  const error = $derived(isTooLong ? TOO_LONG : result.error);

  /** Another ticket is about another user. */
  function write(text: string): void {
    pasted.text = text;
    pasted.user = undefined;
  }
</script>

<div class="fill">
  <div class="bar">
    <textarea
      class="grow"
      rows={hasText ? 3 : 1}
      spellcheck="false"
      aria-label="Paste an error"
      placeholder="Paste an error page's details, an AADSTS message or a log record. Mail text around it is fine."
      bind:value={() => pasted.text, write}></textarea>
    {#if hasText}<button class="button" onclick={() => write('')}>Clear</button>{/if}
  </div>
  {#if hasText}
    <div class="grow scroll">
      {#if error}
        <div class="padded"><p class="note doubt" role="alert">{error}</p></div>
      {:else}
        <Async of={result}>
          {#snippet children(diagnosis)}
            <Diagnosis of={diagnosis}>
              {#if (diagnosis.needsUser || pasted.user) && inventory.current?.counts.users}
                <div class="user">
                  <Picker
                    label="Who signed in?"
                    kind="users"
                    keys={pasted.user ? [pasted.user] : []}
                    onchange={(keys) => (pasted.user = keys?.[0])}
                  />
                </div>
              {/if}
            </Diagnosis>
          {/snippet}
        </Async>
      {/if}
    </div>
  {:else}
    <div class="grow">{@render children()}</div>
  {/if}
</div>

<style>
  .bar {
    padding-left: 20px;
  }
  textarea {
    resize: none;
  }
  .user {
    max-width: 320px;
  }
</style>
