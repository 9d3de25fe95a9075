<script lang="ts">
  import type { Ref } from '../../electron/tenant/directory';
  import Sentence from './Sentence.svelte';

  let { of }: { of: Ref[] } = $props();
</script>

<Sentence of={of.flatMap((ref, i) => (i > 0 ? [', ', ref] : [ref]))} />
