/* The numbers that decide how much a cache keeps. docs/caches.md says what they come to. */

/** Time passes in ticks. A new key is one; a key that comes back is not new, so keys in use stay. */
export const TICKS_PER_SWEEP = 4096

/** New states pass the time too, so that keys which are no longer read do not hold old ones. */
export const STATES_PER_SWEEP = 8

/** An entry under an object lasts for one or two of these without being read. */
export const STATES_PER_GENERATION = 16

/** What goes unused for three sweeps becomes idle. */
export const LIFETIME = 12_288

/** One call makes at most this many nodes idle, so that upkeep costs no frame. The next goes on. */
export const NODES_PER_SWEEP = 2000

/** A key keeps this many earlier results for inputs that differ only in primitives, however old. */
export const EARLIER_RESULTS = 8

/** What is as large as a collection is kept for at least this many of its versions, and at most twice that. */
export const RECENT_VERSIONS = 4

/** How many results `inputEqual` searches for a call with a new object among its arguments. */
export const RECENT_OUTCOMES = 64
