<script lang="ts">
  import { Columns3 } from '@lucide/svelte';
  import { Popover } from 'bits-ui';
  import { fieldLabel } from '../state/labels';

  let {
    available,
    chosen,
    onchange,
  }: { available: string[]; chosen: string[]; onchange: (columns: string[] | undefined) => void } = $props();
</script>

<Popover.Root>
  <Popover.Trigger class="button"><Columns3 size={14} />Columns</Popover.Trigger>
  <Popover.Portal>
    <Popover.Content class="floating" align="end" sideOffset={4}>
      <div class="options" role="group" aria-label="Columns">
        {#each available as field, i (field)}
          <label class="option">
            <input
              type="checkbox"
              disabled={i === 0}
              bind:checked={
                () => chosen.includes(field),
                (on) => onchange(on ? [...chosen, field] : chosen.filter((other) => other !== field))
              }
            />
            {fieldLabel(field)}
          </label>
        {/each}
      </div>
      <div class="options">
        <button class="button quiet" onclick={() => onchange(undefined)}>Reset</button>
      </div>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>
