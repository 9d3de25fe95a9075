<script lang="ts">
  import { counted } from '../state/labels';

  let { complete, notes, open }: { complete: boolean; notes: string[]; open: boolean } = $props();
</script>

<details class={['note', { doubt: !complete }]} {open}>
  <summary>
    {complete
      ? 'Some checks need more of the tenant.'
      : 'The export is incomplete, so there may be more findings.'}
    <span class="muted">{counted(notes.length, 'note')}</span>
  </summary>
  <ul>
    {#each notes as note (note)}<li>{note}</li>{/each}
  </ul>
</details>

<style>
  details {
    flex: none;
    border-bottom: 1px solid var(--line);
    border-radius: 0;
    padding-inline: 16px;
  }

  ul {
    margin: 6px 0 0;
    padding-left: 18px;
    list-style: disc;
  }
</style>
