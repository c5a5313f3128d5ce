import { useCallback, useEffect, useRef, useState, type ReactElement } from 'react'
import { noted, selectNotes, type OrderStore } from './orderSlice'

const DELAY_MS = 400

/** Typing stays in local state. The store hears of it after a pause, on blur, or on unmount. */
function NotesField({ store }: { store: OrderStore }): ReactElement {
  const [text, setText] = useState(() => selectNotes(store.getState()))
  const unsaved = useRef<{ text: string; timer: ReturnType<typeof setTimeout> }>(undefined)

  const save = useCallback(() => {
    const pending = unsaved.current
    if (!pending) return
    unsaved.current = undefined
    clearTimeout(pending.timer)
    store.dispatch(noted(pending.text))
  }, [store])

  useEffect(() => save, [save])

  function change(next: string): void {
    setText(next)
    clearTimeout(unsaved.current?.timer)
    unsaved.current = { text: next, timer: setTimeout(save, DELAY_MS) }
  }

  return (
    <textarea
      aria-label="Notes"
      placeholder="Notes"
      value={text}
      onChange={({ target }) => change(target.value)}
      onBlur={save}
    />
  )
}

export function Notes({ store }: { store: OrderStore }): ReactElement {
  const [open, setOpen] = useState(true)
  return (
    <div className="toolbar">
      {open && <NotesField store={store} />}
      <button onClick={() => setOpen(!open)}>{open ? 'Hide notes' : 'Show notes'}</button>
    </div>
  )
}
