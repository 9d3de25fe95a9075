<script lang="ts">
  import type { Consequences } from '../../electron/analysis/impact/consequences';
  import type { Movement } from '../../electron/analysis/impact/movement';
  import type { Draft } from '../../electron/importers/drafts';
  import { number } from '../state/labels';
  import { href } from '../state/router.svelte';
  import Badge from '../ui/Badge.svelte';
  import Fold from '../ui/Fold.svelte';
  import Names from '../ui/Names.svelte';
  import NotEnforced from '../ui/NotEnforced.svelte';

  /** A sign-in opens in Why with the `drafts`. */
  let { of, drafts }: { of: Consequences; drafts?: Draft[] } = $props();
  let most = $state(30);
</script>

{#snippet movements(title: string, list: Movement[])}
  {#if list.length > 0}
    <section class="stack tight" aria-label={title}>
      <h2>{title} <span class="muted">{number(list.length)}</span></h2>
      {#each list.slice(0, most) as { subject, summary: text, joins, leaves, unsure, changed, maybeChanged }, i (i)}
        <Fold label={subject.name}>
          {#snippet summary()}<span class="grow"><b>{subject.name}</b><br />{text}</span>{/snippet}
          {#each Object.entries( { In: joins, Out: leaves, 'May change': unsure, Affected: changed, 'May be affected': maybeChanged } ).filter(([, { count }]) => count > 0) as [label, { refs, count }] (label)}
            <p>
              <b>{label}:</b>
              <Names of={refs} />{count > refs.length ? `, and ${number(count - refs.length)} more` : ''}
            </p>
          {/each}
        </Fold>
      {/each}
      {#if list.length > most}<div>
          <button class="button small" onclick={() => (most += 200)}>Show more</button>
        </div>{/if}
    </section>
  {/if}
{/snippet}

{#if of.notEnforced}<NotEnforced text={of.notEnforced} />{/if}
<section class="stack tight" aria-label="Logged sign-ins">
  <h2>{of.signInSummary}</h2>
  {#each of.outcomes as { after, unsure, summary: text, signIns } (text)}
    <Fold label={text}>
      {#snippet summary()}
        {#if unsure}<Badge is="unknown" text="May change" />
        {:else if after === 'unknown'}<Badge is="warning" text="Changes" />
        {:else}<Badge is={after} />{/if}
        <span class="grow">{text}</span>
      {/snippet}
      {#each signIns as { key, name, scenario } (key)}<a href={href('why', { scenario, drafts })}>
          {name}
        </a>{/each}
    </Fold>
  {/each}
</section>
{@render movements('Groups', of.memberships)}
{@render movements('Conditional Access policies', of.policies)}
{@render movements('Intune assignments', of.assignments)}
{#if of.memberships.length + of.policies.length + of.assignments.length === 0}<p class="muted">
    {of.complete
      ? 'No user or device moves in or out of a group, policy or assignment.'
      : 'Of the users and devices that could be compared, none moves in or out of a group, policy or assignment.'}
  </p>{/if}
{#if of.notes.length > 0}
  <section class="stack tight" aria-label="Not known">
    <h2>Not known</h2>
    {#each of.notes as note, i (i)}<p class="note doubt small">{note}</p>{/each}
  </section>
{/if}
