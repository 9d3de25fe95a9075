<script lang="ts">
  import type { RuleSource } from '../../electron/rules/source';
  import Impact from '../impact/Impact.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { DIALECT_LABELS } from '../state/labels';
  import Fold from '../ui/Fold.svelte';
  import Picker from '../ui/Picker.svelte';
  import Compare from './Compare.svelte';
  import Translate from './Translate.svelte';

  /** `owner` is the group or filter that the rule is a draft for. */
  let {
    source,
    owner = $bindable(),
    onDevices,
  }: { source: RuleSource; owner?: string; onDevices: boolean } = $props();
  const kind = $derived(source.dialect === 'group' ? 'groups' : 'filters');
</script>

<div class="stack tight scroll drawer">
  {#if inventory.id && source.dialect !== 'ca'}
    <Fold label="Impact">
      {#snippet summary()}What would saving it change?{/snippet}
      <Picker
        label={kind === 'groups' ? 'As the rule of the group' : 'As the rule of the filter'}
        {kind}
        keys={owner ? [owner] : []}
        onchange={(keys) => (owner = keys?.[0])}
      />
      {#if owner}<Impact rule={{ kind, key: owner, text: source.text }} />{/if}
    </Fold>
  {/if}
  <Fold label="Compare">
    {#snippet summary()}Compare with another rule{/snippet}
    <Compare {source} />
  </Fold>
  {#each (['group', 'intune', 'ca'] as const).filter((to) => onDevices && to !== source.dialect) as to (to)}
    <Fold label={DIALECT_LABELS[to]}>
      {#snippet summary()}Translate to {to === 'intune'
          ? 'an Intune filter'
          : `a ${DIALECT_LABELS[to].toLowerCase()}`}{/snippet}
      <Translate {source} {to} />
    </Fold>
  {/each}
</div>

<style>
  /* Its height depends on no answer. Closed, it has room for the most folds that a rule can have. */
  .drawer {
    flex: none;
    height: 166px;
    max-height: 50%;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
  }
  .drawer:has(:global(details[open])) {
    height: 50%;
  }
</style>
