import type { ComponentType } from 'react'
import { createRoot } from 'react-dom/client'
import { mountInspector } from 'sameref/devtools'
import { PlainCheckout, ReselectCheckout } from './baselines/checkout'
import { PlainList, ReselectList } from './baselines/list'
import { CheckoutPage } from './checkout/CheckoutPage'
import { ListPage } from './list/ListPage'
import { startMeter } from './measure/meter'

const PAGE_TITLES = { list: 'List', checkout: 'Checkout' }
const VERSION_TITLES = {
  plain: 'No memoization',
  reselect: 'reselect + react-redux',
  sameref: 'sameref',
}

const PAGES: Record<string, Record<string, ComponentType>> = {
  list: { plain: PlainList, reselect: ReselectList, sameref: ListPage },
  checkout: { plain: PlainCheckout, reselect: ReselectCheckout, sameref: CheckoutPage },
}

const element = (id: string): HTMLElement => document.getElementById(id)!

function showLinks(
  id: string,
  titles: Record<string, string>,
  current: string,
  hashOf: (name: string) => string,
): void {
  const links = Object.entries(titles).map(([name, textContent]) =>
    Object.assign(document.createElement('a'), {
      href: hashOf(name),
      textContent,
      ariaCurrent: name === current ? 'page' : null,
    }),
  )
  element(id).replaceChildren(...links)
}

const root = createRoot(element('page'))
const resetMeter = startMeter(element('meter'), element('page'))

function route(): void {
  const [wantedPage = '', wantedVersion = ''] = location.hash.slice(1).split('/')
  const page = Object.hasOwn(PAGE_TITLES, wantedPage) ? wantedPage : 'list'
  const version = Object.hasOwn(VERSION_TITLES, wantedVersion) ? wantedVersion : 'sameref'
  showLinks('pages', PAGE_TITLES, page, (name) => `#${name}/${version}`)
  showLinks('versions', VERSION_TITLES, version, (name) => `#${page}/${name}`)
  resetMeter()
  const Page = PAGES[page]![version]!
  root.render(<Page />)
}

addEventListener('hashchange', route)
route()

let closeInspector: (() => void) | undefined
element('show-inspector').addEventListener('change', (event) => {
  closeInspector?.()
  closeInspector = (event.target as HTMLInputElement).checked
    ? mountInspector(element('inspector'))
    : undefined
})
