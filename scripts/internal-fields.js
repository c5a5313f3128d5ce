/**
 * Fields that only sameref's own objects have. The build shortens them, which an app's minifier
 * cannot do. No name here may be part of the public API, or be read from an object of React's, the
 * DOM's, a peer's or the plugin's; the tests run against the build to show that.
 *
 * The ESM and CommonJS copies share objects, so a name's place in this list decides its short form.
 */
const INTERNAL_FIELDS = `
  history older selectors root result compute inputs spare idle sweptAt keyArgs passTime time
  stateId selected itemScope basis leave shared addEntry lastItem byObject dropMissing pruneAt
  resultOf views collection stopListening wake group loop removeEntry scopeId refresh findEntry
  results usedAt valuesIn version ownId reusesResults select listen compared above items ofRows
  committed listed equal drafted subscriber byItem follow selector itemOf byResult shown
  subscribers readInputs nodes read idleInputs latest viewOf listItems`
  .trim()
  .split(/\s+/)

const LETTERS = [...'etnorsiaulcfdhpmvbygwkxjqzETNORSIAULCFDHPMVBYGWKXJQZ$_']

const shortName = (index) =>
  index < LETTERS.length ? LETTERS[index] : `e${LETTERS[index - LETTERS.length]}`

export const shortNames = Object.fromEntries(
  INTERNAL_FIELDS.map((name, index) => [name, shortName(index)]),
)
