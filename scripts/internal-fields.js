/**
 * Fields that only sameref's own objects have. The build shortens them, which an app's minifier
 * cannot do. No name here may be part of the public API, or be read from an object of React's, the
 * DOM's, a peer's or the plugin's; the tests run against the build to show that.
 *
 * The ESM and CommonJS copies share objects, so a name's place in this list decides its short form.
 */
const INTERNAL_FIELDS = `
  history older selectors sweptAt result compute inputs itemScope idle keyArgs root passTime time
  stateId selected wake basis subscribers usedAt addEntry lastItem compared byResult pruneAt views
  reusesResults items follow ofRows group collection removeEntry committed dropMissing findEntry
  viewOf spare select above drafted loop valuesIn ownId resultOf byItem listItems refresh
  stopListening listed version listen results shown shared equal itemOf read byObject selector
  readInputs nodes subscriber idleInputs latest leave scopeId`
  .trim()
  .split(/\s+/)

const LETTERS = [...'etnorsiaulcfdhpmvbygwkxjqzETNORSIAULCFDHPMVBYGWKXJQZ$_']

const shortName = (index) =>
  index < LETTERS.length ? LETTERS[index] : `e${LETTERS[index - LETTERS.length]}`

export const shortNames = Object.fromEntries(
  INTERNAL_FIELDS.map((name, index) => [name, shortName(index)]),
)
