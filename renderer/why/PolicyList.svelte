<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Account, PolicyAccount } from '../../electron/access/explain/why';
  import PolicyCard, { type PolicyActions } from './PolicyCard.svelte';

  /** `children` stand after the deciding policies. */
  let {
    account,
    original,
    actions,
    children,
  }: { account: Account; original?: Account; actions?: PolicyActions; children?: Snippet } = $props();

  const sections = $derived.by(() => {
    const rest = account.policies.filter(({ deciding }) => !deciding);
    const relevant = rest.filter(({ applies }) => applies !== 'no');
    return {
      deciding: account.policies.filter(({ deciding }) => deciding),
      others: relevant.filter(({ enforcement }) => enforcement !== 'reportOnly'),
      reportOnly: relevant.filter(({ enforcement }) => enforcement === 'reportOnly'),
      idle: rest.filter(({ applies }) => applies === 'no'),
    };
  });
</script>

{#snippet list(title: string, policies: PolicyAccount[], openFirst = 0)}
  {#if policies.length > 0}
    <section class="stack" aria-label={title}>
      <h2>{title} <span class="muted">{policies.length}</span></h2>
      {#each policies as policy, i (policy.policy.key)}
        <PolicyCard
          {policy}
          before={original?.policies.find((other) => other.policy.key === policy.policy.key)}
          {actions}
          unfolded={i < openFirst}
        />
      {/each}
    </section>
  {/if}
{/snippet}

{@render list('Deciding', sections.deciding, 2)}
{@render children?.()}
{@render list('Also applied', sections.others)}
{@render list('Report-only, not enforced', sections.reportOnly)}
{@render list('Not applied', sections.idle)}
