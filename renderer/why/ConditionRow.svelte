<script lang="ts">
  import type { ConditionAccount } from '../../electron/access/explain/condition-account';
  import Badge from '../ui/Badge.svelte';
  import Evidence from '../ui/Evidence.svelte';
  import Grounds from '../ui/Grounds.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import type { PolicyActions } from './PolicyCard.svelte';
  import Settle from './Settle.svelte';

  let { condition, onsettle }: { condition: ConditionAccount; onsettle?: PolicyActions['settle'] } = $props();
  const ORDER = { yes: 0, unknown: 1, no: 2 };
  const criteria = $derived(
    condition.criteria
      .filter(({ kind }) => kind !== 'anything')
      .toSorted((a, b) => ORDER[a.answer] - ORDER[b.answer]),
  );
  /** What is open, and what a device filter read, are what people come for. */
  const telling = $derived(
    condition.answer === 'unknown' || condition.name === 'device' || criteria.some(({ stated }) => stated),
  );
  let toggled = $state<boolean>();
  const open = $derived(toggled ?? telling);
</script>

<div class="condition">
  <span class="muted">{condition.label}</span>
  <Badge is={condition.answer} text={condition.status} />
  <div class="stack">
    <p>
      <Sentence of={condition.summary} />
      <button
        class="button quiet small"
        aria-expanded={open}
        aria-label="Details of {condition.label}"
        onclick={() => (toggled = !open)}
      >
        {open ? 'Less' : 'Details'}
      </button>
    </p>
    {#if open}
      {#each criteria as criterion, i (i)}
        {@const name = criterion.label.map((part) => (typeof part === 'string' ? part : part.name)).join('')}
        <div class="stack tight">
          <p class="row wrap small">
            <span>
              <span class="muted">{criterion.side === 'include' ? 'Includes' : 'Excludes'}</span>
              <Sentence of={criterion.label} />
            </span>
            <Badge is={criterion.answer} />
            {#if onsettle && (criterion.answer === 'unknown' || criterion.stated)}<Settle
                label={name}
                fact={criterion.fact}
                stated={criterion.stated}
                {onsettle}
              />{/if}
          </p>
          <Evidence of={criterion.evidence} />
        </div>
      {/each}
      <Grounds of={{ ...condition, reasons: condition.reasons.slice(1) }} />
    {/if}
  </div>
</div>

<style>
  .condition {
    display: grid;
    grid-template-columns: 78px 104px minmax(0, 1fr);
    gap: 8px;
    align-items: baseline;
    padding: 3px 0;
  }
</style>
