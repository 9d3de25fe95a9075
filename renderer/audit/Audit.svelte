<script lang="ts">
  import { FilePlus } from '@lucide/svelte';
  import { inventory } from '../state/inventory.svelte';
  import { jobQuery } from '../state/query.svelte';
  import { reviews } from '../state/reviews.svelte';
  import { router } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import NotEnforced from '../ui/NotEnforced.svelte';
  import Screen from '../ui/Screen.svelte';
  import Split from '../ui/Split.svelte';
  import { addRequirement, ownRequirements } from '../workbook/requirements';
  import EmergencyAccounts from './EmergencyAccounts.svelte';
  import Proof from './Proof.svelte';
  import RequirementList from './RequirementList.svelte';
  import VerdictBadge from './VerdictBadge.svelte';

  const SECTIONS = [
    [undefined, 'From your workbook'],
    ['essential', 'Essential'],
    ['recommended', 'Recommended'],
    ['strict', 'Strict'],
  ] as const;

  let chosen = $state(router.params('audit').requirement);
  router.keep('audit', () => ({ requirement: chosen }));
  void reviews.refresh();

  const own = $derived(ownRequirements());
  const result = jobQuery(
    'audit',
    () => reviews.marks && { ...inventory.judged, intended: reviews.marks, own, level: 'strict' as const },
  );
  const all = $derived(result.value?.requirements ?? []);
  const selected = $derived(
    all.find(({ id }) => id === chosen) ??
      all.find(({ verdict, level }) => verdict === 'fails' && level === 'essential') ??
      all[0],
  );
</script>

<Screen title="Audit" judgesPolicies>
  {#snippet tools()}
    <span class="grow muted clip" role="status">{result.value?.summary}</span>
    <button class="button" onclick={addRequirement}><FilePlus size={14} />Write your own</button>
  {/snippet}
  <Async of={result}>
    {#snippet children({ emergency, notes, notEnforced })}
      {#if notEnforced}<NotEnforced text={notEnforced} inset />{/if}
      <Split name="audit" size={42}>
        {#snippet first()}
          <div class="grow scroll padded stack loose">
            {#each SECTIONS as [level, title] (title)}
              <RequirementList
                {title}
                requirements={all.filter((one) => one.level === level)}
                selected={selected?.id}
                onselect={(id) => (chosen = id)}
              />
            {/each}
            {#each notes as note (note)}<p class="muted small">{note}</p>{/each}
          </div>
        {/snippet}
        {#snippet second()}
          {#key selected?.id}
            {#if selected}
              <section class="grow scroll padded stack loose" aria-label="Requirement">
                <div class="stack">
                  <p class="row">
                    <VerdictBadge proof={selected} />{#if selected.level}<span class="muted">
                        {selected.id}
                      </span>{/if}
                  </p>
                  <p class="headline">{selected.title}</p>
                  {#if selected.refs.length > 0}
                    <p class="row wrap small">
                      <span class="muted">The intent of</span>{#each selected.refs as ref (ref)}<span
                          class="tag"
                        >
                          {ref}
                        </span>{/each}
                    </p>
                  {/if}
                </div>
                <Proof
                  proof={selected}
                  own={own.find(({ id }) => id === selected.id)}
                  marks={reviews.marks ?? []}
                />
                {#if selected.id === 'W1'}<EmergencyAccounts accounts={emergency} />{/if}
              </section>
            {/if}
          {/key}
        {/snippet}
      </Split>
    {/snippet}
  </Async>
</Screen>
