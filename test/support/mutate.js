/** Seeded damage to bytes, text and JSON. */

/** Words that have a meaning to JavaScript, to a parser or to a path. */
const WORDS = [
  ...[
    '__proto__',
    'constructor',
    'toString',
    'length',
    '',
    ' ',
    'null',
    'All',
    'None',
    '../../x',
    '\0',
    '\ud800',
    'İß',
  ],
  ...['-1', '1e999', '9'.repeat(40), '0000-00-00', '+275760-09-14T00:00:00Z', '/Date(99999999999999999)/'],
  ...['::/999', '1.2.3.4/-1', '1.2.3.4/x', '(a+)+$', '"(.*)*x"', '$&', '<script>', 'x'.repeat(3000)],
];
const SYNTAX = [
  ...'"\'`\\,;:()[]{}<>&*!#|-_.\n\t',
  ' -not ',
  ' -and ',
  ' -any (',
  ' -match ',
  ' -in [',
  '&a ',
  '*a',
  '? ',
  '<<: ',
];
const VALUES = [null, true, 0, -1, 1.5, 1e308, [], {}, [null], [[]], [{}], { id: null }, { toString: 1 }];

export class Mutator {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b9) || 1;
  }

  /** Xorshift. */
  below(limit) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  text(text) {
    const start = this.below(text.length + 1);
    const end = start + this.below(12);
    const word = this.pick([...text.matchAll(/\w+/g)]);
    return this.pick([
      () => text.slice(0, start),
      () => text.slice(0, start) + text.slice(end),
      () => text.slice(0, start) + text.slice(start, end).repeat(this.pick([2, 150])) + text.slice(end),
      () => text.slice(0, start) + this.pick(SYNTAX) + text.slice(start),
      () => text.slice(0, start) + this.pick(WORDS) + text.slice(end),
      () =>
        word ? text.slice(0, word.index) + this.pick(WORDS) + text.slice(word.index + word[0].length) : text,
    ])();
  }

  bytes(original) {
    const bytes = Buffer.from(original);
    for (let left = 1 + this.below(3); left > 0; left--)
      bytes[this.below(bytes.length)] = this.pick([0, 255, this.below(256)]);
    return this.below(5) === 0 ? bytes.subarray(0, this.below(bytes.length)) : bytes;
  }

  /** Still JSON, with one part removed, renamed, or given another value or type. */
  json(original) {
    const copy = JSON.parse(JSON.stringify(original));
    const places = [];
    const visit = (parent) => {
      for (const [key, value] of Object.entries(parent)) {
        places.push({ parent, key, value });
        if (value && typeof value === 'object') visit(value);
      }
    };
    visit(copy);
    if (places.length === 0) return copy;
    const { parent, key, value } = this.pick(places);
    // Assigning to __proto__ would not make it a key.
    const set = (name, to) =>
      Object.defineProperty(parent, name, {
        value: structuredClone(to),
        enumerable: true,
        configurable: true,
      });
    this.pick([
      () => (Array.isArray(parent) ? parent.splice(Number(key), 1) : delete parent[key]),
      () => set(key, this.pick(VALUES)),
      () => set(key, this.pick(WORDS)),
      () => set(key, this.pick(places).value),
      () => set(key, typeof value === 'string' ? this.text(value) : [value, value]),
      () => set(this.pick(['__proto__', 'constructor', 'toString']), this.pick([value, { polluted: true }])),
    ])();
    return copy;
  }
}
