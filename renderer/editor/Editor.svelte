<script lang="ts" module>
  import type { DialectId } from '../../electron/rules/dialects/types';

  /** Each language keeps its own text while another is in use. */
  const texts: Record<DialectId, string> = $state({
    group: '(user.userType -eq "Member") -and (user.accountEnabled -eq true)',
    intune: '(device.deviceOwnership -eq "Corporate") and (device.operatingSystemVersion -ge 10.0.22000)',
    ca: 'device.isCompliant -eq True -or device.trustType -eq "ServerAD"',
  });
</script>

<script lang="ts">
  import { Copy, WandSparkles } from '@lucide/svelte';
  import { afterPaint } from '../state/after-paint.svelte';
  import { call } from '../state/api';
  import { inventory } from '../state/inventory.svelte';
  import { DIALECT_LABELS } from '../state/labels';
  import { attempt, copy } from '../state/notices.svelte';
  import { query } from '../state/query.svelte';
  import { href, router } from '../state/router.svelte';
  import Async from '../ui/Async.svelte';
  import RuleInput from '../ui/editor/RuleInput.svelte';
  import PlatformChoice from '../ui/PlatformChoice.svelte';
  import Screen from '../ui/Screen.svelte';
  import Segments from '../ui/Segments.svelte';
  import Split from '../ui/Split.svelte';
  import StoredRules from '../ui/StoredRules.svelte';
  import Builder from './Builder.svelte';
  import Matches from './Matches.svelte';
  import AddToWorkbook from '../workbook/AddToWorkbook.svelte';
  import Insights from './Insights.svelte';
  import Reasoning from './Reasoning.svelte';

  const params = router.params('editor');
  let dialect = $state(params.dialect ?? 'group');
  let platform = $state(params.platform);
  const owners = $state<Partial<Record<DialectId, string>>>({ [params.dialect ?? 'group']: params.owner });
  if (params.text !== undefined) texts[params.dialect ?? 'group'] = params.text;

  const source = $derived({
    dialect,
    text: texts[dialect],
    platform: dialect === 'intune' ? platform : undefined,
  });
  const analysis = query('analyse', () => ({ ...source, snapshot: inventory.id }));
  const built = afterPaint(() => analysis.value);
  const vocabulary = query('vocabulary', () => ({ dialect, snapshot: inventory.id }));
  router.keep('editor', () => ({ ...source, owner: owners[dialect] }));

  async function format(): Promise<void> {
    const { outline } = await call('analyse', source);
    if (outline) texts[dialect] = await call('print', { dialect, outline });
  }

  function open(rule: { key: string; text: string; platform?: string }): void {
    owners[dialect] = rule.key;
    texts[dialect] = rule.text;
    platform = vocabulary.value?.platforms.find(
      ({ id }) => id.toLowerCase() === rule.platform?.toLowerCase(),
    )?.id;
  }
</script>

<Screen title="Rule editor">
  {#snippet tools()}
    <Segments label="Language" options={DIALECT_LABELS} bind:value={dialect} />
    {#if dialect === 'intune'}<PlatformChoice bind:value={platform} />{/if}
    <span class="grow"></span>
    <StoredRules {dialect} onpick={open} /><AddToWorkbook what={{ from: 'rule', ...source }} />
  {/snippet}
  <Split name="editor" size={54}>
    {#snippet first()}
      <div class="grow scroll padded stack loose">
        <div class="stack">
          {#key dialect}<RuleInput bind:text={texts[dialect]} {dialect} analysis={analysis.value} lines={3}>
              {#snippet tools()}
                <div class="row wrap">
                  <button
                    class="button small"
                    disabled={!analysis.value?.outline}
                    onclick={() => attempt(format)}
                  >
                    <WandSparkles size={13} />Format
                  </button>
                  <button class="button small" onclick={() => copy(source.text)}>
                    <Copy size={13} />Copy
                  </button>
                  {#if dialect === 'ca'}<a class="button small" href={href('matrix', { text: source.text })}>
                      Open in the matrix
                    </a>{/if}
                  <span class="grow"></span>
                  <span class="muted small">
                    {source.text.length.toLocaleString('en-US')} of 3,072 characters
                  </span>
                </div>
              {/snippet}
            </RuleInput>{/key}
        </div>
        {#if vocabulary.value?.dialect === dialect && built.value?.dialect === dialect}
          {#key dialect}<Builder
              bind:text={texts[dialect]}
              {dialect}
              analysis={built.value}
              vocabulary={vocabulary.value}
            />{/key}
        {/if}
      </div>
      <Insights {source} onreplace={(text) => (texts[dialect] = text)} />
      {#key dialect}<Reasoning
          {source}
          bind:owner={owners[dialect]}
          onDevices={analysis.value?.target === 'devices' || analysis.value?.target === 'managedDevices'}
        />{/key}
    {/snippet}
    {#snippet second()}
      <Async of={analysis}>
        {#snippet children(value)}<Matches analysis={value} />{/snippet}
      </Async>
    {/snippet}
  </Split>
</Screen>
