import { readings, type Interaction } from './readings'

const total = (renders: Record<string, number>): string =>
  Object.values(renders)
    .reduce((sum, count) => sum + count, 0)
    .toLocaleString('en-US')

/** React handles an event, and commits, between the window's capturing and bubbling listeners. */
function timeEvents(type: 'input' | 'click', within: HTMLElement): void {
  let start = 0
  let before: Record<string, number> = {}
  addEventListener(
    type,
    () => {
      before = { ...readings.renders }
      start = performance.now()
    },
    { capture: true },
  )
  addEventListener(type, ({ target }) => {
    const began = start
    const scriptMs = performance.now() - began
    if (
      !within.contains(target as Node) ||
      (type === 'click' && !(target instanceof HTMLButtonElement))
    )
      return
    const added = Object.entries(readings.renders).map(
      ([name, count]) => [name, count - (before[name] ?? 0)] as const,
    )
    const interaction: Interaction = {
      renders: Object.fromEntries(added.filter(([, count]) => count > 0)),
      scriptMs,
      frameMs: undefined,
    }
    readings.interactions.push(interaction)
    requestAnimationFrame(() => setTimeout(() => (interaction.frameMs = performance.now() - began)))
  })
}

/** Shows render counts and times in `display`. Returns a function that resets them. */
export function startMeter(display: HTMLElement, page: HTMLElement): () => void {
  timeEvents('input', page)
  timeEvents('click', page)
  setInterval(() => {
    const last = readings.interactions.at(-1)
    const text = last
      ? `Last interaction: ${total(last.renders)} rendered, ${last.scriptMs.toFixed(1)} ms of script.`
      : 'Type in a field to measure it.'
    const line = `${total(readings.renders)} renders in all. ${text}`
    if (display.textContent !== line) display.textContent = line
  }, 200)
  return () => void Object.assign(readings, { renders: {}, interactions: [] })
}
