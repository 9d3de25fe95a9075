<script lang="ts">
  import type { Diagnostic, Fix } from '../../electron/rules/diagnostic';
  import Badge from './Badge.svelte';

  let { of, onfix }: { of: Diagnostic[]; onfix?: (fix: Fix) => void } = $props();
</script>

{#if of.length > 0}
  <ul class="stack" aria-label="Diagnostics">
    {#each of.slice(0, 30) as { severity, message, fixes }, i (i)}
      <li class="row top">
        <Badge
          is={severity === 'error' ? 'failed' : 'warning'}
          text={severity === 'error' ? 'Error' : 'Warning'}
        />
        <p class="grow">
          {message}
          {#each onfix ? fixes : [] as fix (fix.title)}
            <button class="button small" onclick={() => onfix?.(fix)}>{fix.title}</button>
          {/each}
        </p>
      </li>
    {/each}
  </ul>
{/if}
