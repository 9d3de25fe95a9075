<script lang="ts" generics="T extends string">
  /** `blank` names the option that stands for no value. `input` is the part of a sign-in that it sets. */
  let {
    label,
    options,
    blank,
    input,
    value = $bindable(),
  }: {
    label: string;
    options: Partial<Record<T, string>>;
    blank?: string;
    input?: string;
    value: T | undefined;
  } = $props();
  const id = $props.id();
</script>

<div class="field" data-input={input}>
  <span><label for={id}>{label}</label></span>
  <select {id} bind:value={() => value ?? '', (chosen) => (value = (chosen || undefined) as T | undefined)}>
    {#if blank}<option value="">{blank}</option>{/if}
    {#each Object.entries<string | undefined>(options) as [key, text = ''] (key)}
      <option value={key}>
        {text.replace(/^(an? )?([a-z])(?![a-z]*[A-Z])/, (_all, _article, first: string) =>
          first.toUpperCase(),
        )}
      </option>
    {/each}
  </select>
</div>

<style>
  select {
    width: 100%;
  }
</style>
