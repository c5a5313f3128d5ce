/**
 * Fields that only sameref's own objects have. The build shortens them, which an app's minifier
 * cannot do. No name here may be part of the public API, or be read from an object of React's, the
 * DOM's, a peer's or the plugin's; the tests run against the build to show that.
 *
 * The ESM and CommonJS copies share objects, so a name's place in this list decides its short form.
 */
const INTERNAL_FIELDS = `
  history older selectors idle result compute inputs usedAt basis keyArgs root sweptAt time
  stateId selected byObject select addEntry committed dropMissing listed itemOf drafted version
  findEntry views lastItem ownId wake group resultOf removeEntry listItems byItem follow loop ofRows
  pruneAt stopListening valuesIn subscriber results readInputs scopeId above items reusesResults
  listen passTime shared itemScope leave collection viewOf compared subscribers read equal shown spare
  nodes selector idleInputs refresh latest byResult`
  .trim()
  .split(/\s+/)

const LETTERS = [...'etnorsiaulcfdhpmvbygwkxjqzETNORSIAULCFDHPMVBYGWKXJQZ$_']

const shortName = (index) =>
  index < LETTERS.length ? LETTERS[index] : `e${LETTERS[index - LETTERS.length]}`

export const shortNames = Object.fromEntries(
  INTERNAL_FIELDS.map((name, index) => [name, shortName(index)]),
)
