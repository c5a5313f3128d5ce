import type { ComponentType } from 'react'
import { createRoot } from 'react-dom/client'
import { mountInspector } from 'sameref/devtools'
import { PlainCheckout, ReselectCheckout } from './baselines/checkout'
import { PlainList, ReselectList } from './baselines/list'
import { CheckoutPage } from './checkout/CheckoutPage'
import { FixedPage } from './flaws/fixed'
import { FlawedPage } from './flaws/flawed'
import { ListPage } from './list/ListPage'
import { startMeter } from './measure/meter'

const PAGE_TITLES = { list: 'List', checkout: 'Checkout', flaws: 'Flaws' }
const VERSION_TITLES: Record<string, string> = {
  plain: 'No memoization',
  reselect: 'reselect + react-redux',
  sameref: 'sameref',
  flawed: 'As written',
  fixed: 'With the fixes',
}

/** Each page's first version is the one that it opens on. */
const PAGES: Record<string, Record<string, ComponentType>> = {
  list: { sameref: ListPage, reselect: ReselectList, plain: PlainList },
  checkout: { sameref: CheckoutPage, reselect: ReselectCheckout, plain: PlainCheckout },
  flaws: { flawed: FlawedPage, fixed: FixedPage },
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
  const versions = Object.keys(PAGES[page]!)
  const version = versions.includes(wantedVersion) ? wantedVersion : versions[0]!
  const titles = Object.fromEntries(versions.map((name) => [name, VERSION_TITLES[name]!]))
  showLinks('pages', PAGE_TITLES, page, (name) => `#${name}/${version}`)
  showLinks('versions', titles, version, (name) => `#${page}/${name}`)
  resetMeter()
  const Page = PAGES[page]![version]!
  root.render(<Page />)
}

// The example has no Fast Refresh, so it takes a new version of this page by itself.
import.meta.hot?.accept('./flaws/flawed', (next) => {
  if (next) PAGES.flaws!.flawed = next.FlawedPage
  route()
})

addEventListener('hashchange', route)
route()

let closeInspector: (() => void) | undefined
element('show-inspector').addEventListener('change', (event) => {
  closeInspector?.()
  const { checked } = event.target as HTMLInputElement
  closeInspector = checked ? mountInspector(element('inspector'), { open: true }) : undefined
  if (import.meta.env.PROD)
    element('inspector').textContent = checked
      ? 'The inspector has nothing to show in a production build.'
      : ''
})
