import ts from 'typescript'
import { expect, it } from 'vitest'
import { writeProject } from './compile'

/* What an editor shows: the type of a selector, and the error for a likely mistake. */

const APP = `
  import * as s from 'sameref'
  interface Movie { id: string; title: string; size: number }
  interface Row { label: string }
  interface RootState { movies: Movie[]; locale: string }
  declare const state: RootState
  declare const toRow: (movie: Movie) => Row
  const selectMovies = (state: RootState) => state.movies
  const selectLocale = (state: RootState) => state.locale
  const selectId = (_: RootState, id: string) => id
`

/** The mistakes that any creator for a collection invites. */
const forCollections = (name, work) => [
  `s.${name}(selectMovies, ${work})`,
  `s.${name}(selectLocale, [], () => 0)`,
  `s.${name}(state.movies, [], () => 0)`,
  `s.${name}(selectMovies, [], (row: Row) => 0)`,
  `s.${name}(selectMovies, [], ${work}, { nmae: 'a' })`,
]

const MISTAKES = [
  ...['createSelector', 'createStableSelector', 'createSelectorFactory'].flatMap((name) => [
    `s.${name}([selectMovies], (movies: string) => movies)`,
    `s.${name}([selectMovies(state)], () => 0)`,
    `s.${name}([selectMovies], (movies, more: string) => movies)`,
    `s.${name}([selectMovies, undefined], () => 0)`,
    `s.${name}([selectMovies], () => 0, { resultEquals: Object.is })`,
  ]),
  `s.createSelector([selectId], String)(state)`,
  `s.createSelector([selectMovies], String)({ films: [] })`,
  ...forCollections('createItemSelector', 'toRow'),
  `s.createItemSelector(selectMovies, [selectId], toRow)`,
  `s.createItemSelector(selectMovies, [], toRow, { id: 'id' })`,
  `s.createItemSelector(selectMovies, [], toRow)(state, 'an id')`,
  ...forCollections('createFilterSelector', 'Boolean'),
  ...forCollections('createSortSelector', '{ by: toRow }'),
  `s.createSortSelector(selectMovies, [], (movie) => movie.title)`,
  `s.createSortSelector(selectMovies, [], (a, b) => a.size > b.size)`,
  `s.createSortSelector(selectMovies, [], { by: 'title' })`,
  `s.createSortSelector(selectMovies, [], { by: toRow, order: 'descending' })`,
  ...forCollections('createGroupSelector', 'toRow'),
  `s.createGroupSelector(selectMovies, [], (movie) => movie.title, { many: true })`,
  ...forCollections('createTotalSelector', '() => 1'),
  `s.createTotalSelector(selectMovies, [], (movie) => movie.title)`,
  `s.createTotalSelector(selectMovies, [], (movie) => ({ bytes: movie.size }))`,
  `s.createJoinSelector(selectMovies, [], () => 0)`,
  `s.createJoinSelector(selectMovies, toRow)`,
  `s.createJoinSelector(selectLocale, () => 0)`,
  `s.createJoinSelector(selectMovies, (get, movie) => get.item(selectLocale, movie.id))`,
  `s.createJoinSelector(selectMovies, () => 0, { id: 'id' })`,
  `s.createDynamicSelector((get) => get(selectId))`,
  `s.createDynamicSelector((get) => get(selectId, 1))`,
  `s.createDynamicSelector((get) => get(state.movies))`,
  `s.createDynamicSelector((state: RootState) => state.movies)`,
  `s.createDynamicSelector([selectMovies], () => 0)`,
  `s.createStructuredSelector([selectMovies])`,
  `s.createStructuredSelector({ movies: state.movies })`,
  `s.createStructuredSelector({ movies: undefined })`,
  `s.createStructuredSelector({ id: selectId })(state)`,
  `s.createStructuredSelector({ movies: selectMovies })(state).films`,
]

const TYPES = {
  's.createSelector([selectMovies, selectId], () => toRow(state.movies[0]!))':
    'OutputSelector<RootState, Row, [string], [Movie[], string]>',
  's.createItemSelector(selectMovies, [], toRow, { id: (movie) => movie.id })':
    'OutputItemSelector<RootState, Row, string, undefined, [item: Movie, id: string]>',
  's.createSortSelector(selectMovies, [], { by: (movie) => movie.title })':
    'OutputSelector<RootState, Movie[], [], [collection: Movie[]]>',
  's.createGroupSelector(selectMovies, [], (movie) => movie.size)':
    'OutputGroupSelector<RootState, Movie, number, [collection: Movie[]]>',
}

function check(lines) {
  const file = `${writeProject({ 'app.ts': `${APP}\n${lines.join(';\n')}` })}/app.ts`
  const { ESNext } = ts.ScriptTarget
  const options = { strict: true, target: ESNext, module: ts.ModuleKind.Preserve, types: [] }
  const program = ts.createProgram([file], options)
  const source = program.getSourceFile(file)
  return { program, source, statements: source.statements.slice(-lines.length) }
}

it("shows a selector's type on one line, in the app's own names", () => {
  const { program, statements } = check(Object.keys(TYPES))
  const checker = program.getTypeChecker()
  const shown = statements.map(({ expression }) =>
    checker.typeToString(checker.getTypeAtLocation(expression)),
  )
  expect(shown).toEqual(Object.values(TYPES))
})

it('answers each likely mistake with a short error', () => {
  const { program, source, statements } = check(MISTAKES)
  const errors = program.getSemanticDiagnostics(source)
  const unhelpful = MISTAKES.filter((_, index) => {
    const { pos, end } = statements[index]
    const error = errors.find(({ start }) => start >= pos && start < end)
    const text = error && ts.flattenDiagnosticMessageText(error.messageText, '\n')
    return !text || text.length > 400 || text.split('\n').length > 5
  })
  expect(unhelpful).toEqual([])
})
