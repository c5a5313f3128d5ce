import { html, setText } from './dom'

export interface Tabs {
  bar: HTMLElement
  pages: HTMLElement
  /** Shows a count beside each title. */
  update(counts: number[]): void
}

/** The first tab is the one that is open at first. */
export function createTabs(tabs: [title: string, page: HTMLElement][], onSwitch: () => void): Tabs {
  const pages = html('div', { class: 'pages' }, ...tabs.map(([, page]) => page))
  const buttons = tabs.map(() => html('button', { type: 'button', role: 'tab' }))

  function show(shown: number): void {
    tabs.forEach(([title, page], index) => {
      buttons[index]!.setAttribute('aria-selected', String(index === shown))
      page.setAttribute('role', 'tabpanel')
      page.setAttribute('aria-label', title)
      page.hidden = index !== shown
    })
  }

  buttons.forEach((button, index) => {
    button.addEventListener('click', () => {
      show(index)
      pages.scrollTo(0, 0)
      onSwitch()
    })
    button.addEventListener('keydown', (event) => {
      const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key]
      if (to === undefined) return
      event.preventDefault()
      const next = buttons[(to + buttons.length) % buttons.length]!
      next.focus()
      next.click()
    })
  })
  show(0)

  return {
    bar: html('div', { role: 'tablist' }, ...buttons),
    pages,
    update: (counts) =>
      tabs.forEach(([title], index) => setText(buttons[index]!, `${title} ${counts[index]}`)),
  }
}
