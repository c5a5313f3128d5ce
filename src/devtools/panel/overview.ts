import type { Summary } from '../record/recorder'
import { partsOfTime } from '../report/costs'
import { milliseconds, some } from '../words'
import { html, setProse, setText } from './dom'

/** Where the time went, as a bar with its legend, and what that comes to. */
export function createOverview() {
  const names = ['selectors', 'needless', 'rendering', 'commit']
  const bars = names.map((name) => html('span', { class: name }))
  const labels = names.map((name) => html('span', { class: name }))
  const [dispatches, words] = [html('span'), html('p')]
  const element = html(
    'div',
    { class: 'overview' },
    html('div', { class: 'shares', 'aria-hidden': 'true' }, ...bars),
    html('div', { class: 'legend' }, dispatches, ...labels),
    words,
  )

  function update(summary: Summary, verdict: string): void {
    partsOfTime(summary).forEach(([title, ms], index) => {
      setText(labels[index]!, `${title} ${milliseconds(ms)}`)
      bars[index]!.style.flexGrow = String(ms)
    })
    setText(dispatches, some(summary.dispatches, 'dispatch', 'dispatches'))
    setProse(words, verdict)
  }

  return { element, update }
}
