<script lang="ts">
  import type { Audited } from '../../electron/analysis/requirements';
  import Badge from '../ui/Badge.svelte';

  let { proof }: { proof: Pick<Audited, 'verdict' | 'passed'> } = $props();
  const LOOKS = {
    holds: { is: 'yes', text: 'Holds' },
    excepted: { is: 'warning', text: 'Exceptions' },
    intended: { is: 'yes', text: 'As intended' },
    fails: { is: 'failed', text: 'Fails' },
    unknown: { is: 'unknown', text: 'Unknown' },
  } as const;
</script>

<Badge {...LOOKS[proof.verdict === 'excepted' && proof.passed ? 'intended' : proof.verdict]} />
