<script lang="ts">
  import type { Exception } from '../../electron/analysis/requirements/proof';
  import { counted, number } from '../state/labels';
  import Names from '../ui/Names.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import Mark from './Mark.svelte';

  let { exceptions }: { exceptions: Exception[] } = $props();
  let most = $state(20);

  function headcount({ kind, users, isWholeCount }: Exception): string {
    if (kind !== 'group' && kind !== 'role') return '';
    if (users === 0) return isWholeCount ? 'nobody in scope just now' : 'members not known';
    return `${isWholeCount ? '' : 'at least '}${counted(users, 'person', 'people')}`;
  }
</script>

<ul class="stack" aria-label="Exceptions">
  {#each exceptions.slice(0, most) as exception (exception.id)}
    <li class="card stack tight">
      <p><b><Sentence of={[exception.ref]} /></b> <span class="muted">{headcount(exception)}</span></p>
      {#if exception.kind !== 'user' && exception.examples.length > 0}<p class="small">
          <Names of={exception.examples} />
        </p>{/if}
      <p class="small muted">
        Excluded from <Names of={exception.policies.slice(0, 2)} />{exception.policies.length > 2
          ? ` and ${exception.policies.length - 2} more`
          : ''}.
        {#if exception.needsAnother}It matters only for someone who has another exclusion too.{/if}
      </p>
      <div class="row wrap"><Mark exclusion={exception} /></div>
    </li>
  {/each}
</ul>
{#if exceptions.length > most}
  <div>
    <button class="button small" onclick={() => (most += 100)}>
      {number(exceptions.length - most)} more
    </button>
  </div>
{/if}

<style>
  li {
    overflow-wrap: anywhere;
  }
</style>
