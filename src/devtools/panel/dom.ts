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

export function button(label: string, onClick: () => void, name = ''): HTMLElement {
  const element = html('button', { type: 'button', class: name }, label)
  element.addEventListener('click', onClick)
  return element
}

/** Copies some text, and says in its label for a moment whether it could. */
export function copyButton(label: string, getText: () => string): HTMLElement {
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(getText())
      element.textContent = 'Copied'
    } catch {
      // There is no clipboard on a page that is not served securely.
      console.info(getText())
      element.textContent = 'Logged to the console'
    }
    setTimeout(() => (element.textContent = label), 1500)
  }
  const element = button(label, () => void copy(), 'copy')
  return element
}

/** Leaves unchanged text alone, which keeps a selection in it and spares screen readers. */
export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text
}

/** The same for sentences, in which backticks mark code. */
export function setProse(node: Element, text: string): void {
  const parts = text.split(/`([^`\n]*)`/)
  if (node.textContent !== parts.join(''))
    node.replaceChildren(...parts.map((part, index) => (index % 2 ? html('code', {}, part) : part)))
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
