<script lang="ts" generics="T extends string">
  let {
    label,
    options,
    value = $bindable(),
  }: { label: string; options: Partial<Record<T, string>>; value: T } = $props();
  const name = $props.id();
</script>

<div class="segments" role="radiogroup" aria-label={label}>
  {#each Object.entries(options) as [key, text] (key)}
    <label class:chosen={key === value}>
      <input type="radio" {name} checked={key === value} onchange={() => (value = key as T)} />{text}
    </label>
  {/each}
</div>

<style>
  .segments {
    display: inline-flex;
    flex-wrap: wrap;
    padding: 2px;
    border-radius: 7px;
    background: var(--hover);
    width: fit-content;
  }
  label {
    position: relative;
    padding: 2px 10px;
    border-radius: 5px;
    color: var(--muted);
    white-space: nowrap;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
  .chosen {
    background: var(--bg);
    color: var(--text);
    box-shadow: 0 1px 2px #0002;
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
</style>
