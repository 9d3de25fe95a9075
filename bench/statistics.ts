/** The value that this share of the samples stay under. */
export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1]!;
}

export function median(samples: readonly number[]): number {
  return percentile(samples, 0.5);
}

/** Each number is the median of its field. Anything else is as in the first of the results. */
export function medianOfEach<T extends object>(results: readonly T[]): T {
  const fields = (Object.keys(results[0]!) as (keyof T)[]).filter(
    (field) => typeof results[0]![field] === 'number',
  );
  const medians = fields.map((field) => [field, median(results.map((result) => result[field] as number))]);
  return { ...results[0], ...Object.fromEntries(medians) } as T;
}
