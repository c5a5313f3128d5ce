type Attributes = Record<string, string | number>

function fill<Built extends Element>(
  node: Built,
  attributes: Attributes,
  children: (Node | string)[],
): Built {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value))
  // `append` makes text nodes of strings, so no name or key is ever read as markup.
  node.append(...children)
  return node
}

export const html = (
  tag: string,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElement => fill(document.createElement(tag), attributes, children)

export const svg = (
  tag: string,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): SVGElement =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children)

/** Leaves unchanged text alone, which keeps a selection in it and spares screen readers. */
export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text
}

/** Puts `lines` in order. It moves none that has the focus, since that would lose it. */
export function arrange(body: HTMLElement, lines: HTMLElement[]): void {
  for (const old of [...body.children]) if (!lines.includes(old as HTMLElement)) old.remove()
  if (lines.every((line, index) => line === body.children[index])) return
  const focused = lines.findIndex((line) => line.contains(document.activeElement))
  if (focused < 0) return body.append(...lines)
  lines[focused]!.before(...lines.slice(0, focused))
  lines[focused]!.after(...lines.slice(focused + 1))
}
