/** Seeded choices, so that every process of a run sees the same tenant. */
export class Random {
  private state: number;

  constructor(stream: number, index = 0) {
    this.state = mix(mix(stream) + index);
  }

  /** From 0 up to 1. */
  fraction(): number {
    return mix((this.state = (this.state + 0x9e3779b9) | 0)) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** The first items are far likelier than the last. */
  skewed<T>(items: readonly T[]): T {
    return items[Math.floor((items.length + 1) ** this.fraction()) - 1]!;
  }

  weighted<K extends string>(weights: Readonly<Record<K, number>>): K {
    const entries = Object.entries(weights) as [K, number][];
    let rest = this.fraction() * entries.reduce((sum, [, weight]) => sum + weight, 0);
    return entries.find(([, weight]) => (rest -= weight) < 0)![0];
  }

  orNull<T>(probability: number, value: T): T | null {
    return this.chance(probability) ? null : value;
  }
}

function mix(seed: number): number {
  let bits = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Each kind of thing draws from a stream of its own. */
export const STREAM = {
  user: 1,
  device: 2,
  deviceId: 3,
  managedDevice: 4,
  group: 5,
  rule: 6,
  policy: 7,
  location: 8,
  filter: 9,
  signIn: 10,
  app: 11,
  plan: 12,
  role: 13,
  tenant: 14,
} as const;

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function idOf(kind: keyof typeof STREAM, index: number): string {
  const random = new Random(-STREAM[kind], index);
  const hex = (): string => BYTES[random.below(256)]! + BYTES[random.below(256)]!;
  return `${hex()}${hex()}-${hex()}-${hex()}-${hex()}-${hex()}${hex()}${hex()}`;
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
