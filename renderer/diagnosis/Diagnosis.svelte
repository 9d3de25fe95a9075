<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Diagnosis } from '../../electron/analysis/diagnosis';
  import { inventory } from '../state/inventory.svelte';
  import { href } from '../state/router.svelte';
  import Badge from '../ui/Badge.svelte';
  import Evidence from '../ui/Evidence.svelte';
  import Fold from '../ui/Fold.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import Reply from './Reply.svelte';

  /** `children` stand under the headline. */
  let { of, children }: { of: Diagnosis; children?: Snippet } = $props();

  const CAUSES = {
    yes: ['blocked', 'Conditional Access'],
    no: ['no', 'Not Conditional Access'],
    unknown: ['unknown', 'Cause unknown'],
  } as const;
  const WHO = { user: 'The user', admin: 'An admin', policy: 'Last resort' };
  const [look, cause] = $derived(
    of.ending === 'success' ? (['granted', 'Succeeded'] as const) : CAUSES[of.conditionalAccess],
  );
  const signIn = $derived(of.signIn?.kind && of.signIn.key);
</script>

<section class="padded diagnosis" aria-label="Diagnosis">
  <div class="columns">
    <div class="stack loose">
      <div class="stack">
        <p class="row">
          <Badge is={look} text={cause} />
          <span class="grow"></span>
          {#if inventory.current?.counts.policies}
            <a class="button small" href={href('why', { scenario: of.scenario, signIn })}>See every policy</a>
          {/if}
        </p>
        <p class="headline" role="status"><Sentence of={of.headline} /></p>
        {#each of.notes as note (note)}<p class="muted small">{note}</p>{/each}
        {@render children?.()}
      </div>

      {#if of.advice.length > 0}
        <section class="stack tight" aria-label="What would fix it">
          <h2>What would fix it <span class="muted small">the least risky first</span></h2>
          <dl class="pairs">
            {#each of.advice as { by, text }, i (i)}<dt>{WHO[by]}</dt>
              <dd><Sentence of={text} /></dd>{/each}
          </dl>
        </section>
      {/if}

      {#if of.policies.length > 0}
        <section class="stack tight" aria-label="Policies">
          <h2>{of.policies[0]?.isLogged ? 'Why it applied' : 'Policies that could have given this error'}</h2>
          {#each of.policies as { policy, demand, scope }, i (policy.key + i)}
            <Fold label={policy.name} open={of.policies.length === 1}>
              {#snippet summary()}<span class="grow">
                  <b>{policy.name}</b> <span class="muted">{demand}</span>
                </span>{/snippet}
              <Evidence of={scope} />
              {#if scope.length === 0}<p class="small muted">
                  The log does not say. Import the policies to see.
                </p>{/if}
              {#if policy.kind}<p class="small">
                  <Sentence of={[{ ...policy, name: 'Open the policy' }]} />
                </p>{/if}
            </Fold>
          {/each}
        </section>
      {/if}

      {#if of.device?.details.length}
        <section class="stack tight" aria-label="The device">
          <h2>The device: {of.device.inShort}</h2>
          {#each of.device.details as line, i (i)}<p><Sentence of={line} /></p>{/each}
        </section>
      {/if}
      {#if of.mfa}
        <section class="stack tight" aria-label="Who asked for MFA">
          <h2>Who asked for MFA</h2>
          <p>{of.mfa.text}</p>
        </section>
      {/if}
      {#if of.attempt.length > 0}
        <section class="stack tight" aria-label="The attempt">
          <h2>The attempt</h2>
          {#each of.attempt as line, i (i)}<p>{line}</p>{/each}
        </section>
      {/if}
    </div>

    <div class="stack">
      <Reply title="For the user" text={of.forUser} />
      <Reply title="For the ticket" text={of.forTicket} />
      <dl class="pairs small card">
        {#each of.facts as [label, value] (label)}<dt>{label}</dt>
          <dd>{value}</dd>{/each}
      </dl>
    </div>
  </div>
</section>

<style>
  .diagnosis {
    container-type: inline-size;
  }
  .columns {
    display: grid;
    gap: 24px;
    align-items: start;
  }
  @container (min-width: 860px) {
    .columns {
      grid-template-columns: minmax(0, 760px) 340px;
    }
  }
  h2 span {
    font-weight: 400;
  }
  b {
    font-weight: 500;
  }
</style>
