<script lang="ts">
  import type { Grounds } from '../../electron/rules/verdict';

  /** `scope` says whom it concerns, as in "3 users". */
  let { of, scope }: { of: Grounds; scope?: string } = $props();
  const suffix = $derived(scope ? ` (${scope})` : '');
</script>

{#each of.reasons as reason (reason)}
  <p class="note doubt small">{reason}{suffix}</p>
{/each}
{#each of.assumptions as assumption (assumption.code)}
  <details class="note small" class:doubt={assumption.open} open={assumption.open}>
    <summary><b>{assumption.open ? 'One reading:' : 'Assumed:'}</b> {assumption.reading}{suffix}</summary>
    <p><b>The other reading:</b> {assumption.otherReading}</p>
    <p class="muted">{assumption.evidence}</p>
  </details>
{/each}
