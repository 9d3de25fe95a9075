import MarkdownIt, { type Token } from 'markdown-it';

/** Text, or an element without any attribute, so that a note can neither run nor load anything. */
export type Markup = string | { tag: string; children: Markup[] };

const TAGS = new Set('p h3 h4 ul ol li blockquote strong em s table thead tbody tr th td'.split(' '));

const DEEPEST = 32;

// Links and images stay as they were typed.
const parser = new MarkdownIt({ html: false }).disable(['link', 'image', 'autolink', 'reference']);

function nodesOf(tokens: readonly Token[]): Markup[] {
  const stack: Markup[][] = [[]];
  for (const { nesting, type, tag, content, children, hidden } of tokens) {
    const siblings = stack.at(-1)!;
    if (hidden) continue;
    if (nesting === -1) stack.pop();
    // Emphasis can nest without limit. Past ours, its text joins the element around it.
    else if (nesting === 1 && stack.length > DEEPEST) stack.push(siblings);
    else if (nesting === 1) {
      // The page and its blocks have the top two levels of heading.
      const name = tag.replace(/^h[3-6]$/, 'h4').replace(/^h[12]$/, 'h3');
      const element = { tag: TAGS.has(name) ? name : 'span', children: [] };
      siblings.push(element);
      stack.push(element.children);
    } else if (children) for (const node of nodesOf(children)) siblings.push(node);
    else if (tag === 'code')
      siblings.push({ tag: type === 'code_inline' ? 'code' : 'pre', children: [content] });
    else siblings.push(type.endsWith('break') ? ' ' : content);
  }
  return stack[0]!;
}

export function markupOf(markdown: string): Markup[] {
  return nodesOf(parser.parse(markdown, {}));
}
