<script lang="ts">
  import { ChevronDown, ChevronRight } from '@lucide/svelte';
  import type { DialectId } from '../../electron/rules/dialects/types';
  import type { RuleSource } from '../../electron/rules/source';
  import Impact from '../impact/Impact.svelte';
  import { inventory } from '../state/inventory.svelte';
  import Picker from '../ui/Picker.svelte';
  import Compare from './Compare.svelte';
  import Translate from './Translate.svelte';

  /** A language stands for the translation into it. */
  type Question = 'impact' | 'compare' | DialectId;

  /** `owner` is the group or filter that the rule is a draft for. */
  let {
    source,
    owner = $bindable(),
    onDevices,
  }: { source: RuleSource; owner?: string; onDevices: boolean } = $props();
  const kind = $derived(source.dialect === 'group' ? 'groups' : 'filters');

  const LABELS: Record<Question, string> = {
    impact: 'What would saving it change?',
    compare: 'Compare with another rule',
    group: 'Translate to a dynamic group',
    intune: 'Translate to an Intune filter',
    ca: 'Translate to a device filter',
  };

  function canAsk(question: Question): boolean {
    if (question === 'impact') return inventory.id !== undefined && source.dialect !== 'ca';
    if (question === 'compare') return true;
    return onDevices && question !== source.dialect;
  }

  let asked = $state<Question>();
</script>

<!-- The questions stand above the one answer in view, and no height here depends on an answer. -->
<div class="drawer" class:open={asked}>
  <div class="questions" role="group" aria-label="Questions about the rule">
    {#each (Object.keys(LABELS) as Question[]).filter((one) => one === asked || canAsk(one)) as question (question)}
      <button
        class="button small"
        aria-expanded={question === asked}
        onclick={() => (asked = question === asked ? undefined : question)}
      >
        {#if question === asked}<ChevronDown size={13} />{:else}<ChevronRight size={13} />{/if}
        <span class="clip">{LABELS[question]}</span>
      </button>
    {/each}
  </div>
  {#if asked}
    <section class="grow scroll stack answer" aria-label={LABELS[asked]}>
      {#if !canAsk(asked)}
        <p class="muted">
          {asked === 'impact' ? 'This needs a snapshot.' : 'Only a rule about devices can be translated.'}
        </p>
      {:else if asked === 'impact'}
        <Picker
          label={kind === 'groups' ? 'As the rule of the group' : 'As the rule of the filter'}
          {kind}
          keys={owner ? [owner] : []}
          onchange={(keys) => (owner = keys?.[0])}
        />
        {#if owner}<Impact rule={{ kind, key: owner, text: source.text }} />{/if}
      {:else if asked === 'compare'}
        <Compare {source} />
      {:else}
        {#key asked}<Translate {source} to={asked} />{/key}
      {/if}
    </section>
  {/if}
</div>

<style>
  .drawer {
    flex: none;
    display: flex;
    flex-direction: column;
    border-top: 1px solid var(--line);
  }
  .open {
    height: 50%;
  }
  /* Two rows, even before the analysis has said whether there are translations. */
  .questions {
    display: grid;
    grid-template: repeat(2, 24px) / repeat(2, minmax(0, 1fr));
    gap: 6px;
    padding: 10px 20px;
  }
  button[aria-expanded='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
  .answer {
    padding: 2px 20px 12px;
  }
</style>
