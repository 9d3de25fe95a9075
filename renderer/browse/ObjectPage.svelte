<script lang="ts">
  import { inventory } from '../state/inventory.svelte';
  import { KIND_LABELS, shownValue } from '../state/labels';
  import { query } from '../state/query.svelte';
  import { href, router } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import Diagnostics from '../ui/Diagnostics.svelte';
  import Screen from '../ui/Screen.svelte';
  import Sentence from '../ui/Sentence.svelte';
  import Split from '../ui/Split.svelte';
  import ShortTable from '../ui/table/ShortTable.svelte';
  import ObjectActions from './ObjectActions.svelte';

  const { kind, key } = router.params('object');
  const found = query('page', () => ({ snapshot: inventory.id!, kind, key }));
</script>

<Async of={found}>
  {#snippet children(page)}
    <Screen title={page.ref.name}>
      {#snippet tools()}
        <a class="tag" href={href('browse', { kind })}>{KIND_LABELS[kind][0]}</a><span class="grow"></span>
        <ObjectActions {page} />
      {/snippet}
      <Split name="object" size={62}>
        {#snippet first()}
          <div class="scroll padded stack loose">
            {#if page.summary}<p class="headline"><Sentence of={page.summary} /></p>{/if}
            {#if page.rule}
              <section class="stack">
                <h2>{page.rule.mode ? `Device filter, in ${page.rule.mode} mode` : 'Rule'}</h2>
                <pre class="note">{page.rule.text}</pre>
                <Diagnostics of={page.rule.diagnostics} />
              </section>
            {/if}
            {#each page.sections.filter(({ items, empty }) => items.length > 0 || empty) as { title, items, empty } (title)}
              <section class="stack" aria-label={title}>
                <h2>{title}</h2>
                {#if items[0]?.label}
                  <dl class="pairs">
                    {#each items as { label, text }, i (i)}<dt>{label}</dt>
                      <dd><Sentence of={text} /></dd>{/each}
                  </dl>
                {:else}
                  <ul class="stack tight">
                    {#each items as { text }, i (i)}<li><Sentence of={text} /></li>{:else}<li class="muted">
                        {empty}
                      </li>{/each}
                  </ul>
                {/if}
              </section>
            {/each}
            {#each page.tables ?? [] as table (table.title)}<ShortTable {...table} />{/each}
          </div>
        {/snippet}
        {#snippet second()}
          {@const empty = page.attributes.filter(({ values }) => values.length === 0).map(({ name }) => name)}
          <!-- It scrolls, so the keyboard must be able to reach it. -->
          <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
          <section class="scroll padded stack" aria-label="Attributes" tabindex="0">
            <h2>Attributes</h2>
            <dl class="pairs small attributes">
              {#each page.attributes.filter(({ values }) => values.length > 0) as { name, values } (name)}
                <dt>{name}</dt>
                <dd>
                  {#each values.slice(0, 200) as value, i (i)}<p>{shownValue(value)}</p>{/each}
                </dd>
              {/each}
              <dt>Source file</dt>
              <dd>{page.source}</dd>
            </dl>
            {#if empty.length > 0}<p class="small muted"><b>Empty:</b> {empty.join(', ')}</p>{/if}
            {#if page.missing.length > 0}<p class="small muted">
                <b>Not exported:</b>
                {page.missing.join(', ')}
              </p>{/if}
          </section>
        {/snippet}
      </Split>
    </Screen>
  {/snippet}
</Async>

<style>
  .attributes {
    grid-template-columns: fit-content(45%) minmax(0, 1fr);
  }
</style>
