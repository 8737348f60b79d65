import { startServer } from 'jotl-language/server'

startServer()
