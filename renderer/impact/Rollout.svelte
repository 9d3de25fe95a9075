<script lang="ts">
  import type { Affected } from '../../electron/analysis/rollout/affected';
  import type { JobArgsOf } from '../../electron/workbench/api';
  import { inventory } from '../state/inventory.svelte';
  import { counted, number } from '../state/labels';
  import { jobQuery } from '../state/query.svelte';
  import { reviews } from '../state/reviews.svelte';
  import { href } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import Badge from '../ui/Badge.svelte';

  let { drafts, enable }: Pick<JobArgsOf<'rollout'>, 'drafts' | 'enable'> = $props();
  let most = $state(6);
  void reviews.refresh();
  const result = jobQuery(
    'rollout',
    () => reviews.marks && { snapshot: inventory.id!, drafts, enable, intended: reviews.marks },
  );

  const RESULTS = {
    survives: ['yes', 'Survives'],
    breaks: ['failed', 'Breaks'],
    unknown: ['unknown', 'Unknown'],
    failedBefore: ['warning', 'Fails already'],
  } as const;
</script>

{#snippet affected(title: string, { signIns, byPerson, byApp, byDevice }: Affected)}
  {@const columns = Object.entries({ People: byPerson, Apps: byApp, Devices: byDevice })}
  {#if signIns > 0}
    <section class="stack tight" aria-label={title}>
      <h2>{title} <span class="muted">{counted(signIns, 'sign-in')}</span></h2>
      <div class="three small">
        {#each columns as [label, shares] (label)}
          <ul aria-label={label}>
            <li class="muted">{label}</li>
            {#each shares.slice(0, most) as { name, signIns: count, example } (example)}
              <li class="row top">
                <a class="grow" href={href('replay', { view: 'agreement', signIn: example })}>
                  {name}
                </a>{number(count)}
              </li>
            {/each}
          </ul>
        {/each}
      </div>
      {#if columns.some(([, shares]) => shares.length > most)}<div>
          <button class="button small" onclick={() => (most = Infinity)}>Show more</button>
        </div>{/if}
    </section>
  {/if}
{/snippet}

<Async of={result}>
  {#snippet children({ summary, signIns, blocked, prompted, undecided, sources, requirements, notes })}
    <section class="stack loose" aria-label="Can I switch this on?">
      <div class="stack tight">
        <p class="headline" role="status">{summary}</p>
        {#if signIns > 0}
          <p class="muted small">
            {#each Object.entries( { "The log's report-only results": sources.log, 'Our evaluation': sources.evaluation } ).filter(([, one]) => one.signIns > 0) as [label, one] (label)}
              <span>
                {label}: {number(one.blocked)} blocked and {number(one.prompted)} prompted, of {number(
                  one.signIns,
                )}.&nbsp;
              </span>
            {/each}
          </p>
        {/if}
        <p class="muted small">{notes.join(' ')}</p>
      </div>
      {@render affected('Would be blocked', blocked)}
      {@render affected('Would be newly prompted', prompted)}
      {#if undecided.signIns > 0}
        <section class="stack tight" aria-label="Undecided">
          <h2>Undecided <span class="muted">{counted(undecided.signIns, 'sign-in')}</span></h2>
          {#each undecided.reasons as { reason, signIns: count } (reason)}<p class="note doubt small">
              {number(count)}: {reason}
            </p>{/each}
        </section>
      {/if}
      <section class="stack" aria-label="What must still work">
        <h2>What must still work</h2>
        {#each requirements as { id, title, result: outcome, detail } (id)}
          {@const [look, word] = RESULTS[outcome]}
          <div class="row top">
            <span class="verdict"><Badge is={look} text={word} /></span>
            <p class="grow">
              {title}{#if detail}<br /><span class="muted small">{detail}</span>{/if}
            </p>
          </div>
        {/each}
      </section>
    </section>
  {/snippet}
</Async>

<style>
  .three {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 24px;
  }
  .three li {
    padding: 3px 0;
  }
  .verdict {
    width: 104px;
    flex: none;
  }
</style>
