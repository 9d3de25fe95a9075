<script lang="ts">
  import { gapsQuery, lintQuery, withMarks } from '../state/analyses.svelte';
  import { inventory } from '../state/inventory.svelte';
  import { counted, shownValue } from '../state/labels';
  import { jobQuery, query } from '../state/query.svelte';
  import Async from '../ui/Async.svelte';
  import NotEnforced from '../ui/NotEnforced.svelte';
  import Screen from '../ui/Screen.svelte';
  import { ownRequirements } from '../workbook/requirements';
  import ChangesPanel from './ChangesPanel.svelte';
  import Contents from './Contents.svelte';
  import EnforcedPanel from './EnforcedPanel.svelte';
  import ExportNext from './ExportNext.svelte';
  import FailuresPanel from './FailuresPanel.svelte';
  import FindingsPanel from './FindingsPanel.svelte';
  import GapsPanel from './GapsPanel.svelte';
  import ImportReport from './ImportReport.svelte';
  import ReportButton from './ReportButton.svelte';
  import RequirementsPanel from './RequirementsPanel.svelte';
  import SnapshotActions from './SnapshotActions.svelte';

  const MOST_CHANGES = 8;

  const overview = query('overview', () => (inventory.id ? inventory.judged : undefined));
  const hasEarlier = $derived(inventory.snapshots?.[0]?.id !== inventory.id);
  const hasLog = $derived((inventory.current?.counts.signIns ?? 0) > 0);

  // Each analysis takes a thread and its memory, so only two run at a time.
  const judged = withMarks();
  const audit = jobQuery('audit', () => {
    const args = judged();
    return args && { ...args, own: ownRequirements(), level: 'strict' as const };
  });
  const gaps = gapsQuery(() => audit.isOver);
  const lint = lintQuery();
  const failures = jobQuery('failures', () =>
    hasLog && lint.isOver ? { snapshot: inventory.id! } : undefined,
  );
  const changes = jobQuery('lastChanges', () =>
    hasEarlier && gaps.isOver ? { ...inventory.judged, most: MOST_CHANGES } : undefined,
  );

  let details = $state<HTMLElement>();
</script>

<Screen title={inventory.current?.name ?? ''} judgesPolicies>
  {#snippet tools()}
    <span class="grow muted small">Imported {shownValue(inventory.current?.importedAt ?? '')}</span>
    <SnapshotActions />
    <ReportButton />
  {/snippet}
  <div class="fill scroll">
    <Async of={overview}>
      {#snippet children(report)}
        {@const { files, problems } = report.totals}
        {@const [next] = report.lacks}
        <div class="padded stack page">
          {#if report.notEnforced}<NotEnforced text={report.notEnforced} />{/if}
          <p class="row muted">
            <span class="grow">
              <span class:bad={problems > 0}>
                Read {counted(files, 'file')}{problems > 0
                  ? `, with ${counted(problems, 'problem')}`
                  : ' without a problem'}.
              </span>
              {#if next && next.of !== 'fields'}Export next: {next.missing.replace(/^./, (first) =>
                  first.toLowerCase(),
                )}.{/if}
            </span>
            <button class="button small" onclick={() => details?.scrollIntoView()}>About the export</button>
          </p>
          <div class="panels">
            <EnforcedPanel of={report.enforced} />
            <RequirementsPanel {audit} />
            <FindingsPanel {lint} />
            <GapsPanel {gaps} />
            <FailuresPanel {failures} />
            <ChangesPanel changes={hasEarlier ? changes : undefined} />
          </div>
          <div class="stack loose details" bind:this={details}>
            <ExportNext lacks={report.lacks} />
            <Contents {report} />
            <ImportReport {report} />
          </div>
        </div>
      {/snippet}
    </Async>
  </div>
</Screen>

<style>
  .page {
    flex: none;
    gap: 10px;
    max-width: 1500px;
    padding-top: 12px;
  }
  .panels {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(max(300px, 30%), 1fr));
    gap: 10px;
  }
  .details {
    padding-top: 12px;
  }
</style>
