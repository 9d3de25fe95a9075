<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import type { Snippet } from 'svelte';

  interface Props {
    /** The sizes are remembered under this name. */
    name: string;
    direction?: 'horizontal' | 'vertical';
    size?: number;
    first: Snippet;
    second: Snippet;
  }

  let { name, direction = 'horizontal', size = 50, first, second }: Props = $props();
</script>

<PaneGroup {direction} autoSaveId={name}>
  <Pane defaultSize={size} minSize={18}><div class="fill">{@render first()}</div></Pane>
  <PaneResizer class="divider" aria-label="Resize the panes" />
  <Pane defaultSize={100 - size} minSize={18}><div class="fill">{@render second()}</div></Pane>
</PaneGroup>
