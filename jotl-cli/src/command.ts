export interface Flag {
  type: 'string' | 'boolean'
  short?: string
  /** What its value is called in the help. */
  value?: string
  help: string
}

export type Flags = Record<string, string | boolean | undefined>

export interface Command {
  /** What follows the command's name in the help. */
  usage: string
  flags: Record<string, Flag>
  /** Gives the exit status. A command that keeps running gives it once it has started. */
  run(paths: string[], flags: Flags): Promise<number>
}

/** Something that the user can mend. It is shown without a stack, and the status is 1. */
export class Failure extends Error {}

/** A wrong call, with the status 2. */
export class UsageError extends Failure {}

/** The sentence that suggests the nearest of `known`, or nothing. */
export function misspelt(name: string, known: string[]): string {
  const { didYouMean, nearest } = require('babel-plugin-jotl/internal') as typeof import('babel-plugin-jotl/internal')
  return didYouMean(nearest(name, known))
}
