<script lang="ts" module>
  import { Ban, Check, CircleQuestionMark, KeyRound, Minus, TriangleAlert, X } from '@lucide/svelte';

  const LOOKS = {
    yes: [Check, 'good', 'Yes'],
    no: [Minus, 'plain', 'No'],
    unknown: [CircleQuestionMark, 'doubt', 'Unknown'],
    granted: [Check, 'good', 'Granted'],
    challenged: [KeyRound, 'accent', 'Challenged'],
    blocked: [Ban, 'wrong', 'Blocked'],
    applies: [Check, 'accent', 'Applies'],
    failed: [X, 'wrong', 'Failed'],
    warning: [TriangleAlert, 'doubt', 'Warning'],
  } as const;
</script>

<script lang="ts">
  import type { Look } from './look';

  let { is, text }: { is: Look; text?: string } = $props();
  const [Icon, tone, word] = $derived(LOOKS[is]);
</script>

<span class="badge {tone}"><Icon size={13} strokeWidth={2.4} aria-hidden="true" />{text ?? word}</span>

<style>
  .badge {
    display: inline-flex;
    align-items: center;
    gap: 4px;
    padding: 1px 7px 1px 5px;
    border-radius: 5px;
    font-size: 12px;
    font-weight: 500;
    white-space: nowrap;
    flex: none;
    vertical-align: top;
    width: fit-content;
  }
  .good {
    color: var(--good);
    background: var(--good-soft);
  }
  .plain {
    color: var(--muted);
    background: var(--hover);
  }
  .doubt {
    color: var(--doubt);
    background: var(--doubt-soft);
  }
  .accent {
    color: var(--accent);
    background: var(--accent-soft);
  }
  .wrong {
    color: var(--bad);
    background: var(--bad-soft);
  }
</style>
