// An issue tracker on Redux Toolkit: 2,000 issues, 100 users and a few queries.
import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query/react'
import { range } from '../data.js'

const ISSUES = 2000
const USERS = 100
export const PROJECTS = 20

export const issueAdapter = createEntityAdapter()
export const userAdapter = createEntityAdapter()

const createIssue = (n) => ({
  id: `issue-${n}`,
  title: `${n % 2 ? 'Bug' : 'Task'} ${(n * 7919) % ISSUES}`,
  assignee: `user-${n % USERS}`,
  closed: n % 5 === 0,
})

const issues = createSlice({
  name: 'issues',
  initialState: issueAdapter.getInitialState({}, range(ISSUES).map(createIssue)),
  reducers: { issueChanged: issueAdapter.updateOne },
})

const users = createSlice({
  name: 'users',
  initialState: userAdapter.getInitialState(
    {},
    range(USERS).map((n) => ({ id: `user-${n}`, name: `User ${n}` })),
  ),
  reducers: { userChanged: userAdapter.updateOne },
})

const ui = createSlice({
  name: 'ui',
  initialState: { search: '', selected: 'issue-1', draft: '', locale: 'en', dense: false },
  reducers: { uiChanged: (state, { payload }) => void Object.assign(state, payload) },
})

export const api = createApi({
  baseQuery: async (id) => ({ data: { name: `Project ${id}`, stars: 0 } }),
  endpoints: (build) => ({ project: build.query({ query: (id) => id }) }),
})

export const createStore = () =>
  configureStore({
    reducer: { issues: issues.reducer, users: users.reducer, ui: ui.reducer, api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
    // Batching would put some of the rendering after the timed part.
    enhancers: (defaults) => defaults({ autoBatch: false }),
  })

const { issueChanged } = issues.actions
const { userChanged } = users.actions
const { uiChanged } = ui.actions

const issueAt = (time) => `issue-${(time * 131) % ISSUES}`
const type = (time) => uiChanged({ draft: `comment ${time}` })
const retitle = (time) =>
  issueChanged({ id: issueAt(time), changes: { title: `Bug ${(time * 31) % ISSUES} again` } })
const triage = (time) =>
  issueChanged({
    id: issueAt(time),
    changes: { closed: time % 3 === 0, assignee: `user-${time % USERS}` },
  })
const select = (time) => uiChanged({ selected: issueAt(time) })
const star = (time) =>
  api.util.updateQueryData('project', time % PROJECTS, (project) => void project.stars++)
const rename = (time) =>
  userChanged({ id: `user-${time % USERS}`, changes: { name: `User ${time}` } })
const search = (time) => uiChanged({ search: ['', 'bug', '1'][time % 3] })

/** Twenty actions, each made from the time. */
export const MIX = [
  ...[type, retitle, type, select, type, triage, retitle, star, type, rename],
  ...[type, retitle, triage, select, type, retitle, star, triage, retitle, search],
]
