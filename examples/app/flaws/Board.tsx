// The layout that both versions of the page share.
import { useEffect, useState, type ComponentType, type ReactElement } from 'react'
import { Provider, useDispatch } from 'react-redux'
import { createBoardStore, OWNERS, retitled, SHOWN_IDS, ticked, type Task } from './store'

export function TitleField({ task }: { task: Pick<Task, 'id' | 'title'> }): ReactElement {
  const dispatch = useDispatch()
  const { id, title } = task
  return (
    <input
      aria-label={`Title of ${id}`}
      value={title}
      onChange={({ target }) => dispatch(retitled({ id, title: target.value }))}
    />
  )
}

export function TagList({ tags }: { tags: (string | undefined)[] }): string {
  return ` #${tags.join(' #')}`
}

interface BoardProps {
  summaries: ComponentType[]
  OwnerCount: ComponentType<{ owner: string }>
  /** What is shown for each task. */
  cells: ComponentType<{ id: string }>[]
}

export function Board({ summaries, OwnerCount, cells }: BoardProps): ReactElement {
  const [store] = useState(createBoardStore)
  useEffect(() => {
    const timer = setInterval(() => store.dispatch(ticked()), 1000)
    return () => clearInterval(timer)
  }, [store])
  const [Field, ...notes] = cells as [ComponentType<{ id: string }>, ...typeof cells]

  return (
    <Provider store={store}>
      <p>Open the inspector, and type in a field.</p>
      <div className="toolbar">
        {summaries.map((Summary, index) => (
          <span key={index}>
            <Summary />
          </span>
        ))}
      </div>
      <ul className="counts" aria-label="Tasks of each owner" tabIndex={0}>
        {OWNERS.map((owner) => (
          <li key={owner}>
            {owner}: <OwnerCount owner={owner} />
          </li>
        ))}
      </ul>
      <ul className="tasks">
        {SHOWN_IDS.map((id) => (
          <li key={id}>
            <Field id={id} />
            <span>
              {notes.map((Note, index) => (
                <Note key={index} id={id} />
              ))}
            </span>
          </li>
        ))}
      </ul>
    </Provider>
  )
}
