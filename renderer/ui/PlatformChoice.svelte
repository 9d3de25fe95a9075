<script lang="ts">
  import { query } from '../state/query.svelte';

  let { value = $bindable() }: { value?: string } = $props();
  const vocabulary = query('vocabulary', () => ({ dialect: 'intune' as const }));
  const platforms = $derived(vocabulary.value?.platforms ?? []);
  const known = $derived(platforms.find(({ id }) => id.toLowerCase() === value?.toLowerCase())?.id);
</script>

<select aria-label="Platform" bind:value={() => known ?? value ?? '', (id) => (value = id || undefined)}>
  <option value="">Any platform</option>
  {#each platforms as { id, label } (id)}<option value={id}>{label}</option>{/each}
  {#if value && !known}<option>{value}</option>{/if}
</select>
