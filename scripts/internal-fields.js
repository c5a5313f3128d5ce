/**
 * Fields that only sameref's own objects have. The build shortens them, which an app's minifier
 * cannot do. No name here may be part of the public API, or be read from an object of React's, the
 * DOM's, a peer's or the plugin's; the tests run against the build to show that.
 *
 * The ESM and CommonJS copies share objects, so a name's place in this list decides its short form.
 */
const INTERNAL_FIELDS = `
  history older selectors sweptAt result compute inputs version idle root keyArgs select time
  stateId selected drafted basis subscribers usedAt addEntry lastItem compared byResult pruneAt
  subscriber reusesResults passTime listItems ofRows group dropMissing removeEntry follow refresh
  findEntry viewOf spare valuesIn above byItem leave items read listen resultOf wake collection
  stopListening listed shown shared views committed results scopeId itemOf equal byObject selector
  readInputs nodes itemScope idleInputs latest loop ownId`
  .trim()
  .split(/\s+/)

const LETTERS = [...'etnorsiaulcfdhpmvbygwkxjqzETNORSIAULCFDHPMVBYGWKXJQZ$_']

const shortName = (index) =>
  index < LETTERS.length ? LETTERS[index] : `e${LETTERS[index - LETTERS.length]}`

export const shortNames = Object.fromEntries(
  INTERNAL_FIELDS.map((name, index) => [name, shortName(index)]),
)
