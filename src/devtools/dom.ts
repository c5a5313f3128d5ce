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
