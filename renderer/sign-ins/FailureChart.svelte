<script lang="ts">
  import { scaleLinear, scaleUtc } from 'd3-scale';
  import type { FailureGroup } from '../../electron/access/log/failures';
  import { number, shownValue } from '../state/labels';

  /** `start` and `period` are in milliseconds. */
  let { of, start, period }: { of: FailureGroup; start: number; period: number } = $props();

  const HEIGHT = 124;
  const MARGIN = { top: 8, right: 24, bottom: 20, left: 36 };
  const KINDS = [
    ['yes', 'Conditional Access'],
    ['no', 'Another cause'],
    ['unknown', 'Cause unknown'],
  ] as const;

  let width = $state(400);
  const periods = $derived(
    of.series.yes.map((_, i) => {
      const counts = KINDS.map(([kind]) => of.series[kind][i] ?? 0);
      return { from: start + i * period, counts, total: counts.reduce((a, b) => a + b) };
    }),
  );
  const x = $derived(scaleUtc([start, start + periods.length * period], [MARGIN.left, width - MARGIN.right]));
  const y = $derived(
    scaleLinear(
      [0, Math.max(1, ...periods.map(({ total }) => total))],
      [HEIGHT - MARGIN.bottom, MARGIN.top],
    ).nice(3),
  );
  const barWidth = $derived(Math.max(1, x(start + period) - x(start) - 2));
  const timeOf = (at: number): string => shownValue(new Date(at).toISOString());
  const tickText = $derived(x.tickFormat());
</script>

<figure class="stack tight" bind:clientWidth={width}>
  <svg
    height={HEIGHT}
    width="100%"
    role="img"
    aria-label="{of.label}, over time. The table below has the same figures."
  >
    {#each y.ticks(3).filter(Number.isInteger) as tick (tick)}
      <line x1={MARGIN.left} x2={width - MARGIN.right} y1={y(tick)} y2={y(tick)} />
      <text x={MARGIN.left - 6} y={y(tick) + 4} text-anchor="end">{number(tick)}</text>
    {/each}
    {#each x.ticks(Math.max(2, width / 90)) as tick (tick.getTime())}
      <text x={x(tick)} y={HEIGHT - 5} text-anchor="middle">{tickText(tick)}</text>
    {/each}
    {#each periods.filter(({ total }) => total > 0) as { from, counts, total } (from)}
      <g>
        <title>{number(total)} from {timeOf(from)}</title>
        {#each KINDS as [kind], i (kind)}
          {@const top = counts.slice(0, i + 1).reduce((a, b) => a + b)}
          <rect class={kind} x={x(from) + 1} width={barWidth} y={y(top)} height={y(0) - y(counts[i] ?? 0)} />
        {/each}
      </g>
    {/each}
  </svg>
  <figcaption class="row wrap small muted">
    {#each KINDS as [kind, label] (kind)}<span class="row key"><i class={kind}></i>{label}</span>{/each}
    <span>Times are UTC</span>
  </figcaption>
</figure>
<details class="small">
  <summary class="muted">As a table</summary>
  <table class="plain">
    <thead>
      <tr>
        <th>From</th>{#each KINDS as [kind, label] (kind)}<th>{label}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each periods.filter(({ total }) => total > 0) as { from, counts } (from)}
        <tr>
          <th>{timeOf(from)}</th>{#each counts as count, i (i)}<td>{number(count)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</details>

<style>
  figure {
    margin: 0;
  }
  line {
    stroke: var(--line);
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
  rect {
    fill: currentColor;
  }
  .key {
    gap: 4px;
    margin-right: 6px;
  }
  i {
    width: 9px;
    height: 9px;
    border-radius: 2px;
    background: currentColor;
  }
  .yes {
    color: var(--accent);
  }
  .no {
    color: var(--line-strong);
  }
  .unknown {
    color: var(--doubt);
  }
</style>
