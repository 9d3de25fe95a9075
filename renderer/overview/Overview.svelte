<script lang="ts">
  import { inventory } from '../state/inventory.svelte';
  import { counted, shownValue } from '../state/labels';
  import { query } from '../state/query.svelte';
  import { href } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import NotEnforced from '../ui/NotEnforced.svelte';
  import Screen from '../ui/Screen.svelte';
  import Contents from './Contents.svelte';
  import ImportReport from './ImportReport.svelte';
  import SnapshotActions from './SnapshotActions.svelte';

  const overview = query('overview', () => (inventory.id ? { snapshot: inventory.id } : undefined));
  const JOBS = [
    {
      screen: 'audit',
      title: 'What do the policies guarantee?',
      text: 'The public baselines, proved over all sign-ins.',
    },
    {
      screen: 'findings',
      title: 'What looks wrong?',
      text: 'Ranked findings, each with evidence and a fix.',
    },
    {
      screen: 'gaps',
      title: 'Who gets in with a password alone?',
      text: 'Each gap with its cause and a fix.',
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
          {#if report.notEnforced && !inventory.allOn}<NotEnforced text={report.notEnforced} />{/if}
          <p class="headline">
            Read {counted(report.totals.files, 'file')}{report.totals.problems > 0
              ? `, with ${counted(report.totals.problems, 'problem')}`
              : ' without a problem'}.
            {report.lacks.length > 0 ? 'Some questions stay open.' : ''}
          </p>
          <Contents {report} />
          <ul class="jobs">
            {#each JOBS as { screen, title, text } (screen)}
              <li><a class="card job" href={href(screen)}><span>{title}</span> {text}</a></li>
            {/each}
          </ul>
          <ImportReport {report} />
        </div>
      {/snippet}
    </Async>
  </div>
</Screen>

<style>
  .jobs {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
    gap: 8px;
  }
  .job {
    display: flex;
    flex-direction: column;
    height: 100%;
    color: var(--muted);
    background: var(--panel);
    text-decoration: none;
    font-size: 12px;
  }
  .job:hover {
    border-color: var(--accent);
  }
  .job span {
    font-size: 13px;
    font-weight: 600;
    color: var(--accent);
  }
</style>
