export { jot, type JotTag } from 'jotl-tag'
