<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, tools, children }: { title: string; tools?: Snippet; children: Snippet } = $props();
</script>

<div class="fill">
  <header class="bar">
    <h1 class="clip">{title}</h1>
    {@render tools?.()}
  </header>
  <div class="grow">{@render children()}</div>
</div>

<style>
  header {
    min-height: 46px;
    padding-left: 20px;
  }
  h1 {
    margin-right: 8px;
    max-width: 45%;
  }
</style>
