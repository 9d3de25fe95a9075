<script lang="ts">
  import { inventory } from '../state/inventory.svelte';
  import { counted, KIND_LABELS, KINDS, number, shownValue } from '../state/labels';
  import { query } from '../state/query.svelte';
  import { href } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import Screen from '../ui/Screen.svelte';
  import ImportReport from './ImportReport.svelte';
  import SnapshotActions from './SnapshotActions.svelte';

  const overview = query('overview', () => (inventory.id ? { snapshot: inventory.id } : undefined));
  const JOBS = [
    {
      screen: 'findings',
      title: 'What looks wrong?',
      text: 'Ranked findings, each with evidence and a fix.',
    },
    {
      screen: 'gaps',
      title: 'Who gets in with a password alone?',
      text: 'Every identity against every resource.',
    },
    {
      screen: 'why',
      title: 'Why did a policy apply?',
      text: 'Pick a user, device and app, or describe a persona.',
    },
    {
      screen: 'editor',
      title: 'Who does a rule select?',
      text: 'Type a rule and see the matches as you go.',
    },
    {
      screen: 'matrix',
      title: 'What does a filter really do?',
      text: 'See it against every kind of device.',
    },
    {
      screen: 'workbook',
      title: 'How do I show a colleague?',
      text: 'Send one file that runs without your tenant.',
    },
  ] as const;
</script>

<Screen title={inventory.current?.name ?? ''}>
  {#snippet tools()}
    <span class="grow muted small">Imported {shownValue(inventory.current?.importedAt ?? '')}</span>
    <SnapshotActions />
  {/snippet}
  <div class="fill scroll">
    <Async of={overview}>
      {#snippet children(report)}
        <div class="padded readable stack loose">
          <p class="headline">
            Read {counted(report.totals.files, 'file')}{report.totals.problems > 0
              ? `, with ${counted(report.totals.problems, 'problem')}`
              : ' without a problem'}.
            {report.lacks.length > 0 ? 'Some questions stay open.' : ''}
          </p>
          <ul class="tiles" aria-label="Contents">
            {#each KINDS.filter((kind) => report.counts[kind] > 0) as kind (kind)}
              <li>
                <a class="card tile" href={href('browse', { kind })}>
                  <b>{number(report.counts[kind])}</b>
                  {KIND_LABELS[kind][report.counts[kind] === 1 ? 0 : 1]}
                </a>
              </li>
            {/each}
          </ul>
          <ul class="tiles jobs">
            {#each JOBS as { screen, title, text } (screen)}
              <li><a class="card tile job" href={href(screen)}><span>{title}</span> {text}</a></li>
            {/each}
          </ul>
          <ImportReport {report} />
        </div>
      {/snippet}
    </Async>
  </div>
</Screen>

<style>
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(158px, 1fr));
    gap: 8px;
  }
  .jobs {
    grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  }
  .tile {
    display: flex;
    flex-direction: column;
    height: 100%;
    color: var(--muted);
    text-decoration: none;
    font-size: 12px;
  }
  .tile:hover {
    border-color: var(--accent);
  }
  .tile b {
    font-size: 20px;
    font-weight: 600;
    color: var(--text);
  }
  .job {
    background: var(--panel);
  }
  .job span {
    font-size: 13px;
    font-weight: 600;
    color: var(--accent);
  }
</style>
