'use client'
import { selectOutdated } from 'outdated'
import { createElement, useContext, useEffect, useState } from 'react'
import { connect, Provider, ReactReduxContext, useSelector } from 'react-redux'
import { selectShout } from 'third-party'
import {
  api,
  books,
  createStore,
  selectBooks,
  selectById,
  selectCount,
  selectTitles,
} from './store.js'

const Title = connect((state, { id }) => selectById(state, id))(({ title }) => `${title}; `)

function Summary() {
  const titles = useSelector(selectTitles)
  const [count] = useSelector(selectCount)
  const shout = useSelector((state) => selectShout(selectById(state, 'b')))
  return `${count}: ${titles}; ${shout}; ${selectOutdated({ titles })}; `
}

/** Redux Toolkit 1 hides a selector's fields, but its reselect keeps one result, and sameref one for each key. */
function isOurs(select, state) {
  if (select.resultFunc) return !!select.forget
  const first = select(state, 'one key')
  select({ books: { ids: [], entities: {} } }, 'another key')
  return select({ ...state }, 'one key') === first
}

/** Edits a book once the query is answered, and then reports what the page runs on. */
function Greeting({ onReport }) {
  const { data } = api.useGreetingQuery('reader')
  const isEdited = useSelector((state) => selectById(state, 'b').title === 'Oats')
  const { store, subscription } = useContext(ReactReduxContext)
  useEffect(() => {
    if (data && !isEdited)
      store.dispatch(books.actions.updated({ id: 'b', changes: { title: 'Oats' } }))
    if (!isEdited) return
    const selectors = {
      toolkit: selectTitles,
      adapter: selectBooks,
      draftSafe: selectCount,
      query: api.endpoints.greeting.select('reader'),
      thirdParty: selectShout,
      outdated: selectOutdated,
    }
    const site = selectTitles[Symbol.for('sameref.definition')]?.site
    setTimeout(() =>
      onReport({
        text: document.getElementById('page').textContent,
        ours: Object.keys(selectors).filter((name) => isOurs(selectors[name], store.getState())),
        // react-redux has a listener for each hook and each connect. sameref has one for all hooks.
        listeners: subscription.getListeners().get().length,
        named: site ? `${site.name} ${site.module.file}:${site.line}` : null,
      }),
    )
  }, [data, isEdited, onReport, store, subscription])
  return data ?? 'loading'
}

const publish = (report) => (window.report = report)

export default function App() {
  const [store] = useState(createStore)
  return createElement(
    Provider,
    { store },
    createElement(
      'p',
      { id: 'page' },
      createElement(Title, { id: 'b' }),
      createElement(Summary),
      createElement(Greeting, { onReport: publish }),
    ),
  )
}
