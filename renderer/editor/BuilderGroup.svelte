<script lang="ts">
  import { Plus, X } from '@lucide/svelte';
  import type { ResultOf } from '../../electron/workbench/api';
  import type { PropertyChoice } from '../../electron/workbench/operations/rules';
  import { type ClauseBlock, clauseFor, type GroupBlock, groupOf } from './blocks';
  import BuilderClause from './BuilderClause.svelte';
  import BuilderGroup from './BuilderGroup.svelte';

  interface Props {
    block: GroupBlock;
    properties: PropertyChoice[];
    /** Inside -any or -all: the collection whose items are tested. */
    collection?: string;
    vocabulary: ResultOf<'vocabulary'>;
    onchange: () => void;
    onremove?: () => void;
  }

  let {
    block: group = $bindable(),
    properties,
    collection,
    vocabulary,
    onchange,
    onremove,
  }: Props = $props();

  /** A new clause is about the same thing as the one before it. */
  function newClause(): ClauseBlock {
    const last = group.children.findLast((child) => child.kind === 'clause');
    const usual = properties.find(({ path }) => /department|manufacturer/.test(path));
    return clauseFor(properties.find(({ path }) => path === last?.property) ?? usual ?? properties[0]!);
  }

  function edit(change: () => unknown): void {
    change();
    onchange();
  }

  function setLogic(logic: string): void {
    edit(() =>
      Object.assign(group, {
        negated: logic.startsWith('not'),
        connective: logic.endsWith('and') ? 'and' : 'or',
      }),
    );
  }
</script>

<div class="group stack" role="group" aria-label="Group of clauses">
  <div class="row">
    <select
      aria-label="How the clauses combine"
      bind:value={() => `${group.negated ? 'not ' : ''}${group.connective}`, setLogic}
    >
      <option value="and">All of these</option>
      <option value="or">Any of these</option>
      {#if vocabulary.negation || group.negated}
        <option value="not or">None of these</option>
        <option value="not and">Not all of these</option>
      {/if}
    </select>
    <button class="button quiet small" onclick={() => edit(() => group.children.push(newClause()))}>
      <Plus size={13} />Clause
    </button>
    <button
      class="button quiet small"
      onclick={() =>
        edit(() =>
          group.children.push({
            ...groupOf(newClause()),
            connective: group.connective === 'and' ? 'or' : 'and',
          }),
        )}
    >
      <Plus size={13} />Group
    </button>
    <span class="grow"></span>
    {#if onremove}<button class="button quiet small" aria-label="Remove the group" onclick={onremove}>
        <X size={13} />
      </button>{/if}
  </div>
  {#each group.children as child, i (i)}
    {@const remove = (): void => edit(() => group.children.splice(i, 1))}
    {#if child.kind === 'group'}
      <BuilderGroup
        bind:block={() => child, (next) => (group.children[i] = next)}
        {properties}
        {collection}
        {vocabulary}
        {onchange}
        onremove={remove}
      />
    {:else}
      <BuilderClause
        clause={child}
        {properties}
        {collection}
        {vocabulary}
        onchange={(next) => edit(() => (group.children[i] = next))}
        onremove={remove}
      />
      {#if child.body}
        {@const items = properties.find(({ path }) => path === child.property)?.items ?? [
          { path: '_', type: 'text', operators: ['eq'] },
        ]}
        <BuilderGroup
          bind:block={child.body}
          properties={items}
          collection={child.property}
          {vocabulary}
          {onchange}
        />
      {/if}
    {/if}
  {/each}
</div>

<style>
  .group {
    gap: 6px;
    padding: 8px 4px 8px 10px;
    border-left: 2px solid var(--line-strong);
    border-radius: 0 var(--radius) var(--radius) 0;
    background: color-mix(in srgb, var(--hover) 45%, transparent);
  }
</style>
