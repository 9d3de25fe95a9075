<script lang="ts">
  import { Dialog } from 'bits-ui';
  import { inventory } from '../state/inventory.svelte';
  import { KIND_LABELS } from '../state/labels';
  import { query } from '../state/query.svelte';
  import { hrefOf, router } from '../state/router.svelte';
  import SearchList from '../ui/SearchList.svelte';
  import { LISTED_SCREENS } from './screens';

  let { onclose }: { onclose: () => void } = $props();
  let text = $state('');
  const found = query('search', () =>
    inventory.id && text.trim() ? { snapshot: inventory.id, query: text } : undefined,
  );
  const options = $derived([
    ...LISTED_SCREENS.filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase())).map(
      ({ screen, label }) => ({ name: label, tag: 'Screen', target: router.resume(screen) }),
    ),
    ...(found.value ?? []).map((hit) => ({
      name: hit.name,
      detail: hit.detail,
      tag: KIND_LABELS[hit.kind!][0],
      target: hrefOf(hit),
    })),
  ]);

  function go({ target }: { target: string }): void {
    onclose();
    router.go(target);
  }
</script>

<Dialog.Root bind:open={() => true, (open) => open || onclose()}>
  <Dialog.Portal>
    <Dialog.Overlay class="overlay" />
    <Dialog.Content class="floating dialog" aria-label="Search">
      <SearchList
        label="Find a user, device, group, policy or screen"
        bind:text
        {options}
        stale={found.loading}
        onpick={go}
      />
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>
