import type { RankedFinding } from '../findings/findings'
import type { Recorder } from '../record/recorder'
import { count, milliseconds, percent } from '../words'
import { html, setText } from './dom'

export interface Overview {
  element: HTMLElement
  update(findings: RankedFinding[]): void
}

const UNMEASURED = {
  'no provider':
    "Some renders are only counted, and not timed. To time them, take Provider from 'sameref/react-redux', or add the plugin.",
  'unknown React': "Renders are only counted, and not timed: this React's internals are not known.",
}

/** Below this share of the measured time, the findings are not what makes an app slow. */
const SMALL_SHARE = 0.1

/** Where the time went, as a bar and in words. */
export function createOverview(recorder: Recorder): Overview {
  const parts = ['selectors', 'needless', 'rendering', 'commit'].map((name) => ({
    bar: html('span', { class: name }),
    label: html('span', { class: name }),
  }))
  const [dispatches, verdict] = [html('span'), html('p')]
  const element = html(
    'div',
    { class: 'overview' },
    html('div', { class: 'shares', 'aria-hidden': 'true' }, ...parts.map(({ bar }) => bar)),
    html('div', { class: 'legend' }, dispatches, ...parts.map(({ label }) => label)),
    verdict,
  )

  function update(findings: RankedFinding[]): void {
    const {
      selectorMs,
      renderMs,
      needlessRenderMs,
      commitMs,
      dispatches: states,
    } = recorder.summary
    const times: [string, number][] = [
      ['Selectors', selectorMs],
      ['Renders that changed no DOM', needlessRenderMs],
      ['Other renders', Math.max(0, renderMs - needlessRenderMs)],
      ['Commits', commitMs],
    ]
    times.forEach(([title, ms], index) => {
      setText(parts[index]!.label, `${title} ${milliseconds(ms)}`)
      parts[index]!.bar.style.flexGrow = String(ms)
    })
    setText(dispatches, `${count(states)} ${states === 1 ? 'dispatch' : 'dispatches'}`)

    const total = selectorMs + renderMs + commitMs
    const inSelectors = selectorMs / total
    const saved = findings.reduce((sum, { finding }) => sum + finding.lostMs, 0) / total
    let words = `The findings come to ${percent(Math.min(1, saved))} of this time.`
    if (states < 3 || total === 0) words = 'Use the slow parts of the app.'
    else if (saved < SMALL_SHARE && inSelectors < 0.25)
      words = `Selectors and hooks are not the problem here: their fixes would save ${percent(saved)} of this time. Try React's profiler, or the browser's.`
    else if (saved < SMALL_SHARE)
      words = `Selectors take ${percent(inSelectors)} of this time, with no habit to mend. Their tab has the costliest first.`
    setText(verdict, recorder.unmeasured ? UNMEASURED[recorder.unmeasured] : words)
  }

  return { element, update }
}
