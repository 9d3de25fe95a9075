<script lang="ts" generics="T extends { name: string; detail?: string; tag?: string }">
  import { Command } from 'bits-ui';

  interface Props {
    label: string;
    text: string;
    /** Undefined while the first answer is on its way. */
    options: T[] | undefined;
    /** The options are for an earlier text. */
    stale?: boolean;
    onpick: (option: T) => void;
  }

  let { label, text = $bindable(), options, stale = false, onpick }: Props = $props();
  let highlighted = $derived(options?.length ? '0' : '');
  let entered = $state(false);

  // Enter, typed ahead of the answer, means its first option.
  $effect(() => {
    if (!entered || stale) return;
    entered = false;
    if (options?.[0]) onpick(options[0]);
  });

  function holdEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !stale) return;
    event.preventDefault();
    event.stopPropagation();
    entered = true;
  }
</script>

<Command.Root shouldFilter={false} vimBindings={false} {label} bind:value={highlighted}>
  <div class="bar">
    <Command.Input
      class="grow"
      placeholder={label}
      aria-label={label}
      bind:value={text}
      onkeydowncapture={holdEnter}
    />
    {#if stale && options?.length}<span class="muted small after-a-moment">Searching…</span>{/if}
  </div>
  <Command.List class="options" aria-label="Results">
    <Command.Viewport>
      {#each options ?? [] as option, i (i)}
        <Command.Item class="option" value={String(i)} onSelect={() => onpick(option)}>
          <span>{option.name}</span>
          <span class="grow clip muted small">{option.detail}</span>
          {#if option.tag}<span class="tag">{option.tag}</span>{/if}
        </Command.Item>
      {/each}
    </Command.Viewport>
  </Command.List>
  {#if options?.length === 0}<p class="padded muted" role="status">
      {stale ? 'Searching…' : 'Nothing found.'}
    </p>{/if}
</Command.Root>
