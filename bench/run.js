// npm run bench -- [workload ...] [--rounds N] [--only TEXT] [--save]
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { build } from 'esbuild'
import { median } from './measure.js'
import { saveResults } from './results.js'
import { memoryTable, scaleTable, speedTable } from './tables.js'

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    only: { type: 'string', default: '' },
    save: { type: 'boolean' },
  },
})

function fail(message) {
  console.error(message)
  process.exit(1)
}

const rounds = Number(flags.rounds)
if (!Number.isInteger(rounds) || rounds < 1)
  fail(`--rounds takes a whole number of 1 or more, not "${flags.rounds}".`)
if (flags.save && (wanted.length > 0 || flags.only))
  fail('--save replaces all the published figures, so it takes no filter.')

const worker = fileURLToPath(new URL('dist/worker.cjs', import.meta.url))
const reselect4 = createRequire(import.meta.url).resolve('reselect4')

// Bundled for production, as an app is. Unbundled, the peers would pay for reading process.env.
await build({
  entryPoints: [fileURLToPath(new URL('worker.js', import.meta.url))],
  outfile: worker,
  bundle: true,
  platform: 'node',
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'error',
  plugins: [
    {
      name: 'reselect-map needs reselect 4',
      setup: (bundler) =>
        bundler.onResolve({ filter: /^reselect$/ }, ({ importer }) =>
          importer.includes('reselect-map') ? { path: reselect4 } : undefined,
        ),
    },
  ],
})

const ask = (...args) =>
  JSON.parse(execFileSync(process.execPath, ['--expose-gc', worker, ...args]))

function measure(workload) {
  const names = workload.contenders.filter((name) => name.includes(flags.only))
  const turns = Array.from({ length: rounds }, () => names.map((name) => ask(workload.id, name)))
  if (!workload.scale && new Set(turns.flat().map(({ answers }) => String(answers))).size > 1) {
    fail(
      `The contenders in ${workload.id} gave different answers, so their times cannot be compared.`,
    )
  }
  const contenders = names.map((name, index) => ({
    name,
    value: median(turns.map((turn) => turn[index].value)),
    note: turns[0][index].note,
  }))
  return { ...workload, contenders }
}

const known = ask()
const unknown = wanted.find((prefix) => !known.some(({ id }) => id.startsWith(prefix)))
if (unknown)
  fail(
    `There is no workload "${unknown}". The workloads are: ${known.map(({ id }) => id).join(', ')}.`,
  )

const chosen = known.filter(
  ({ id }) => wanted.length === 0 || wanted.some((prefix) => id.startsWith(prefix)),
)
const results = chosen.map((workload, index) => {
  console.error(`[${index + 1}/${chosen.length}] ${workload.id}: ${workload.title}`)
  return measure(workload)
})

for (const table of [scaleTable, memoryTable, speedTable]) console.log(table(results))
if (flags.save) saveResults('node', { rounds, workloads: results })
