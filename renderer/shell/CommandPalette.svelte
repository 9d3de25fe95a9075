<script lang="ts">
  import { Dialog } from 'bits-ui';
  import type { Kind } from '../../electron/tenant/snapshot';
  import { inventory } from '../state/inventory.svelte';
  import { KIND_LABELS, KINDS } from '../state/labels';
  import { query } from '../state/query.svelte';
  import { hrefOf, router } from '../state/router.svelte';
  import SearchList from '../ui/SearchList.svelte';
  import { LISTED_SCREENS } from './screens';

  const MOST_SEARCHED_AT_ONCE = 200_000;
  const MOST_OF_A_KIND = 6;

  let { onclose }: { onclose: () => void } = $props();
  let text = $state('');

  // The tables that take a while to search are asked for apart, so that the rest shows at once.
  const isHuge = (kind: Kind): boolean => (inventory.current?.counts[kind] ?? 0) > MOST_SEARCHED_AT_ONCE;
  const inOrder = [...KINDS.filter((kind) => kind !== 'signIns'), 'signIns' as const];
  const searches = [
    inOrder.filter((kind) => !isHuge(kind)),
    ...inOrder.filter(isHuge).map((kind) => [kind]),
  ].map((kinds) =>
    query('search', () =>
      inventory.id && text.trim()
        ? { snapshot: inventory.id, query: text, kinds, most: MOST_OF_A_KIND }
        : undefined,
    ),
  );
  const options = $derived([
    ...LISTED_SCREENS.filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase())).map(
      ({ screen, label }) => ({ name: label, tag: 'Screen', target: router.resume(screen) }),
    ),
    ...searches
      .flatMap(({ value }) => value ?? [])
      .map((hit) => ({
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
        stale={searches.some(({ loading }) => loading)}
        onpick={go}
      />
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>
