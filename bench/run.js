// npm run bench -- [workload ...] [--rounds N] [--only PATTERN] [--save]
import { execFileSync } from 'node:child_process'
import { parseArgs } from 'node:util'
import { buildApp } from './app/builds.js'
import { bundleWorkers } from './bundle.js'
import { median } from './measure.js'
import { replaceResults, saveResults } from './results.js'
import { appHeapTable, memoryTable, scaleTable, speedTable, unchangedHeapTable } from './tables.js'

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
if (flags.save && flags.only)
  fail("--save publishes a workload's contenders together, so it takes no --only.")

const workers = await bundleWorkers()

const ask = (worker, ...args) =>
  JSON.parse(execFileSync(process.execPath, ['--expose-gc', worker, ...args]))

function measure({ workers: own, ...workload }) {
  const workerFor = (name) => own?.[name] ?? workers[workload.mode ?? 'production']
  const names = workload.contenders.filter((name) => new RegExp(flags.only).test(name))
  const turns = Array.from({ length: Math.ceil(rounds * (workload.roundsFactor ?? 1)) }, () =>
    names.map((name) => ask(workerFor(name), workload.id, name)),
  )
  if (!workload.scale && new Set(turns.flat().map(({ answers }) => String(answers))).size > 1) {
    fail(
      `The contenders in ${workload.id} gave different answers, so their times cannot be compared.`,
    )
  }
  const contenders = names.map((name, index) => {
    const values = turns.map((turn) => turn[index].value)
    return {
      name,
      value: median(values),
      range: [Math.min(...values), Math.max(...values)],
      note: turns[0][index].note,
    }
  })
  return { ...workload, contenders }
}

const known = [...(await buildApp()), ...ask(workers.production)]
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

for (const table of [scaleTable, memoryTable, appHeapTable, unchangedHeapTable, speedTable])
  console.log(table(results))
const save = wanted.length > 0 ? replaceResults : saveResults
if (flags.save) save('node', { rounds, workloads: results })
